// Records that name their own fields, as JSON's objects do.
#pragma once

#include "core/import/request/remarks.h"

#include <string>
#include <string_view>
#include <vector>

namespace railway::importer {

struct KeyedRecord {
    struct Field {
        std::string key; ///< Empty for one that is known by its place in the record.
        std::string value;

        /// "id" of "user.id".
        std::string_view ownKey() const { return std::string_view(key).substr(key.rfind('.') + 1); }
    };

    LineNumber line = 0;
    std::vector<Field> fields{};
    std::string fault{}; ///< If not empty, what the record has instead of fields.

    /// Empty if there is no such key. It may be that of an object within.
    std::string_view operator[](std::string_view key) const {
        for (const Field& field : fields)
            if (field.ownKey() == key)
                return field.value;
        return "";
    }
    void clear() {
        fields.clear();
        fault.clear();
    }
};

class KeyedReader {
public:
    virtual ~KeyedReader() = default;
    /// The record comes empty. Returns false at the end.
    virtual bool next(KeyedRecord& record) = 0;
};

} // namespace railway::importer
