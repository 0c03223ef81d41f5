// How results are looked at. None of this is part of the scenario, saved, or undone.
#pragma once

#include "core/study/comparison.h"
#include "core/study/drift.h"

namespace railway {

enum class PlanChoice { Cheapest, Greedy };

/// A stretch of budgets.
struct AlphaRange {
    double from = 0;
    double to = 1;

    double length() const { return to - from; }
    bool operator==(const AlphaRange&) const = default;
};

/// What the budget bar shows for a page that is not about the compared block.
struct BudgetMarks {
    std::vector<double> changes{}; ///< Of layout, rising.
    double storeBytes = 0;         ///< The most that the whole store may take.

    bool operator==(const BudgetMarks&) const = default;
};

struct View {
    std::string page{}; ///< A Page::name().
    std::optional<int> pointedQuery{};
    std::optional<int> heldQuery{};
    std::optional<int> pointedAttribute{};
    std::optional<int> period{}; ///< The one that is compared; with none, time is ignored.
    PlanChoice plan = PlanChoice::Cheapest;
    bool draggingAlpha = false;
    bool showPerAttribute = false;
    std::vector<std::string> guests{};          ///< Those that are switched on.
    std::shared_ptr<const Comparison> pinned{}; ///< The "before" of a what-if.
    bool presenting = false;                    ///< Full screen, large type, no editors.
    bool concealed = false;                     ///< Results are hidden, for a class to guess.
    std::optional<AlphaRange> alphaZoom{};      ///< With none, the range where things happen.
    bool folding = true; ///< Cold attributes are drawn short, where that helps.
    double driftFactor = usualDriftFactor;

    bool operator==(const View&) const = default;
};

struct PinnedAnswer;

/// All that a diagram or chart needs, on the screen or in an export.
struct Display {
    std::shared_ptr<const Comparison> comparison{};
    std::shared_ptr<const Comparison> pinned{};
    std::vector<std::string> algorithms{}; ///< Those shown.
    PlanChoice plan = PlanChoice::Cheapest;
    std::optional<int> query{}; ///< The query kind whose reads are lit.
    std::optional<int> attribute{};
    bool concealed = false;
    std::optional<AlphaRange> alphaRange{}; ///< With none, usualRange().
    bool folding = true;

    const Scenario& scenario() const { return *comparison->scenario; }
    bool shows(const Algorithm& algorithm) const;
    std::vector<const Answer*> answers() const;
    std::vector<const Curve*> curves() const;
    /// Whether the answer has numbers that may be shown.
    bool reveals(const Answer& answer) const;
    const Reads& reads(const Answer& answer) const;
    /// What the lit query kind pays, or else the mean query.
    double cost(const Answer& answer) const;
    /// The pinned comparison seen the same way, with the query kind of the same name lit.
    std::optional<Display> before() const;
    /// The same algorithm's answer in before(), if it has one.
    std::optional<PinnedAnswer> pinnedFor(const Answer& answer) const;
};

struct PinnedAnswer {
    Display display;
    const Answer& answer;

    double cost() const { return display.cost(answer); }
};

/// The single block, which every other layout is measured against.
const Algorithm& standardAlgorithm();
/// The report's optimal algorithm or heuristic of a family.
const Algorithm& reportAlgorithm(AlgorithmKind kind, bool overlapping);
/// Null for any other name, that of the user's own layout included.
const Algorithm* findAlgorithm(std::string_view name);

/// The report's six, and the guests that are switched on.
std::vector<const Algorithm*> offeredAlgorithms(const View& view);
/// Those of them that are compared, and the user's own layout.
std::vector<std::string> shownAlgorithms(const View& view);

/// The end of the α slider.
constexpr double sliderEnd = 2;

/// Where things happen: up to the slider's end or to α, unless the curves level out far earlier.
AlphaRange usualRange(const Comparison& comparison);
/// What the mouse moves α by: a hundredth, or less in a short range.
double alphaStepIn(const AlphaRange& range);
double roundedTo(double alpha, double step);
/// Round budgets within the range, no more than about `count` steps of them.
std::vector<double> marksIn(const AlphaRange& range, int count);

/// The storage of the longest train that any position of the slider can bring.
double reachBytes(const Display& display);

} // namespace railway
