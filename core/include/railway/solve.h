// The algorithms: a layout for one budget, or the answers at every budget.
// Time ranges are ignored here. Every function may be called from several threads at once.
// They throw InputError for an index or a number that validate() refuses, and leave alone
// whatever the calling thread does with GLPK.
#pragma once

#include <railway/costs.h>
#include <railway/scenario.h>

#include <functional>
#include <stop_token>
#include <string>
#include <string_view>
#include <vector>

namespace railway {

/// A failure inside the LP library. It costs one result; later solves are not affected.
class SolverError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

enum class AlgorithmKind { Baseline, Heuristic, Optimal };

/// How an algorithm is told from the others in every chart, with color and without.
struct Look {
    enum class Marker { Circle, Square, Diamond, TriangleUp, TriangleDown, Star };

    unsigned color = 0x009E73; ///< 0xRRGGBB, from Okabe and Ito's palette or one as safe.
    int gray = 0x60;           ///< From 0 for black to 255.
    Marker marker = Marker::Circle;
};

/// The steps that an algorithm has to show: those of the report's Algorithm 2 or 3.
enum class Steps { None, Placing, Merging };

struct Algorithm {
    std::string name;       ///< As in commands and files: "optimal-overlapping".
    std::string title;      ///< For people: "Optimal, overlapping".
    std::string shortTitle; ///< Where room is scarce: "Opt. overlap".
    AlgorithmKind kind;
    bool overlapping;
    Look look{};
    Steps steps = Steps::None;
    bool guest = false; ///< Not one of the report's six: it runs only where it is asked for.
};

/// The report's six, in the order in which they are shown.
const std::vector<Algorithm>& algorithms();
/// Those, and then the guests.
const std::vector<const Algorithm*>& algorithmsWithGuests();
/// Throws InputError for a name that is not among algorithmsWithGuests().
const Algorithm& algorithmNamed(std::string_view name);

enum class Status {
    Optimal,       ///< Proven.
    Feasible,      ///< The best layout so far, with a true lower bound.
    OptimalCapped, ///< The printed overlapping ILP, proven under its cap on sub-blocks.
    Heuristic,
    Stopped, ///< A heuristic ran out of time; the layout is valid all the same.
    Baseline,
    Given,
};

/// As in commands and files: "optimal-capped".
std::string_view statusName(Status status);

struct Result {
    std::string algorithm{};
    Status status = Status::Given;
    Layout layout{};
    Costs costs{};
    double lowerBound = 0; ///< On the optimal L. The floor, unless the algorithm knows better.
    double seconds = 0;
};

/// How long a search may run, and what it may build on.
struct Effort {
    double timeLimit = 10;  ///< Seconds.
    std::stop_token stop{}; ///< Ends the search early, as the time limit does.
    int threads = 2;        ///< The most to keep busy. A proven answer does not depend on it.
    /// Layouts to start from. Those that do not suit the algorithm or the budget are ignored.
    std::vector<Layout> hints{};
};

enum class Formulation {
    SetCover, ///< Branch and price.
    Paper,    ///< The report's printed ILPs. InputError past 100,000 variables.
};

struct SolveOptions {
    Effort effort{};
    Formulation formulation = Formulation::SetCover;
    /// Called with each better layout or bound of an optimal algorithm, one call at a time, from
    /// any thread.
    std::function<void(const Result&)> onProgress{};
};

/// The algorithm's layout within scenario.alpha. Throws InputError or SolverError.
Result solve(const Scenario& scenario, std::string_view algorithm,
             const SolveOptions& options = {});

/// The answer for every budget from this point's overhead up to the next point's.
struct FrontierPoint {
    Layout layout{};
    double io = 0;
    double storage = 0;
    double overhead = 0;
    bool proven = false;   ///< This is the algorithm's final answer at all of those budgets.
    double lowerBound = 0; ///< On the optimal L at all of those budgets.
};

struct Frontier {
    std::string algorithm{};
    bool complete = false; ///< Every point is proven.
    double seconds = 0;
    std::vector<FrontierPoint> points{}; ///< Rising in storage.

    /// The last point within budget. Null only for a baseline that exceeds it.
    const FrontierPoint* at(double alpha) const;
};

struct FrontierOptions {
    Effort effort{};
    /// An unfinished frontier of the same scenario and algorithm, whose proofs are kept.
    std::optional<Frontier> resume{};
    /// Called as the curve improves, one call at a time, from any thread.
    std::function<void(const Frontier&)> onProgress{};
};

/// The algorithm's answer at every α. Throws InputError or SolverError.
Frontier frontier(const Scenario& scenario, std::string_view algorithm,
                  const FrontierOptions& options = {});

} // namespace railway
