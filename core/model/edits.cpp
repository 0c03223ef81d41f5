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

/// A color that goes without saying is left out, so that it stays out of the file.
void setColor(Scenario& scenario, int attribute, int color) {
    scenario.attributes[attribute].color =
        color == attribute % limits::colors ? std::nullopt : std::optional(color);
}

} // namespace

int colorOf(const Scenario& scenario, int attribute) {
    return scenario.attributes[attribute].color.value_or(attribute % limits::colors);
}

void separateColors(Scenario& scenario) {
    if (std::ssize(scenario.attributes) > limits::colors)
        return;
    std::vector<bool> taken(limits::colors);
    std::vector<int> repeats;
    for (int attribute = 0; attribute < std::ssize(scenario.attributes); ++attribute) {
        if (taken[colorOf(scenario, attribute)])
            repeats.push_back(attribute);
        taken[colorOf(scenario, attribute)] = true;
    }
    for (const int attribute : repeats) {
        const auto free = std::find(taken.begin(), taken.end(), false);
        *free = true;
        setColor(scenario, attribute, static_cast<int>(free - taken.begin()));
    }
}

void arrangeAttributes(Scenario& scenario, const std::vector<int>& order) {
    std::vector<int> colors;
    colors.reserve(order.size());
    for (const int attribute : order)
        colors.push_back(colorOf(scenario, attribute));
    scenario.attributes = picked(scenario.attributes, order);
    for (int place = 0; place < std::ssize(order); ++place)
        setColor(scenario, place, colors[place]);
    separateColors(scenario);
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
