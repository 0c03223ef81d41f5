// Drives the real main window with input events, on no display.
#pragma once

#include "app/window/main_window.h"

#include <QTest>

#include <stdexcept>

class QAbstractItemView;
class QMenu;

namespace railway::test {

/// Starts the application offscreen, with settings and data in a folder of their own.
int runWithApplication(int argc, char** argv, const std::function<int()>& run);

/// Processes events until the condition holds. Throws if it never does.
void waitUntil(const std::function<bool()>& condition, const char* what = "a condition");

/// Throws if there is none.
template <typename Object = QWidget>
Object& find(QObject& parent, QAnyStringView name = {}) {
    auto* found = parent.findChild<Object*>(name.toString());
    if (!found)
        throw std::runtime_error("there is no widget named " + name.toString().toStdString());
    return *found;
}

/// The main window at 1366×768, shown and active, with everything solved.
class Window : public MainWindow {
public:
    Window();
    explicit Window(const Scenario& scenario);

    const Scenario& scenario() { return workspace().document().scenario(); }
    /// Waits until the results are current and no solver is at work.
    void settle();
    /// Waits until the results are for the latest edit, final or not.
    void catchUp();
    /// Sends the keys to the widget that has the focus, as a keyboard would.
    void press(const QKeySequence& keys);
    /// Clicks through the menus, as in {"File", "Save As…"}.
    void choose(const QStringList& path);
    /// The note of a refused value that is showing, or nothing.
    QString refusal();
};

/// Replaces the text of a field by typing, and presses Enter.
void typeInto(QWidget& field, const QString& text);
void clickCell(QAbstractItemView& view, int row, int column);
/// Opens the cell's editor with a double click, types, and presses Enter.
void typeIntoCell(QAbstractItemView& view, int row, int column, const QString& text);

void moveMouse(QWidget& widget, const QPoint& to, Qt::MouseButtons held = {},
               Qt::KeyboardModifiers keys = {});
void drag(QWidget& widget, const QPoint& from, const QPoint& to, Qt::KeyboardModifiers keys = {});
void dropFile(QWidget& widget, const QString& path);

/// Answers the modal dialogs that appear while it lives, one handler each, in order.
class Dialogs {
public:
    using Handler = std::function<void(QWidget&)>;

    explicit Dialogs(std::vector<Handler> handlers);
    /// Waits for every handler to have had its dialog.
    void finish();

    /// Presses the button with this text, and keeps the message if `text` is given.
    static Handler press(const QString& button, QString* text = nullptr);
    static Handler choosePath(const QString& path);

private:
    std::vector<Handler> handlers_;
    QTimer timer_;
};

} // namespace railway::test
