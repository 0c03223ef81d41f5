#include <railway/scenario.h>

#include "core/model/wording.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace railway {
namespace {

constexpr double mostInStore = 1e18;
constexpr std::size_t mostOwnSubBlocks = 2048;

[[noreturn]] void refuse(const std::string& place, const std::string& cause) {
    throw InputError(place.empty() ? cause : place + ": " + cause);
}

void requireRange(const std::string& place, const std::string& key, double value, double least,
                  double most) {
    if (!(value >= least))
        refuse(place, key + " must be " + numberText(least) + " or more, not " + numberText(value));
    if (value > most)
        refuse(place, key + " must be at most " + numberText(most) + ", not " + numberText(value));
}

void requirePositive(const std::string& place, const std::string& key, double value, double most) {
    if (!(value > 0))
        refuse(place, key + " must be above 0, not " + numberText(value));
    requireRange(place, key, value, 0, most);
}

void requireShape(const std::string& place, double edges, double lists) {
    requireRange(place, "edges", edges, 1, limits::edges);
    requireRange(place, "lists", lists, 1, limits::edges);
    if (lists > edges)
        refuse(place, numberText(lists) + " lists cannot be made of " + numberText(edges) +
                          " edges: every neighbor list holds at least one");
}

template <typename Item>
void requireList(const std::vector<Item>& items, const std::string& noun, int most) {
    if (std::ssize(items) > most)
        refuse("", "there are " + std::to_string(items.size()) + " " + noun +
                       "s, and the limit is " + std::to_string(most));
    std::unordered_set<std::string_view> names;
    for (const Item& item : items) {
        if (item.name.empty())
            refuse(noun + " " + std::to_string(names.size() + 1), "the name is empty");
        if (!names.insert(item.name).second)
            refuse(noun + " " + quotedName(item.name), "another " + noun + " has this name");
    }
}

void requireIndices(const std::string& place, const std::vector<int>& indices,
                    const Scenario& scenario) {
    int previous = -1;
    for (const int index : indices) {
        if (index <= previous || index >= std::ssize(scenario.attributes))
            refuse(place, "its attributes must be rising indices into the scenario's attributes");
        previous = index;
    }
}

void requireTime(const std::string& place, double time, TimeKind kind) {
    constexpr double year1 = -62135596800;
    constexpr double year10000 = 253402300800;
    if (kind == TimeKind::Dates && !(time >= year1 && time < year10000))
        refuse(place, "a date must lie in the years 1 to 9999");
    if (!(std::abs(time) <= 1e30))
        refuse(place, "a time must lie between -1e30 and 1e30");
}

void validateQuery(const QueryKind& query, const Scenario& scenario) {
    const std::string place = "query kind " + quotedName(query.name);
    requireRange(place, "weight", query.weight, 0, limits::weight);
    requireIndices(place, query.attributes, scenario);
    for (const auto& bound : {query.from, query.to})
        if (bound)
            requireTime(place, *bound, scenario.timeKind);
    if (query.from && query.to && *query.to < *query.from)
        refuse(place, R"(its range ends before it starts: "to" lies before "from")");
}

void validatePeriods(const Scenario& scenario) {
    std::vector<const Period*> byStart;
    for (const Period& period : scenario.periods) {
        const std::string place = "period " + quotedName(period.name);
        requireTime(place, period.from, scenario.timeKind);
        requireTime(place, period.to, scenario.timeKind);
        if (period.to <= period.from)
            refuse(place, R"(it must end after it starts: "to" must lie after "from")");
        requireRange(place, "blocks", period.blocks, 0, mostInStore);
        requireShape(place, period.edges.value_or(scenario.block.edges),
                     period.lists.value_or(scenario.block.lists));
        byStart.push_back(&period);
    }
    std::ranges::sort(byStart, {}, &Period::from);
    for (std::size_t i = 1; i < byStart.size(); ++i)
        if (byStart[i]->from < byStart[i - 1]->to)
            refuse("period " + quotedName(byStart[i]->name),
                   "it overlaps period " + quotedName(byStart[i - 1]->name));
}

} // namespace

void validate(const Scenario& scenario) {
    if (scenario.attributes.empty())
        refuse("attributes", "a scenario needs at least one attribute");
    requireList(scenario.attributes, "attribute", limits::attributes);
    requireList(scenario.queries, "query kind", limits::queryKinds);
    requireList(scenario.periods, "period", limits::periods);

    requireShape("block", scenario.block.edges, scenario.block.lists);
    requireRange("block", "edge_bytes", scenario.block.edgeBytes, 0, limits::size);
    requireRange("block", "list_bytes", scenario.block.listBytes, 0, limits::size);
    requireRange("", "alpha", scenario.alpha, 0, limits::alpha);
    for (const Attribute& attribute : scenario.attributes)
        requirePositive("attribute " + quotedName(attribute.name), "size", attribute.size,
                        limits::size);
    for (const QueryKind& query : scenario.queries)
        validateQuery(query, scenario);
    validatePeriods(scenario);

    if (scenario.storeEdges)
        requireRange("", "store_edges", *scenario.storeEdges, 1, mostInStore);
    if (scenario.ownLayout) {
        if (scenario.ownLayout->size() > mostOwnSubBlocks)
            refuse("own_layout",
                   "the limit is " + std::to_string(mostOwnSubBlocks) + " sub-blocks");
        for (const SubBlock& subBlock : *scenario.ownLayout)
            requireIndices("own_layout", subBlock, scenario);
    }
}

} // namespace railway
