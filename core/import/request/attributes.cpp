#include "core/import/request/attributes.h"

#include "core/import/request/names.h"
#include "core/model/wording.h"

#include <algorithm>

namespace railway::importer {

std::vector<std::string> columnNames(const ImportReport& report) {
    std::vector<std::string> names;
    names.reserve(report.columns.size());
    for (const ColumnReport& column : report.columns)
        names.push_back(column.name);
    return names;
}

std::vector<Attribute> attributesOf(ImportReport& report, const ImportRequest& request,
                                    const std::string& source) {
    const std::vector<std::string> names = columnNames(report);
    for (const auto& [column, size] : request.sizes)
        report.columns[columnIndex(names, column, source, "--size")].size = size;

    std::vector<Attribute> attributes;
    for (int column = 0; column < std::ssize(names); ++column)
        if (!report.roles.holds(column) && report.columns[column].size > 0)
            attributes.push_back({names[column], report.columns[column].size});
    for (const Attribute& added : request.addedAttributes) {
        const std::string folded = foldedName(added.name);
        const std::string clash = source + ": " + quotedName(added.name);
        if (std::ranges::count(names, folded, foldedName) > 0)
            throw UnclearInput(clash + " is a column already, and cannot be added",
                               "--size gives a column another size");
        if (std::ranges::count(attributes, added.name, &Attribute::name) > 0)
            throw InputError(clash + " is added twice");
        attributes.push_back(added);
    }
    if (attributes.empty())
        throw UnclearInput(source + ": there is no column besides the source, the target and " +
                               "the time, and so no attribute to lay out",
                           "add those that the edges would have with --attribute NAME=BYTES");
    if (std::ssize(attributes) > limits::attributes)
        throw InputError(source + ": there are " + countText(std::ssize(attributes), "attribute") +
                         ", and the limit is " + std::to_string(limits::attributes));
    return attributes;
}

} // namespace railway::importer
