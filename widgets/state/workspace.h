#pragma once

#include "widgets/state/document.h"
#include "widgets/state/scheduler.h"
#include "widgets/state/stale_timer.h"
#include "widgets/state/view.h"

namespace railway {

/// What the editors and pages of one window share. Data flows one way: an edit changes the
/// document, the scheduler solves its scenario, and the views draw the display.
class Workspace : public QObject {
    Q_OBJECT

public:
    explicit Workspace(Scenario scenario);

    Document& document() { return document_; }
    Scheduler& scheduler() { return scheduler_; }

    const View& view() const { return view_; }
    void changeView(const std::function<void(View&)>& change);

    /// The document's scenario, narrowed to the chosen period if there is one.
    const std::shared_ptr<const Scenario>& comparedScenario() const { return compared_; }
    /// Its comparison is null until the first results arrive.
    Display display() const;
    /// The budgets that the trade-off chart shows, and to which the slider gives most of its
    /// length.
    AlphaRange alphaRange() const { return view_.alphaZoom.value_or(usualRange_); }
    /// Whether the display has been behind the document for long enough to be seen.
    bool stale() const { return staleTimer_.stale(); }

    /// Makes a scenario with no file the open one, unless the user chooses to keep unsaved work.
    bool open(const Scenario& scenario);
    /// `open` asks this first.
    void setDiscardPrompt(std::function<bool()> mayDiscard) { mayDiscard_ = std::move(mayDiscard); }

    /// Asks the window for the page that compares the layouts.
    void showComparison() { emit comparisonWanted(); }

    /// Returns why the value is refused, or nothing.
    QString setAlpha(double alpha);
    /// While α is dragged, scales hold still and its changes are one step to undo.
    void setDraggingAlpha(bool dragging);

signals:
    void viewChanged();
    void displayChanged();
    void comparisonWanted();

private:
    void followEdit();
    void followRange();
    void requestComparison();

    Document document_;
    Scheduler scheduler_;
    View view_;
    AlphaRange usualRange_{0, sliderEnd};
    std::function<bool()> mayDiscard_;
    std::shared_ptr<const Scenario> lastSeen_;
    std::shared_ptr<const Scenario> compared_;
    StaleTimer staleTimer_{[this] { emit displayChanged(); }};
};

} // namespace railway
