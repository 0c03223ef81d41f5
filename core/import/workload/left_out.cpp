#include "core/import/workload/left_out.h"

#include "core/io/text_table.h"

#include <cmath>

namespace railway::importer {
namespace {

constexpr std::size_t mostListedFaults = 20;

} // namespace

std::string shareText(double weight, double total) {
    const double percent = total > 0 ? 100 * weight / total : 0;
    return (percent > 0 && percent < 0.01       ? "under 0.01"
            : percent > 99.99 && weight < total ? "over 99.99"
                                                : groupedNumber(std::round(100 * percent) / 100)) +
           "% of the weight";
}

void LeftOut::addToTotal(const LoggedStatement& logged) {
    total_ += logged.weight;
}

void LeftOut::add(Cause cause, const LoggedStatement& logged) {
    tallies_[cause].lines.add(logged.statement.line);
    tallies_[cause].weight += logged.weight;
}

void LeftOut::addFault(const LoggedStatement& logged, const std::string& fault, bool isNew) {
    add(Unreadable, logged);
    if (isNew && faults_.size() < mostListedFaults)
        faults_.push_back(
            {placeText(source_, logged.statement.line) + "left out a statement: " + fault});
}

void LeftOut::addLoss(const LoggedStatement& logged) {
    addFault(logged, logged.loss,
             faults_.size() < mostListedFaults && losses_.insert(logged.loss).second);
}

void LeftOut::report(const std::string& table, Remarks& warnings) const {
    const auto warn = [&](Cause cause, const std::string& before, const std::string& after) {
        if (const auto& [lines, weight] = tallies_[cause]; lines.count() > 0)
            warnings.push_back({source_ + ": " + before + countText(lines.count(), "statement") +
                                after + " (" + lines.lines() + "), " + shareText(weight, total_)});
    };
    warn(Unreadable, "could not read ", "");
    warnings.insert(warnings.end(), faults_.begin(), faults_.end());
    warn(OnlyWriting, "left out ", " for only writing");
    warn(Elsewhere, "left out ", " for not reading " + table);
    warn(Routine, "left out ", " for defining or calling a routine, whose body is not followed");
}

} // namespace railway::importer
