#include "core/import/workload/shapes.h"

#include "core/import/cypher/cypher_reads.h"

namespace railway::importer {
namespace {

constexpr std::size_t mostBytesKept = std::size_t{64} << 20;

std::string constantsAt(const std::vector<int>& positions, TokenSpan statement) {
    std::string constants;
    for (const int position : positions)
        (constants += statement[position].text) += '\0';
    return constants;
}

} // namespace

void appendShape(std::string& key, TokenSpan statement) {
    for (const Token& token : statement) {
        const bool joinsOperator = token.kind == Token::Kind::Symbol && token.glued;
        key += static_cast<char>(joinsOperator ? '\t' : static_cast<char>(token.kind));
        // The grammar takes only a small whole number in some places, and 1.2.3 nowhere.
        if (token.kind == Token::Kind::Number)
            key.append(std::ranges::count(token.text, '.'), '.');
        else if (token.kind != Token::Kind::String)
            key += token.text;
    }
}

const ShapeReader::Reading& ShapeReader::read(Statement& statement) {
    if (bytesKept_ > mostBytesKept)
        forget();
    key_.assign(1, statement.isCypher ? 'c' : 's');
    for (const std::string& schema : catalog_.searchPath())
        (key_ += schema) += '\n';
    appendShape(key_, statement.tokens);

    const auto [entry, isNewShape] = shapes_.try_emplace(key_);
    Shape& shape = entry->second;
    if (const auto found = shape.readings.find(constantsAt(shape.decisive, statement.tokens));
        found != shape.readings.end()) {
        found->second.isNew = false;
        return found->second;
    }
    Reading reading = readAnew(statement);
    if (shape.decisive != reading.reads.decisive)
        shape = {reading.reads.decisive};
    const std::string constants = constantsAt(shape.decisive, statement.tokens);
    bytesKept_ += 4 * key_.size() + constants.size() + 40 * reading.reads.attributes.size() + 500;
    return shape.readings[constants] = std::move(reading);
}

ShapeReader::Reading ShapeReader::readAnew(Statement& statement) {
    Tokens& tokens = statement.tokens;
    for (int position = 0; position < std::ssize(tokens); ++position)
        tokens[position].position = tokens[position].isConstant() ? position : -1;
    try {
        return {statement.isCypher ? findCypherReads(tokens, catalog_.imported(), axis_)
                                   : findReads(tokens, catalog_, axis_)};
    } catch (const StatementError& error) {
        return {.fault = error.what()};
    }
}

void ShapeReader::forget() {
    if (!shapes_.empty())
        shapes_ = {};
    bytesKept_ = 0;
}

} // namespace railway::importer
