#include "core/model/edits.h"

namespace railway {
namespace {

template <typename Item>
std::vector<Item> picked(const std::vector<Item>& items, const std::vector<int>& order) {
    std::vector<Item> result;
    result.reserve(order.size());
    for (const int index : order)
        result.push_back(items[index]);
    return result;
}

void renumber(std::vector<int>& attributes, const std::vector<int>& order) {
    std::vector<int> renumbered;
    for (int place = 0; place < std::ssize(order); ++place)
        if (holds(attributes, order[place]))
            renumbered.push_back(place);
    attributes = std::move(renumbered);
}

void renumber(std::map<int, std::string>& values, const std::vector<int>& order) {
    std::map<int, std::string> renumbered;
    for (int place = 0; place < std::ssize(order); ++place)
        if (const auto found = values.find(order[place]); found != values.end())
            renumbered.emplace(place, found->second);
    values = std::move(renumbered);
}

} // namespace

void arrangeAttributes(Scenario& scenario, const std::vector<int>& order) {
    scenario.attributes = picked(scenario.attributes, order);
    for (QueryKind& query : scenario.queries)
        renumber(query.attributes, order);
    for (ExampleEdge& edge : scenario.exampleEdges)
        renumber(edge.values, order);
    if (!scenario.ownLayout)
        return;
    // A sub-block goes with its last attribute, but one that was left empty on purpose stays.
    Layout kept;
    for (SubBlock subBlock : *scenario.ownLayout) {
        const bool wasEmpty = subBlock.empty();
        renumber(subBlock, order);
        if (wasEmpty || !subBlock.empty())
            kept.push_back(std::move(subBlock));
    }
    scenario.ownLayout = std::move(kept);
}

void arrangeQueries(Scenario& scenario, const std::vector<int>& order) {
    scenario.queries = picked(scenario.queries, order);
}

bool holds(const std::vector<int>& attributes, int attribute) {
    return std::ranges::binary_search(attributes, attribute);
}

void setHeld(std::vector<int>& attributes, int attribute, bool held) {
    std::erase(attributes, attribute);
    if (held)
        attributes.insert(std::ranges::lower_bound(attributes, attribute), attribute);
}

std::vector<int> attributesOutside(const Scenario& scenario, const Layout& sets) {
    std::vector<bool> inside(scenario.attributes.size());
    for (const SubBlock& set : sets)
        for (const int attribute : set)
            inside[attribute] = true;
    std::vector<int> outside;
    for (int attribute = 0; attribute < std::ssize(inside); ++attribute)
        if (!inside[attribute])
            outside.push_back(attribute);
    return outside;
}

std::optional<int> shunt(Layout& layout, int attribute, std::optional<int> from,
                         std::optional<int> to) {
    if (to && *to >= std::ssize(layout)) {
        to = static_cast<int>(layout.size());
        layout.emplace_back();
    }
    if (to)
        setHeld(layout[*to], attribute, true);
    if (!from || from == to)
        return to;
    setHeld(layout[*from], attribute, false);
    if (!layout[*from].empty())
        return to;
    layout.erase(layout.begin() + *from);
    return to && *to > *from ? *to - 1 : to;
}

} // namespace railway
