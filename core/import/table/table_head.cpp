#include "core/import/table/table_head.h"

#include "core/import/request/names.h"

#include <algorithm>

namespace railway::importer {

void TableHead::addColumn(std::string name, const std::string& place) {
    if (names.size() == mostColumns)
        throw InputError(place + "there are too many columns: the limit is " +
                         countText(limits::attributes, "attribute"));
    std::ranges::replace_if(
        name, [](unsigned char c) { return c < ' '; }, ' ');
    named.push_back(!foldedName(name).empty());
    names.push_back(
        freeName(named.back() ? name : "column " + std::to_string(named.size()), names));
}

} // namespace railway::importer
