#include "core/import/sql/scope.h"

namespace railway::importer {
namespace {

/// An empty `key` asks for the whole row.
std::optional<Scope::Match> inRelationNamed(Scope& start, std::string_view alias,
                                            std::string_view key) {
    for (Scope* scope = &start; scope != nullptr; scope = scope->outer)
        for (Relation& relation : scope->relations) {
            if (relation.alias != alias)
                continue;
            if (key.empty())
                return Scope::Match{&relation};
            if (const Output* column = relation.column(key))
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

const Output* Relation::column(std::string_view key) const {
    const auto found = std::ranges::find(columns, key, &Output::key);
    return found == columns.end() ? nullptr : &*found;
}

Scope::Match Scope::resolve(const std::vector<std::string_view>& fields) {
    for (std::size_t i = 0; i + 1 < fields.size(); ++i)
        if (const auto match = inRelationNamed(*this, fields[i], fields[i + 1]))
            return *match;

    const std::string_view key = fields.empty() ? "" : fields.front();
    bool mayExist = false;
    for (Scope* scope = this; scope != nullptr; scope = scope->outer) {
        for (Relation& relation : scope->relations) {
            if (const Output* column = relation.column(key))
                return {&relation, column};
            mayExist = mayExist || relation.isOpen;
        }
        if (const Output* result = scope->results ? scope->results->column(key) : nullptr)
            return {nullptr, result};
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
