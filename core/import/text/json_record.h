// One record in JSON, or as Python prints it.
#pragma once

#include "core/import/text/keyed_record.h"

#include <string_view>

namespace railway::importer {

/// Adds the members of an object, or the items of an array. An object within gives keys such as
/// "user.id", and an array within is one value. Returns false, with the record as it was, if the
/// text is not JSON. Throws InputError if it nests too deeply.
bool addJsonFields(std::string_view json, KeyedRecord& record, const std::string& source);

/// Turns single quotes, True, None, NaN, tuples and calls such as datetime.date(2026, 3, 1) into
/// JSON, and leaves all else as it is.
std::string respellPython(std::string_view text);

} // namespace railway::importer
