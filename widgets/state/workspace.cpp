#include "widgets/state/workspace.h"

#include "core/study/periods.h"

#include <algorithm>

namespace railway {
namespace {

/// Where the item went in an edit: it is found by its name, or was renamed in place.
template <typename Item>
std::optional<int> followed(std::optional<int> index, const std::vector<Item>& before,
                            const std::vector<Item>& after) {
    if (!index || *index < 0 || *index >= std::ssize(before))
        return std::nullopt;
    const auto same = std::ranges::find(after, before[*index].name, &Item::name);
    if (same != after.end())
        return static_cast<int>(same - after.begin());
    return before.size() == after.size() ? index : std::nullopt;
}

} // namespace

Workspace::Workspace(Scenario scenario)
    : document_(std::move(scenario)), lastSeen_(document_.snapshot()) {
    connect(&scheduler_, &Scheduler::published, this, [this] {
        if (scheduler_.current()) {
            followRange();
            staleTimer_.set(false);
        } else {
            // Results that keep coming, as in a drag, are never far behind.
            staleTimer_.cancel();
            staleTimer_.await();
        }
        emit displayChanged();
    });
    connect(&document_, &Document::replaced, this, [this] {
        view_.pointedQuery = view_.heldQuery = view_.pointedAttribute = view_.period = std::nullopt;
        view_.pinned.reset();
        view_.alphaZoom.reset();
        usualRange_ = {0, sliderEnd};
        emit viewChanged();
    });
    connect(&document_, &Document::changed, this, &Workspace::followEdit);
    requestComparison();
}

void Workspace::changeView(const std::function<void(View&)>& change) {
    const View before = view_;
    change(view_);
    if (view_ == before)
        return;
    if (view_.guests != before.guests)
        scheduler_.setGuests(view_.guests);
    if (view_.period != before.period)
        requestComparison();
    emit viewChanged();
    emit displayChanged();
}

Display Workspace::display() const {
    Display display{.comparison = scheduler_.comparison(),
                    .pinned = view_.pinned,
                    .algorithms = shownAlgorithms(view_),
                    .plan = view_.plan,
                    .concealed = view_.concealed,
                    .alphaRange = alphaRange(),
                    .folding = view_.folding};
    if (display.comparison) {
        // The results may be those of the scenario before the last edit.
        display.query = followed(view_.pointedQuery ? view_.pointedQuery : view_.heldQuery,
                                 compared_->queries, display.scenario().queries);
        display.attribute =
            followed(view_.pointedAttribute, compared_->attributes, display.scenario().attributes);
    }
    return display;
}

bool Workspace::open(const Scenario& scenario) {
    if (mayDiscard_ && !mayDiscard_())
        return false;
    document_.reset(scenario);
    return true;
}

QString Workspace::setAlpha(double alpha) {
    return document_.apply(tr("Change α"), [&](Scenario& scenario) { scenario.alpha = alpha; });
}

void Workspace::setDraggingAlpha(bool dragging) {
    if (dragging)
        document_.beginGesture();
    else
        document_.endGesture();
    changeView([&](View& view) {
        view.draggingAlpha = dragging;
        followRange();
    });
}

/// It must not run away from a drag, nor jump about while the curves fill in after an edit.
void Workspace::followRange() {
    const auto& comparison = scheduler_.comparison();
    if (view_.draggingAlpha || !comparison)
        return;
    const auto unknown = [](const Curve& curve) {
        return curve.algorithm->kind == AlgorithmKind::Heuristic && !curve.complete;
    };
    if (!scheduler_.busy() || std::ranges::none_of(comparison->curves, unknown))
        usualRange_ = usualRange(*comparison);
}

void Workspace::followEdit() {
    const auto before = std::exchange(lastSeen_, document_.snapshot());
    const View old = view_;
    view_.pointedQuery = followed(old.pointedQuery, before->queries, lastSeen_->queries);
    view_.heldQuery = followed(old.heldQuery, before->queries, lastSeen_->queries);
    view_.pointedAttribute =
        followed(old.pointedAttribute, before->attributes, lastSeen_->attributes);
    view_.period = followed(old.period, before->periods, lastSeen_->periods);
    requestComparison();
    if (view_ != old)
        emit viewChanged();
}

void Workspace::requestComparison() {
    compared_ = document_.snapshot();
    if (view_.period)
        compared_ = std::make_shared<const Scenario>(
            scenarioOfPeriod(*compared_, compared_->periods.at(*view_.period)));
    staleTimer_.await();
    scheduler_.request(compared_);
}

} // namespace railway
