#pragma once

#include "core/import/request/report.h"
#include "core/import/request/request.h"

namespace railway::importer {

std::vector<std::string> columnNames(const ImportReport& report);

/// Every column of the report that has no role, after the request's sizes replace the report's,
/// and then the attributes that the request adds. Throws InputError if there are none, or too many.
std::vector<Attribute> attributesOf(ImportReport& report, const ImportRequest& request,
                                    const std::string& source);

} // namespace railway::importer
