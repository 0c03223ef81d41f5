#include <railway/scenario.h>

#include "core/model/validation.h"
#include "core/model/wording.h"

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace railway {
namespace {

constexpr double mostInStore = 1e18;
constexpr std::size_t mostOwnSubBlocks = 2048;

/// Where a value stands. It is put into words only if the value is refused.
struct Place {
    std::string_view noun{};
    const std::string* name = nullptr;
};

[[noreturn]] void refuse(const Place& place, const std::string& cause) {
    const std::string words =
        std::string(place.noun) + (place.name ? " " + quotedName(*place.name) : "");
    throw InputError(words.empty() ? cause : words + ": " + cause);
}

void requireRange(const Place& place, const char* key, double value, double least, double most) {
    if (!(value >= least))
        refuse(place, std::string(key) + " must be " + numberText(least) + " or more, not " +
                          numberText(value));
    if (value > most)
        refuse(place, std::string(key) + " must be at most " + numberText(most) + ", not " +
                          numberText(value));
}

void requirePositive(const Place& place, const char* key, double value, double most) {
    if (!(value > 0))
        refuse(place, std::string(key) + " must be above 0, not " + numberText(value));
    requireRange(place, key, value, 0, most);
}

void requireShape(const Place& place, double edges, double lists) {
    requireRange(place, "edges", edges, 1, limits::edges);
    requireRange(place, "lists", lists, 1, limits::edges);
    if (lists > edges)
        refuse(place, numberText(lists) + " lists cannot be made of " + numberText(edges) +
                          " edges: every neighbor list holds at least one");
}

template <typename Item>
void requireCount(const std::vector<Item>& items, const char* noun, int most) {
    if (std::ssize(items) > most)
        refuse({}, "there are " + std::to_string(items.size()) + " " + noun +
                       "s, and the limit is " + std::to_string(most));
}

template <typename Item>
void requireNames(const std::vector<Item>& items, const std::string& noun) {
    std::unordered_set<std::string_view> names;
    for (const Item& item : items) {
        if (item.name.empty())
            refuse({noun + " " + std::to_string(names.size() + 1)}, "the name is empty");
        if (!names.insert(item.name).second)
            refuse({noun, &item.name}, "another " + noun + " has this name");
    }
}

void requireIndices(const Place& place, const std::vector<int>& indices, const Scenario& scenario) {
    int previous = -1;
    for (const int index : indices) {
        if (index <= previous || index >= std::ssize(scenario.attributes))
            refuse(place, "its attributes must be rising indices into the scenario's attributes");
        previous = index;
    }
}

void requireTime(const Place& place, double time, TimeKind kind) {
    constexpr double year1 = -62135596800;
    constexpr double year10000 = 253402300800;
    if (kind == TimeKind::Dates && !(time >= year1 && time < year10000))
        refuse(place, "a date must lie in the years 1 to 9999");
    if (!(std::abs(time) <= 1e30))
        refuse(place, "a time must lie between -1e30 and 1e30");
}

void validateTimeRange(const QueryKind& query, const Scenario& scenario) {
    const Place place{"query kind", &query.name};
    for (const auto& bound : {query.from, query.to})
        if (bound)
            requireTime(place, *bound, scenario.timeKind);
    if (query.from && query.to && *query.to < *query.from)
        refuse(place, R"(its range ends before it starts: "to" lies before "from")");
}

void validatePeriods(const Scenario& scenario) {
    std::vector<const Period*> byStart;
    for (const Period& period : scenario.periods) {
        const Place place{"period", &period.name};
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
            refuse({"period", &byStart[i]->name},
                   "it overlaps period " + quotedName(byStart[i - 1]->name));
}

void validateExampleEdges(const Scenario& scenario) {
    requireCount(scenario.exampleEdges, "example edge", limits::exampleEdges);
    for (const ExampleEdge& edge : scenario.exampleEdges)
        for (const auto& [attribute, value] : edge.values)
            if (attribute < 0 || attribute >= std::ssize(scenario.attributes))
                refuse({"example_edges"},
                       "the value " + quotedName(value) + " belongs to no attribute");
}

} // namespace

void validateWorkload(const Scenario& scenario) {
    if (scenario.attributes.empty())
        refuse({"attributes"}, "a scenario needs at least one attribute");
    requireCount(scenario.attributes, "attribute", limits::attributes);
    requireCount(scenario.queries, "query kind", limits::queryKinds);

    requireShape({"block"}, scenario.block.edges, scenario.block.lists);
    requireRange({"block"}, "edge_bytes", scenario.block.edgeBytes, 0, limits::size);
    requireRange({"block"}, "list_bytes", scenario.block.listBytes, 0, limits::size);
    requireRange({}, "alpha", scenario.alpha, 0, limits::alpha);
    if (const auto& device = scenario.device) {
        requireRange({"device"}, "latency", device->latency, 0, limits::latency);
        requireRange({"device"}, "bandwidth", device->bandwidth, 1, limits::bandwidth);
        requireRange({"device"}, "run", device->run, 1, limits::run);
    }
    for (const Attribute& attribute : scenario.attributes) {
        const Place place{"attribute", &attribute.name};
        requirePositive(place, "size", attribute.size, limits::size);
        requireRange(place, "color", attribute.color.value_or(0), 0, limits::colors - 1);
    }
    for (const QueryKind& query : scenario.queries) {
        const Place place{"query kind", &query.name};
        requireRange(place, "weight", query.weight, 0, limits::weight);
        if (query.run)
            requireRange(place, "run", *query.run, 1, limits::run);
        requireIndices(place, query.attributes, scenario);
    }
}

void validate(const Scenario& scenario) {
    requireCount(scenario.periods, "period", limits::periods);
    requireNames(scenario.attributes, "attribute");
    requireNames(scenario.queries, "query kind");
    requireNames(scenario.periods, "period");
    validateWorkload(scenario);
    for (const QueryKind& query : scenario.queries)
        validateTimeRange(query, scenario);
    validatePeriods(scenario);

    if (scenario.storeEdges)
        requireRange({}, "store_edges", *scenario.storeEdges, 1, mostInStore);
    if (scenario.ownLayout) {
        if (scenario.ownLayout->size() > mostOwnSubBlocks)
            refuse({"own_layout"},
                   "the limit is " + std::to_string(mostOwnSubBlocks) + " sub-blocks");
        for (const SubBlock& subBlock : *scenario.ownLayout)
            requireIndices({"own_layout"}, subBlock, scenario);
    }
    if (const auto& origin = scenario.origin;
        origin && !(std::isfinite(origin->rows) && std::isfinite(origin->skipped)))
        refuse({"origin"}, "rows and skipped must be finite numbers");
    validateExampleEdges(scenario);
}

} // namespace railway
