// From edges to the shape of a block, and to periods.
#pragma once

#include "core/import/request/request.h"
#include "core/import/text/dates.h"

#include <cstdint>
#include <deque>

namespace railway::importer {

/// The time and the source of every edge, in 16 bytes each.
class EdgeLog {
public:
    void add(const Date& time, std::string_view source);
    std::int64_t size() const { return std::ssize(edges_); }

    /// Puts the edges in time order; equals keep the order of the file.
    void sort(DateOrder order, const ImportControl& control);
    /// Sets the block and the periods of a scenario that has its attributes. Needs sorted edges.
    void shape(Scenario& scenario, const ImportRequest& request,
               const ImportControl& control) const;

    /// Edges that lie decades before or after all the others, as those of a date that stands for
    /// "unknown" do.
    struct Strays {
        std::int64_t count = 0;
        bool areEarly = true;
    };
    /// Needs sorted edges, with dates for times.
    Strays strays() const;

private:
    struct Edge {
        double time;
        /// A hash stands in for the name. Sources are only compared within a block, where 54 bits
        /// will not collide.
        std::int64_t source : 54;
        std::int64_t daysIfMonthFirst : 10;
    };

    /// Unlike a vector, it grows without holding two copies.
    std::deque<Edge> edges_;
};

/// Periods of one round length, or of so many calendar months, that cover [first, last]. A count of
/// 0 asks for about a dozen.
std::vector<Period> equalPeriods(double first, double last, int count, TimeKind kind);

} // namespace railway::importer
