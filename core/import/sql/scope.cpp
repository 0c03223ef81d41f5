#include "core/import/sql/scope.h"

namespace railway::importer {
namespace {

const Output* columnOf(const Relation& relation, std::string_view key) {
    const auto found = std::ranges::find(relation.columns, key, &Output::key);
    return found == relation.columns.end() ? nullptr : &*found;
}

/// An empty `key` asks for the whole row.
std::optional<Scope::Match> inRelationNamed(Scope& start, std::string_view alias,
                                            std::string_view key) {
    for (Scope* scope = &start; scope != nullptr; scope = scope->outer)
        for (Relation& relation : scope->relations) {
            if (relation.alias != alias)
                continue;
            if (key.empty())
                return Scope::Match{&relation};
            if (const Output* column = columnOf(relation, key))
                return Scope::Match{&relation, column};
            return Scope::Match{.isUnknown = !relation.isOpen};
        }
    return std::nullopt;
}

} // namespace

void Relation::renameColumns(Node names) {
    std::size_t index = 0;
    for (const std::string_view name : names.names()) {
        if (index == columns.size())
            columns.emplace_back();
        columns[index++].key = name;
    }
}

bool Relation::has(std::string_view key) const {
    return columnOf(*this, key) != nullptr;
}

Scope::Match Scope::resolve(const std::vector<std::string_view>& fields) {
    for (std::size_t i = 0; i + 1 < fields.size(); ++i)
        if (const auto match = inRelationNamed(*this, fields[i], fields[i + 1]))
            return *match;

    const std::string_view key = fields.empty() ? "" : fields.front();
    bool mayExist = false;
    for (Scope* scope = this; scope != nullptr; scope = scope->outer) {
        for (Relation& relation : scope->relations) {
            if (const Output* column = columnOf(relation, key))
                return {&relation, column};
            mayExist = mayExist || relation.isOpen;
        }
        if (std::ranges::find(scope->resultNames, key) != scope->resultNames.end())
            return {};
    }
    // A table's name alone is its whole row, unless it could be a column of an unknown table.
    return mayExist ? Match{} : inRelationNamed(*this, key, "").value_or(Match{.isUnknown = true});
}

const Relation* Scope::commonTable(std::string_view key) const {
    for (const Scope* scope = this; scope != nullptr; scope = scope->outer)
        if (const auto found = scope->commonTables.find(key); found != scope->commonTables.end())
            return &found->second;
    return nullptr;
}

} // namespace railway::importer
