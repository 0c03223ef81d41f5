#include "core/import/sql/reads.h"

#include "core/import/sql/read_finder.h"
#include "core/import/sql/respelling.h"

#include <utility>

namespace railway::importer {
namespace {

/// Whether a result depends on rows that a condition further out would drop.
bool comparesRows(Node select) {
    return select["limitCount"] || select["limitOffset"] ||
           select["distinctClause"].inner().inner() ||
           select["targetList"].holds([](Node part) { return part.key() == "over"; });
}

} // namespace

StatementReads ReadFinder::find(Node statement) {
    consume(query(statement, nullptr));
    needs_.sumUp(reads_);
    reads_.isElsewhere = namesOtherTable_ && !namesTable_;
    return std::move(reads_);
}

void ReadFinder::consume(Relation result) {
    needs_.readAll(result);
    needs_.settle(result);
}

/// Within EXISTS, not even DISTINCT or UNION need the results.
Relation ReadFinder::query(Node node, Scope* outer, bool anyRowWillDo) {
    const Level level(depth_);
    const std::string_view type = node.key();
    if (const Node inner = node["query"]) // EXPLAIN, DECLARE, COPY (…), CREATE … AS
        return query(inner.inner(), outer);
    if (type == "CopyStmt")
        return copy(node);

    Scope common{outer};
    defineCommonTables(node["withClause"], common);
    Scope scope{&common};
    if (type == "InsertStmt")
        return insert(node, scope);
    if (node["larg"])
        return setOperation(node, common, anyRowWillDo);
    if (isOneOf(type, "UpdateStmt DeleteStmt MergeStmt")) {
        reads_.writes = true;
        scope.relations.push_back(table(node["relation"], scope, false));
    } else if (!isOneOf(type, "SelectStmt larg rarg")) {
        return {};
    }
    return select(node, scope, anyRowWillDo);
}

void ReadFinder::defineCommonTables(Node with, Scope& scope) {
    for (const Node item : with["ctes"]) {
        const Node definition = item.inner();
        const Node body = definition["ctequery"].inner();
        const std::string_view name = definition["ctename"].text();
        const bool recurs = with["recursive"] && body.holds([&](Node part) {
            return part.key() == "relname" && part.text() == name;
        });
        if (recurs)
            scope.commonTables[name] = {.isOpen = true};
        Relation result;
        const int rows = needs_.gather([&] {
            result = query(body, &scope);
            if (recurs || definition["ctematerialized"].text() == "CTEMaterializeAlways")
                needs_.readAll(result);
        });
        if (body.key() != "SelectStmt") {
            needs_.use(rows); // One that writes runs even if nothing names it.
            needs_.settle(result);
        }
        result.rows = rows;
        result.renameColumns(definition["aliascolnames"]);
        scope.commonTables[name] = std::move(result);
    }
}

/// An upsert reads the row that it meets.
Relation ReadFinder::insert(Node node, Scope& scope) {
    reads_.writes = true;
    consume(query(node["selectStmt"].inner(), scope.outer));
    const Node conflict = node["onConflictClause"];
    if (!conflict)
        return {.isOpen = true};
    scope.relations = {table(node["relation"], scope, false),
                       {.alias = "excluded", .isOpen = true}};
    expression(conflict, scope);
    for (const Node key : conflict["infer"]["indexElems"])
        if (const Output* column = scope.relations[0].column(key["IndexElem"]["name"].text()))
            needs_.read(*column);
    Relation result{.isOpen = true, .range = scope.relations[0].range};
    if (conflict["targetList"])
        for (const Node item : node["returningList"])
            addResult(item.inner(), scope, result);
    return result;
}

Relation ReadFinder::setOperation(Node node, Scope& scope, bool anyRowWillDo) {
    anyRowWillDo = anyRowWillDo && node["op"].text() == "SETOP_UNION";
    Relation left = query(node["larg"], &scope, anyRowWillDo);
    Relation right = query(node["rarg"], &scope, anyRowWillDo);
    needs_.settle(left);
    needs_.settle(right);
    const bool justAppends = node["all"] && node["op"].text() == "SETOP_UNION" &&
                             left.columns.size() == right.columns.size();
    if (!justAppends && !anyRowWillDo) {
        needs_.readAll(left);
        needs_.readAll(right);
    }
    count(left.columns.size());
    for (std::size_t i = 0; justAppends && i < left.columns.size(); ++i)
        left.columns[i].need = needs_.gather([&] {
            needs_.read(left.columns[i]);
            needs_.read(right.columns[i]);
        });
    Scope results{.outer = &scope, .relations = {left}};
    for (const Node item : node["sortClause"])
        ordering(item["SortBy"]["node"], results, left);
    return left;
}

Relation ReadFinder::copy(Node node) {
    if (node["is_from"]) {
        reads_.writes = true;
        return {};
    }
    Scope scope;
    Relation relation = table(node["relation"], scope, true);
    if (const auto listed = node["attlist"].names(); !listed.empty())
        std::erase_if(relation.columns, [&](const Output& column) {
            return std::ranges::find(listed, column.key) == listed.end();
        });
    return relation;
}

Relation ReadFinder::select(Node node, Scope& scope, bool anyRowWillDo) {
    const bool writes = !scope.relations.empty();
    for (const char* clause : {"fromClause", "usingClause"})
        for (const Node item : node[clause])
            addSource(item.inner(), scope);
    addSource(node["sourceRelation"].inner(), scope);
    // In UPDATE c … FROM calls c, the first c is the second.
    if (writes &&
        std::ranges::count(scope.relations, scope.relations[0].alias, &Relation::alias) > 1)
        scope.relations.erase(scope.relations.begin());

    Relation result;
    for (const Node item : node[writes ? "returningList" : "targetList"])
        addResult(item.inner(), scope, result);
    if (writes)
        expression(node["targetList"], scope);
    scope.results = &result;
    for (const char* clause : {"whereClause", "windowClause", "valuesLists", "limitCount",
                               "limitOffset", "joinCondition", "mergeWhenClauses"})
        expression(node[clause], scope);
    for (const Node item : node["groupClause"])
        grouping(item, scope, result);
    having(node["havingClause"], scope, result);
    for (const Node item : node["sortClause"])
        ordering(item["SortBy"]["node"], scope, result);
    for (const Node item : node["distinctClause"]) {
        if (item.inner())
            ordering(item, scope, result);
        else if (!anyRowWillDo)
            needs_.readAll(result);
    }

    scope.conditions.push_back(node["whereClause"]);
    narrowRanges(scope, result, !comparesRows(node));
    scope.results = nullptr;
    result.isOpen = result.isOpen || node["valuesLists"];
    return result;
}

/// One reading of the table stays open to the conditions of the query around this one.
void ReadFinder::narrowRanges(Scope& scope, Relation& result, bool passesOn) {
    const auto hasRange = [](const Relation& relation) { return relation.range.has_value(); };
    passesOn = passesOn && std::ranges::count_if(scope.relations, hasRange) == 1;
    for (Relation& relation : scope.relations) {
        const auto isTime = [&](Node column) {
            const Scope::Match match = scope.resolve(column["fields"].names());
            return match.relation == &relation && match.column && match.column->isTime;
        };
        if (!relation.range)
            continue;
        std::vector<TimeBounds> bounds{*relation.range};
        for (const Node condition : scope.conditions)
            bounds.push_back(timeBounds(condition, axis_, isTime));
        (passesOn ? result : relation).range = TimeBounds::allOf(std::move(bounds));
        if (!passesOn)
            needs_.settle(relation);
    }
}

StatementReads findReads(TokenSpan statement, Catalog& catalog, const TimeAxis& axis) {
    // A constant that respelling has changed is no longer one for which others can stand.
    Tokens respelled = respellQuery(statement);
    std::vector<int> changed;
    for (Token& token : respelled)
        if (token.position >= 0 && (token.kind != statement[token.position].kind ||
                                    token.text != statement[token.position].text))
            changed.push_back(std::exchange(token.position, -1));

    const SyntaxTree tree(std::move(respelled));
    StatementReads reads = ReadFinder(catalog, axis).find(tree.statement());
    reads.decisive.insert(reads.decisive.end(), changed.begin(), changed.end());
    if (statement.front().isAny("update delete") && tree.statement().key() == "SelectStmt") {
        reads.writes = true;
        reads.readsTable = !reads.attributes.empty();
    }
    return reads;
}

} // namespace railway::importer
