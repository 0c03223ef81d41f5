// How results are looked at. None of this is part of the scenario, saved, or undone.
#pragma once

#include "core/study/comparison.h"

namespace railway {

enum class PlanChoice { Cheapest, Greedy };

struct View {
    std::string page = "compare"; ///< A Page::name().
    std::optional<int> pointedQuery{};
    std::optional<int> heldQuery{};
    std::optional<int> pointedAttribute{};
    std::optional<int> period{}; ///< The one that is compared; with none, time is ignored.
    PlanChoice plan = PlanChoice::Cheapest;
    bool draggingAlpha = false;
    bool showPerAttribute = false;
    std::shared_ptr<const Comparison> pinned{}; ///< The "before" of a what-if.
    bool presenting = false;                    ///< Full screen, large type, no editors.
    bool concealed = false;                     ///< Results are hidden, for a class to guess.

    bool operator==(const View&) const = default;
};

/// All that a diagram or chart needs, on the screen or in an export.
struct Display {
    std::shared_ptr<const Comparison> comparison{};
    std::shared_ptr<const Comparison> pinned{};
    std::vector<std::string> algorithms{}; ///< Those shown.
    PlanChoice plan = PlanChoice::Cheapest;
    std::optional<int> query{}; ///< The query kind whose reads are lit.
    std::optional<int> attribute{};
    bool concealed = false;

    const Scenario& scenario() const { return *comparison->scenario; }
    bool shows(const Algorithm& algorithm) const;
    std::vector<const Answer*> answers() const;
    std::vector<const Curve*> curves() const;
    /// Whether the answer has figures that may be shown.
    bool reveals(const Answer& answer) const;
    const Reads& reads(const Answer& answer) const;
    /// The bytes that the lit query kind reads, or else the mean query.
    double bytesRead(const Answer& answer) const;
    /// The pinned comparison seen the same way, with the query kind of the same name lit.
    std::optional<Display> before() const;
};

/// The algorithms that are shown unless the user chooses, and the user's own layout.
std::vector<std::string> usualAlgorithms(bool withPerAttribute = false);

/// The end of the α slider.
constexpr double sliderEnd = 2;

/// The storage of the longest train that any position of the slider can bring.
double reachBytes(const Display& display);

} // namespace railway
