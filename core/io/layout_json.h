// A layout as JSON: a list of sub-blocks, each a list of attribute names.
#pragma once

#include "core/io/json.h"

#include <railway/scenario.h>

#include <unordered_map>

namespace railway {

/// Turns lists of attribute names into rising indices. Errors start with the place.
class AttributeNames {
public:
    explicit AttributeNames(const Scenario& scenario);

    SubBlock indices(const Json& names, const std::string& place) const;
    Layout layout(const Json& subBlocks, const std::string& place) const;

private:
    std::unordered_map<std::string, int> indexOf_;
};

Json namesJson(const Scenario& scenario, const std::vector<int>& attributes);
Json layoutJson(const Scenario& scenario, const Layout& layout);
/// The same on one line, for CSV.
std::string layoutCell(const Scenario& scenario, const Layout& layout);

} // namespace railway
