#include "core/import/cypher/cypher_reads.h"

namespace railway::importer {
namespace {

/// Real conditions are shallow. A deeper one gives no bound, which is always safe.
constexpr int mostDepth = 32;

/// The parts between these words, outside brackets of any kind and outside CASE.
std::vector<TokenSpan> splitAt(TokenSpan tokens, std::string_view words) {
    std::vector<TokenSpan> parts;
    std::size_t start = 0;
    int depth = 0;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        if (tokenAt(tokens, i - 1).is("."))
            continue;
        depth += tokens[i].isAny("( [ { case") ? 1 : tokens[i].isAny(") ] } end") ? -1 : 0;
        if (depth == 0 && tokens[i].isAny(words)) {
            parts.push_back(tokens.subspan(start, i - start));
            start = i + 1;
        }
    }
    parts.push_back(tokens.subspan(start));
    return parts;
}

/// 17, '2026-03-02' or datetime('2026-03-02').
std::optional<TimeConstant> constantIn(TokenSpan tokens) {
    if (tokens.size() == 4 && tokens[0].isAny("date datetime localdatetime timestamp") &&
        tokens[1].is("("))
        tokens = tokens.subspan(2, 1);
    if (tokens.size() != 1 || !tokens[0].isConstant())
        return std::nullopt;
    return TimeConstant{{tokens[0].text, tokens[0].position}};
}

struct BoundsReader {
    const SqlTable& table;
    const TimeAxis& axis;

    TimeBounds condition(TokenSpan tokens, const std::string& variable, int depth) const {
        if (depth > mostDepth || tokens.empty() || splitAt(tokens, "xor").size() > 1)
            return {};
        for (const std::string_view word : {"or", "and"}) {
            const std::vector<TokenSpan> parts = splitAt(tokens, word);
            if (parts.size() == 1)
                continue;
            std::vector<TimeBounds> bounds;
            bounds.reserve(parts.size());
            for (const TokenSpan part : parts)
                bounds.push_back(condition(part, variable, depth + 1));
            return word == "or" ? TimeBounds::anyOf(bounds) : TimeBounds::allOf(bounds);
        }
        if (tokens[0].is("(") && closingIndex(tokens, 0) == tokens.size() - 1)
            return condition(tokens.subspan(1, tokens.size() - 2), variable, depth + 1);
        // all(e IN edges WHERE …)
        if (tokens.size() > 7 && tokens[0].is("all") && tokens[4].text == variable &&
            tokens[5].is("where") && closingIndex(tokens, 1) == tokens.size() - 1)
            return condition(tokens.subspan(6, tokens.size() - 7), tokens[2].text, depth + 1);
        return tokens[0].is("not") ? TimeBounds() : comparisons(tokens, variable);
    }

    /// They may form a chain, as in a < e.at < b.
    TimeBounds comparisons(TokenSpan tokens, const std::string& variable) const {
        const auto isTime = [&](TokenSpan side) {
            const bool isProperty = side.size() == 3 && side[0].text == variable && side[1].is(".");
            const SqlColumn* column = isProperty ? table.column(sqlKey(side[2].text)) : nullptr;
            return column != nullptr && column->isTime;
        };
        const std::vector<TokenSpan> sides = splitAt(tokens, "= < <= > >= <>");
        std::vector<TimeBounds> bounds;
        for (std::size_t i = 1; i < sides.size(); ++i) {
            const std::string& sign = std::prev(sides[i].data())->key;
            const bool isMirrored = isTime(sides[i]);
            if (auto constant = constantIn(sides[isMirrored ? i - 1 : i]);
                constant && (isMirrored || isTime(sides[i - 1])))
                bounds.emplace_back(sign, std::move(*constant), axis.grain, isMirrored);
        }
        return TimeBounds::allOf(std::move(bounds));
    }
};

} // namespace

TimeBounds cypherBounds(TokenSpan condition, const std::string& variable, const SqlTable& table,
                        const TimeAxis& axis) {
    return BoundsReader{table, axis}.condition(condition, variable, 0);
}

} // namespace railway::importer
