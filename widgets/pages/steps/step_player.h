#pragma once

#include "widgets/common/controls.h"
#include "widgets/pages/steps/step_scene.h"

#include <QTimer>

class QSlider;

namespace railway {

/// Shows a walkthrough one step at a time, with controls to step, play and scrub.
class StepPlayer : public QWidget {
    Q_OBJECT

public:
    StepPlayer();

    /// Stays at the same step, or at the end if it was there.
    void setWalkthrough(std::shared_ptr<const Walkthrough> walk);
    /// Shows a message in place of the steps.
    void setNotice(const QString& notice);
    void setStale(bool stale);
    void setConcealed(bool concealed);

    /// Null while a notice shows.
    const Walkthrough* walkthrough() const { return walk_.get(); }
    const StepScene& scene() const { return scene_; }
    int position() const { return position_; }
    void goTo(int index);
    /// Returns false if there is no step that way.
    bool move(bool forward);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    class Stage;

    QAction* addControl(QBoxLayout& bar, const QString& name, const QString& text,
                        const QString& tip, const std::function<void()>& act);
    int lastIndex() const { return walk_ ? walk_->size() - 1 : 0; }
    void setPlaying(bool playing);
    void refresh();

    std::shared_ptr<const Walkthrough> walk_;
    StepScene scene_;
    QString notice_;
    int position_ = 0;
    bool concealed_ = false;
    Stage* stage_;
    QSlider* scrubber_;
    Label* place_;
    QAction* play_ = nullptr;
    QTimer clock_;
};

} // namespace railway
