// What stands in FROM: tables, views, subqueries and joins.
#include "core/import/sql/read_finder.h"

#include <utility>

namespace railway::importer {
namespace {

/// Stars over stars multiply the columns at each level.
constexpr std::size_t mostColumnsSeen = 2'000'000;

} // namespace

void ReadFinder::addSource(Node item, Scope& scope) {
    const Level level(depth_);
    const std::string_view type = item.key();
    if (type == "JoinExpr") {
        join(item, scope);
    } else if (type == "RangeTableSample") {
        addSource(item["relation"].inner(), scope);
    } else if (type == "RangeVar") {
        scope.relations.push_back(table(item, scope, true));
    } else if (type == "RangeSubselect") {
        Scope* visible = item["lateral"] ? &scope : scope.outer;
        scope.relations.push_back(aliased(query(item["subquery"].inner(), visible), item));
    } else if (item) {
        expression(item, scope);
        scope.relations.push_back(aliased({.isOpen = true}, item));
    }
}

void ReadFinder::join(Node node, Scope& scope) {
    const auto first = std::ssize(scope.relations);
    addSource(node["larg"].inner(), scope);
    const auto middle = std::ssize(scope.relations);
    addSource(node["rarg"].inner(), scope);
    expression(node["quals"], scope);
    if (node["jointype"].text() == "JOIN_INNER")
        scope.conditions.push_back(node["quals"]);

    const std::span sides = std::span(scope.relations).subspan(first);
    const auto shared = node["usingClause"].names();
    for (std::ptrdiff_t i = 0; i < std::ssize(sides) && (node["isNatural"] || !shared.empty());
         ++i) {
        const auto others =
            first + i < middle ? sides.subspan(middle - first) : sides.first(middle - first);
        for (const Output& column : sides[i].columns)
            if (std::ranges::find(shared, column.key) != shared.end() ||
                (node["isNatural"] && std::ranges::any_of(others, [&](auto& other) {
                     return other.column(column.key) != nullptr;
                 })))
                needs_.read(column);
    }
    if (node["alias"])
        mergeInto(scope, first, node);
}

/// (a JOIN b) AS j hides a and b.
void ReadFinder::mergeInto(Scope& scope, std::ptrdiff_t first, Node join) {
    Relation merged;
    for (Relation& side : std::span(scope.relations).subspan(first)) {
        needs_.settle(side);
        appendColumns(side, merged);
    }
    scope.relations.resize(first);
    scope.relations.push_back(aliased(std::move(merged), join));
}

/// A table that is written to counts as read only once an attribute of it is.
Relation ReadFinder::table(Node rangeVar, const Scope& scope, bool isRead) {
    const std::string_view key = rangeVar["relname"].text();
    Relation relation{.isOpen = true};
    if (const Relation* common = rangeVar["schemaname"] ? nullptr : scope.commonTable(key)) {
        relation = *common;
    } else if (const SqlTable* known = catalog_.find(rangeVar); known && known->view) {
        relation = view(*known);
    } else {
        if (known != nullptr)
            relation = stored(*known);
        (relation.range ? namesTable_ : namesOtherTable_) = true;
        if (relation.range && isRead)
            needs_.readTable();
    }
    needs_.use(std::exchange(relation.rows, -1));
    count(relation.columns.size());
    relation.alias = key;
    return aliased(std::move(relation), rangeVar);
}

Relation ReadFinder::stored(const SqlTable& table) {
    const SqlTable* imported = catalog_.importedWith(table);
    Relation relation;
    // A partition has the columns that its table has now, not those that it was made with.
    for (const SqlColumn& column : (imported != nullptr ? *imported : table).columns) {
        relation.columns.push_back({column.key, column.attribute, column.isTime});
        if (!column.inputs.empty())
            relation.columns.back().need = needs_.gather([&] {
                for (const int input : column.inputs)
                    needs_.read({column.key, input});
            });
    }
    if (imported != nullptr)
        relation.range = TimeBounds();
    return relation;
}

Relation ReadFinder::view(const SqlTable& table) {
    // A view that names itself meets this open entry, and goes no deeper.
    const auto [entry, isNew] = views_.try_emplace(&table, Relation{.isOpen = true});
    Relation& relation = entry->second;
    if (isNew) {
        const SearchPath outer = catalog_.searchPath();
        catalog_.setSearchPath(table.searchPath);
        relation.rows = needs_.gather([&] { relation = query(table.view->statement(), nullptr); });
        catalog_.setSearchPath(outer);
        relation.renameColumns(table.view->statement()["aliases"]);
    }
    return relation;
}

Relation ReadFinder::aliased(Relation relation, Node item) {
    if (const Node alias = item["alias"]) {
        relation.alias = alias["aliasname"].text();
        relation.renameColumns(alias["colnames"]);
    }
    return relation;
}

void ReadFinder::appendColumns(const Relation& from, Relation& to) {
    count(from.columns.size());
    to.columns.insert(to.columns.end(), from.columns.begin(), from.columns.end());
    to.isOpen = to.isOpen || from.isOpen;
}

void ReadFinder::count(std::size_t columns) {
    columnsSeen_ += columns;
    if (columnsSeen_ > mostColumnsSeen)
        throw StatementError("its subqueries have too many columns between them");
}

} // namespace railway::importer
