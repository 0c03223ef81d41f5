#include "core/io/layout_json.h"

#include "core/model/wording.h"

#include <algorithm>

namespace railway {

AttributeNames::AttributeNames(const Scenario& scenario) {
    for (int i = 0; i < std::ssize(scenario.attributes); ++i)
        indexOf_.emplace(scenario.attributes[i].name, i);
}

SubBlock AttributeNames::indices(const Json& names, const std::string& place) const {
    const auto isText = [](const Json& name) { return name.is_string(); };
    if (!names.is_array() || !std::all_of(names.begin(), names.end(), isText))
        throw InputError(place + R"(: its attributes must be a list of names, such as ["a", "b"])");
    SubBlock found;
    for (const Json& entry : names) {
        const auto& name = entry.get_ref<const std::string&>();
        const auto known = indexOf_.find(name);
        if (known == indexOf_.end())
            throw InputError(place + ": there is no attribute named " + quotedName(name));
        found.push_back(known->second);
    }
    std::ranges::sort(found);
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
}

Layout AttributeNames::layout(const Json& subBlocks, const std::string& place) const {
    if (!subBlocks.is_array())
        throw InputError(place +
                         R"(: it must be a list of sub-blocks, such as [["a", "b"], ["c"]])");
    Layout found;
    for (const Json& names : subBlocks)
        found.push_back(indices(names, place + ": sub-block " + std::to_string(found.size() + 1)));
    return found;
}

Json namesJson(const Scenario& scenario, const std::vector<int>& attributes) {
    Json names = Json::array();
    for (const int attribute : attributes)
        names.push_back(scenario.attributes[attribute].name);
    return names;
}

Json layoutJson(const Scenario& scenario, const Layout& layout) {
    Json subBlocks = Json::array();
    for (const SubBlock& subBlock : layout)
        subBlocks.push_back(namesJson(scenario, subBlock));
    return subBlocks;
}

std::string layoutCell(const Scenario& scenario, const Layout& layout) {
    return layoutJson(scenario, layout).dump(-1, ' ', false, Json::error_handler_t::replace);
}

} // namespace railway
