// JSON Lines, an array of records, or such an array within an object, as in {"links": […]}.
#pragma once

#include "core/import/text/keyed_record.h"
#include "core/import/text/text_stream.h"

#include <memory>

namespace railway::importer {

struct JsonRecords {
    std::unique_ptr<KeyedReader> reader{}; ///< Null, with the text untouched, if it is not JSON.
    std::string format{};                  ///< Where the records are, in words.
};

/// The text must not be released yet. Where each record has a line, a broken one is a fault and the
/// rest go on. Elsewhere, the reader throws InputError.
JsonRecords jsonRecords(TextStream& text);

} // namespace railway::importer
