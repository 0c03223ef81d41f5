#include "core/import/sql/column_types.h"

#include "core/import/request/names.h"

#include <railway/scenario.h>

#include <algorithm>

namespace railway::importer {

std::optional<double> typeSize(std::string_view name, std::optional<double> length) {
    static constexpr std::pair<std::string_view, double> fixedSizes[] = {
        {"boolean bool tinyint int1 uint8 enum8", 1},
        {"smallint int2 smallserial serial2 int16 uint16 enum16 bfloat16", 2},
        {"int integer int4 mediumint int3 serial serial4 real float4 date int32 uint32 float32 "
         "date32 decimal32 ipv4",
         4},
        {"bigint big int8 bigserial serial8 float float8 double decimal dec numeric number time "
         "timetz datetime datetime2 timestamp timestamptz int64 uint64 float64 datetime64 "
         "decimal64 timestamp_ns timestamp_ms timestamp_sec timestamp_tz",
         8},
        {"uuid int128 uint128 decimal128 ipv6", 16},
        {"int256 uint256 decimal256", 32}};
    const std::string_view word = name.substr(0, name.find(' '));
    for (const auto& [words, size] : fixedSizes)
        if (isOneOf(word, words))
            return size;

    const bool isFixedText = isOneOf(name, "char character nchar bpchar");
    if (!isFixedText && !isOneOf(word, "char character nchar varchar varchar2 nvarchar nvarchar2 "
                                       "national varying native fixedstring"))
        return std::nullopt;
    if (length)
        return std::clamp(*length, 1.0, limits::size);
    return isFixedText ? std::optional(1.0) : std::nullopt;
}

bool isTypeName(std::string_view word) {
    return typeSize(word, 1) || isOneOf(word, "text json jsonb blob bytea string");
}

} // namespace railway::importer
