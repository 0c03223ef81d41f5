// The plain parts that every page is made of.
#pragma once

#include <QFrame>
#include <QLabel>

class QBoxLayout;
class QToolButton;

namespace railway {

/// A rounded panel on the window's background.
class Card : public QFrame {
public:
    explicit Card(QWidget* parent = nullptr);

protected:
    void paintEvent(QPaintEvent* event) override;
};

/// A label that never reads its text as HTML.
class Label : public QLabel {
public:
    /// A note is muted, small, and wraps. A finding is a note that is not muted.
    enum class Tone { Body, Heading, Muted, Note, Finding, Alert };

    explicit Label(const QString& text = {}, Tone tone = Tone::Body, QWidget* parent = nullptr);
    void setTone(Tone tone);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Tone tone_ = Tone::Body;
};

/// A flat button for the action, which Tab reaches.
QToolButton* toolButton(QAction* action);

/// Layouts without margins, unless given one.
QBoxLayout* row(QWidget* parent = nullptr, int margin = 0, int spacing = 6);
QBoxLayout* column(QWidget* parent = nullptr, int margin = 0, int spacing = 6);

/// Says why a value was refused, next to the place in `anchor` where it was entered. The note goes
/// at the next key or click. An empty reason does nothing, so an edit's result can be passed as is.
void showRefusal(QWidget& anchor, const QRect& place, const QString& reason);

/// A modal message in plain text.
void showProblem(QWidget* parent, const QString& title, const QString& message);

} // namespace railway
