#pragma once

#include "widgets/common/controls.h"
#include "widgets/teaching/lesson_player.h"

class QMainWindow;

namespace railway {

/// Covers the pages after the last step of a course, so that the class never sees the presenter's
/// own scenario by a click too many.
class ClosingSlide : public Card {
public:
    ClosingSlide(LessonPlayer& player, QMainWindow& window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void follow();
    void cover();

    LessonPlayer& player_;
    QMainWindow& window_;
    Label* title_;
    Label* review_;
};

} // namespace railway
