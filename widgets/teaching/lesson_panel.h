#pragma once

#include "widgets/common/controls.h"
#include "widgets/teaching/lesson_player.h"

class QPushButton;
class QRadioButton;
class QScrollArea;

namespace railway {

/// The running lesson's step: its text, its question or task, and the way on. Hidden unless a
/// lesson runs.
class LessonPanel : public Card {
    Q_OBJECT

public:
    LessonPanel(LessonPlayer& player, QWidget* parent);

    /// It gets the room that the text leaves.
    void addFoot(QWidget& foot);

    /// Wrapped labels would have the layout pass over the hints below.
    bool hasHeightForWidth() const override { return false; }
    /// As high as its text, up to the share of the window that leaves the editors some room.
    QSize sizeHint() const override;
    QSize minimumSizeHint() const override;

protected:
    bool event(QEvent* event) override;

private:
    int wantedHeight() const;
    void fitScrollBar();
    QWidget* makeBody();
    QLayout* makeTaskButtons();
    QLayout* makeNavigation();
    void follow();
    void listChoices();
    void markChoices();
    void showRemark();

    LessonPlayer& player_;
    Label* place_;
    Label* title_;
    Label* text_;
    Label* prompt_;
    Label* remark_;
    QScrollArea* scroller_;
    QWidget* choices_ = nullptr;
    QStringList listed_;
    std::vector<QRadioButton*> buttons_;
    QPushButton* check_ = nullptr;
    QPushButton* solve_ = nullptr;
    QPushButton* back_ = nullptr;
    QPushButton* next_ = nullptr;
};

} // namespace railway
