#include "widgets/common/controls.h"

#include "widgets/common/text.h"
#include "widgets/common/theme.h"

#include <QAccessible>
#include <QApplication>
#include <QBoxLayout>
#include <QMenu>
#include <QMessageBox>
#include <QPainter>
#include <QTimer>
#include <QToolButton>

#include <utility>

namespace railway {
namespace {

class Refusal : public QLabel {
public:
    Refusal(const QString& reason, QWidget* window) : QLabel(window) {
        setObjectName("refusal");
        setTextFormat(Qt::PlainText);
        setText(reason);
        setWordWrap(true);
        setAttribute(Qt::WA_TransparentForMouseEvents);
        setStyleSheet("background: #b3261e; color: white; border-radius: 5px; padding: 5px 8px");
        setFixedWidth(
            std::min(fontMetrics().horizontalAdvance(reason) + 30, 26 * fontMetrics().height()));
        setFixedHeight(heightForWidth(width()));
        // The key that entered the value may still be on its way up the widgets.
        QTimer::singleShot(0, this, [this] { qApp->installEventFilter(this); });
    }

protected:
    bool eventFilter(QObject*, QEvent* event) override {
        if (event->type() == QEvent::KeyPress || event->type() == QEvent::MouseButtonPress ||
            event->type() == QEvent::Wheel) {
            hide();
            deleteLater();
        }
        return false;
    }
};

/// Keeps a label's type a little smaller than its parent's, which grows for a presenter.
class SmallType : public QObject {
public:
    explicit SmallType(QLabel& label) : QObject(&label), label_(label) {
        label.installEventFilter(this);
        follow();
    }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override {
        if (event->type() == (watched == &label_ ? QEvent::ParentChange : QEvent::FontChange))
            follow();
        return false;
    }

private:
    void follow() {
        QWidget* parent = label_.parentWidget();
        if (parent && parent != std::exchange(watched_, parent))
            parent->installEventFilter(this);
        QFont small;
        small.setPixelSize(QFontInfo(parent ? parent->font() : QApplication::font()).pixelSize() *
                           7 / 8);
        label_.setFont(small);
    }

    QLabel& label_;
    const QWidget* watched_ = nullptr;
};

QBoxLayout* boxLayout(QBoxLayout::Direction direction, QWidget* parent, int margin, int spacing) {
    auto* layout = new QBoxLayout(direction, parent);
    layout->setContentsMargins(margin, margin, margin, margin);
    layout->setSpacing(spacing);
    return layout;
}

} // namespace

Card::Card(QWidget* parent) : QFrame(parent) {
    setBackgroundRole(QPalette::Base);
}

void Card::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(theme.line);
    painter.setBrush(theme.surface);
    painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 6, 6);
}

Label::Label(const QString& text, Tone tone, QWidget* parent) : QLabel(parent) {
    setTextFormat(Qt::PlainText);
    setText(text);
    setTone(tone);
}

void Label::setTone(Tone tone) {
    tone_ = tone;
    QFont weight;
    weight.setWeight(tone == Tone::Heading ? QFont::DemiBold : QFont::Normal);
    delete findChild<QObject*>("smallType");
    setFont(weight);
    if (tone == Tone::Note || tone == Tone::Finding) {
        (new SmallType(*this))->setObjectName("smallType");
        setWordWrap(true);
        // One long word must not widen the panel.
        setMinimumWidth(1);
    }
    update();
}

void Label::paintEvent(QPaintEvent* event) {
    if (buddy() || tone_ == Tone::Body || tone_ == Tone::Heading || tone_ == Tone::Finding) {
        QLabel::paintEvent(event);
        return;
    }
    // Painted rather than set in the palette, so that it follows a change to light or dark.
    const Theme theme = Theme::of(palette());
    QPainter painter(this);
    painter.setPen(tone_ == Tone::Alert ? theme.alert : theme.muted);
    const QString shown =
        wordWrap() ? text() : fontMetrics().elidedText(text(), Qt::ElideRight, width() + 1);
    painter.drawText(contentsRect(),
                     static_cast<int>(alignment()) | (wordWrap() ? Qt::TextWordWrap : 0), shown);
}

QToolButton* toolButton(QAction* action) {
    auto* button = new QToolButton;
    button->setDefaultAction(action);
    button->setAutoRaise(true);
    button->setFocusPolicy(Qt::TabFocus);
    button->setAccessibleName(action->text().remove('&'));
    if (action->menu())
        button->setPopupMode(QToolButton::InstantPopup);
    return button;
}

QBoxLayout* row(QWidget* parent, int margin, int spacing) {
    return boxLayout(QBoxLayout::LeftToRight, parent, margin, spacing);
}

QBoxLayout* column(QWidget* parent, int margin, int spacing) {
    return boxLayout(QBoxLayout::TopToBottom, parent, margin, spacing);
}

void showRefusal(QWidget& anchor, const QRect& place, const QString& reason) {
    if (reason.isEmpty())
        return;
    QWidget* window = anchor.window();
    delete window->findChild<QLabel*>("refusal");
    auto* note = new Refusal(asSentence(reason), window);
    QPoint corner = anchor.mapTo(window, place.bottomLeft()) + QPoint(0, 4);
    if (corner.y() + note->height() > window->height())
        corner.ry() -= place.height() + note->height() + 8;
    note->move(std::max(0, std::min(corner.x(), window->width() - note->width() - 4)), corner.y());
    note->show();
    QAccessibleEvent alert(note, QAccessible::Alert);
    QAccessible::updateAccessibility(&alert);
}

void showProblem(QWidget* parent, const QString& title, const QString& message) {
    auto* box = new QMessageBox(QMessageBox::Warning, title, message, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

} // namespace railway
