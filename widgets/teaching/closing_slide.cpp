#include "widgets/teaching/closing_slide.h"

#include <QBoxLayout>
#include <QEvent>
#include <QMainWindow>
#include <QPushButton>

namespace railway {
namespace {

constexpr qsizetype mostReviewed = 9;

void setPixelSize(QWidget& widget, int size) {
    QFont font = widget.font();
    font.setPixelSize(std::max(13, size));
    widget.setFont(font);
}

} // namespace

ClosingSlide::ClosingSlide(LessonPlayer& player, QMainWindow& window)
    : Card(&window), player_(player), window_(window),
      title_(new Label(tr("The end"), Label::Tone::Heading)), review_(new Label) {
    setObjectName("closingSlide");
    setAccessibleName(title_->text());
    setAutoFillBackground(true);
    review_->setObjectName("lessonsPlayed");
    review_->setWordWrap(true);
    auto* buttons = row();
    buttons->addStretch();
    const auto addButton = [&](const QString& name, const QString& text, const auto& act) {
        auto* button = new QPushButton(text);
        button->setObjectName(name);
        button->setFocusPolicy(Qt::TabFocus);
        connect(button, &QPushButton::clicked, this, act);
        buttons->addWidget(button);
    };
    addButton("closingBack", tr("‹ Back"), [this] { player_.move(false); });
    addButton("closingEnd", tr("Return to my own scenario"), [this] { player_.end(); });
    buttons->addStretch();
    auto* layout = column(this, 24, 24);
    layout->addStretch();
    for (Label* label : {title_, review_}) {
        label->setAlignment(Qt::AlignCenter);
        layout->addWidget(label);
    }
    layout->addStretch();
    layout->addLayout(buttons);
    connect(&player, &LessonPlayer::changed, this, &ClosingSlide::follow);
    hide();
}

void ClosingSlide::follow() {
    const bool wasHidden = isHidden();
    setVisible(player_.closing());
    if (isHidden() || !wasHidden)
        return;
    const QStringList& played = player_.played();
    review_->setText(played.last(std::min(played.size(), mostReviewed)).join('\n'));
    window_.centralWidget()->installEventFilter(this);
    cover();
    raise();
    // Or the keys would go to a control that is out of sight.
    window_.setFocus();
}

void ClosingSlide::cover() {
    setGeometry(window_.centralWidget()->geometry());
    setPixelSize(*title_, height() / 12);
    setPixelSize(*review_, height() / 28);
}

bool ClosingSlide::eventFilter(QObject*, QEvent* event) {
    if (!isHidden() && (event->type() == QEvent::Resize || event->type() == QEvent::Move))
        cover();
    return false;
}

} // namespace railway
