// Changes to a scenario's lists that keep every index in it pointing at the same attribute.
#pragma once

#include <railway/scenario.h>

#include <algorithm>

namespace railway {

/// Keeps the attributes at the given indices, in that order. One that is listed twice is
/// duplicated, in every query kind that reads it too; the caller renames it. Each keeps its color.
void arrangeAttributes(Scenario& scenario, const std::vector<int>& order);
void arrangeQueries(Scenario& scenario, const std::vector<int>& order);

/// The attribute's place in the palette.
int colorOf(const Scenario& scenario, int attribute);
/// While the palette has a color for each attribute, gives a free one to any that repeats another.
void separateColors(Scenario& scenario);

bool holds(const std::vector<int>& attributes, int attribute);
void setHeld(std::vector<int>& attributes, int attribute, bool held);

/// The attributes that none of the sets holds.
std::vector<int> attributesOutside(const Scenario& scenario, const Layout& sets);

/// Puts the attribute into the sub-block `to`, which is new if it lies past the end, and takes it
/// out of `from`, which goes if that leaves it empty. Either may be missing. Returns the index
/// that `to` has afterwards.
std::optional<int> shunt(Layout& layout, int attribute, std::optional<int> from,
                         std::optional<int> to);

/// `wanted`, or that with the first number from 2 that makes it unique among the items.
template <typename Item>
std::string unusedName(const std::vector<Item>& items, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; std::ranges::find(items, name, &Item::name) != items.end(); ++number)
        name = wanted + ' ' + std::to_string(number);
    return name;
}

} // namespace railway
