#include "core/import/sql/reads.h"

#include "core/import/sql/scope.h"

#include <utility>

namespace railway::importer {
namespace {

constexpr int mostDepth = 2000;
/// Stars over stars multiply the columns at each level.
constexpr std::size_t mostColumnsSeen = 2'000'000;

/// The name that a result column has without AS.
std::string_view resultName(Node target) {
    if (const Node name = target["name"])
        return name.text();
    Node value = target["val"];
    while (value["TypeCast"])
        value = value["TypeCast"]["arg"];
    const auto names =
        (value["FuncCall"] ? value["FuncCall"]["funcname"] : value["ColumnRef"]["fields"]).names();
    return names.empty() ? "" : names.back();
}

bool isStar(Node value) {
    const auto fields = value["ColumnRef"]["fields"].names();
    return !fields.empty() && fields.back().empty();
}

class ReadFinder {
public:
    ReadFinder(Catalog& catalog, const TimeAxis& axis) : catalog_(catalog), axis_(axis) {}

    StatementReads find(Node statement) {
        Relation result = query(statement, nullptr, true);
        settle(result);
        if (!anyRange_)
            reads_.range = {};
        return std::move(reads_);
    }

private:
    class Level {
    public:
        explicit Level(int& depth) : depth_(depth) {
            if (++depth_ > mostDepth)
                throw StatementError("it nests more than " + countText(mostDepth, "level") +
                                     " deep");
        }
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level() { --depth_; }

    private:
        int& depth_;
    };

    /// Within EXISTS a star reads nothing, though a column that is named through it does.
    Relation query(Node node, Scope* outer, bool starReads) {
        const Level level(depth_);
        const std::string_view type = node.key();
        if (const Node inner = node["query"]) // EXPLAIN, PREPARE, DECLARE, COPY (…), CREATE … AS
            return query(inner.inner(), outer, starReads);
        if (type == "CopyStmt")
            return copy(node);

        Scope common{outer};
        defineCommonTables(node["withClause"], common);
        Scope scope{&common};
        if (type == "InsertStmt") {
            reads_.writes = true;
            Relation rows = query(node["selectStmt"].inner(), &common, true);
            settle(rows);
            return {.isOpen = true};
        }
        if (node["larg"])
            return setOperation(node, common, starReads);
        if (isOneOf(type, "UpdateStmt DeleteStmt MergeStmt")) {
            reads_.writes = true;
            scope.relations.push_back(table(node["relation"], scope, false));
        } else if (!isOneOf(type, "SelectStmt larg rarg")) {
            return {};
        }
        return select(node, scope, starReads);
    }

    void defineCommonTables(Node with, Scope& scope) {
        for (const Node item : with["ctes"]) {
            const Node definition = item.inner();
            const std::string_view name = definition["ctename"].text();
            if (with["recursive"])
                scope.commonTables[name] = {.isOpen = true};
            Relation result = query(definition["ctequery"].inner(), &scope, true);
            result.renameColumns(definition["aliascolnames"]);
            scope.commonTables[name] = std::move(result);
        }
    }

    Relation setOperation(Node node, Scope& scope, bool starReads) {
        Relation left = query(node["larg"], &scope, starReads);
        Relation right = query(node["rarg"], &scope, starReads);
        settle(left);
        settle(right);
        return left;
    }

    Relation copy(Node node) {
        if (node["is_from"]) {
            reads_.writes = true;
            return {};
        }
        Scope scope;
        Relation relation = table(node["relation"], scope, true);
        const auto listed = node["attlist"].names();
        for (const Output& column : relation.columns)
            if (listed.empty() || std::ranges::find(listed, column.key) != listed.end())
                read(column);
        return relation;
    }

    Relation select(Node node, Scope& scope, bool starReads) {
        for (const char* clause : {"fromClause", "usingClause"})
            for (const Node item : node[clause])
                addSource(item.inner(), scope, starReads);
        addSource(node["sourceRelation"].inner(), scope, starReads);

        Relation result;
        for (const char* clause : {"targetList", "returningList"})
            for (const Node item : node[clause])
                addResult(item.inner(), scope, starReads, result);
        for (const Output& column : result.columns)
            scope.resultNames.push_back(column.key);
        for (const char* clause :
             {"whereClause", "groupClause", "havingClause", "windowClause", "valuesLists",
              "limitCount", "limitOffset", "joinCondition", "mergeWhenClauses"})
            expression(node[clause], scope);
        for (const Node item : node["sortClause"])
            ordering(item["SortBy"]["node"], scope, result);
        for (const Node item : node["distinctClause"])
            ordering(item, scope, result);

        scope.conditions.push_back(node["whereClause"]);
        narrowRanges(scope, result, !node["limitCount"] && !node["limitOffset"]);
        result.isOpen = result.isOpen || node["valuesLists"];
        return result;
    }

    void addSource(Node item, Scope& scope, bool starReads) {
        const Level level(depth_);
        const std::string_view type = item.key();
        if (type == "JoinExpr") {
            join(item, scope, starReads);
        } else if (type == "RangeTableSample") {
            addSource(item["relation"].inner(), scope, starReads);
        } else if (type == "RangeVar") {
            scope.relations.push_back(table(item, scope, true));
        } else if (type == "RangeSubselect") {
            Scope* visible = item["lateral"] ? &scope : scope.outer;
            scope.relations.push_back(
                aliased(query(item["subquery"].inner(), visible, starReads), item));
        } else if (item) {
            expression(item, scope);
            scope.relations.push_back(aliased({.isOpen = true}, item));
        }
    }

    void join(Node node, Scope& scope, bool starReads) {
        const auto first = std::ssize(scope.relations);
        addSource(node["larg"].inner(), scope, starReads);
        const auto middle = std::ssize(scope.relations);
        addSource(node["rarg"].inner(), scope, starReads);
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
                         return other.has(column.key);
                     })))
                    read(column);
        }
        if (node["alias"])
            mergeInto(scope, first, node);
    }

    /// (a JOIN b) AS j hides a and b.
    void mergeInto(Scope& scope, std::ptrdiff_t first, Node join) {
        Relation merged;
        for (Relation& side : std::span(scope.relations).subspan(first)) {
            settle(side);
            appendColumns(side, merged);
        }
        scope.relations.resize(first);
        scope.relations.push_back(aliased(std::move(merged), join));
    }

    /// A table that is written to counts as read only once an attribute of it is.
    Relation table(Node rangeVar, const Scope& scope, bool isRead) {
        const std::string_view key = rangeVar["relname"].text();
        Relation relation{.isOpen = true};
        if (const Relation* common = rangeVar["schemaname"] ? nullptr : scope.commonTable(key)) {
            relation = *common;
        } else if (const SqlTable* known = catalog_.find(rangeVar); known && known->view) {
            relation = view(*known);
        } else if (known != nullptr) {
            relation.isOpen = false;
            relation.columns.reserve(known->columns.size());
            for (const SqlColumn& column : known->columns)
                relation.columns.push_back({column.key, column.attribute, column.isTime});
            if (known->isImported)
                relation.range = TimeRange();
            reads_.readsTable = reads_.readsTable || (known->isImported && isRead);
        }
        count(relation.columns.size());
        relation.alias = key;
        return aliased(std::move(relation), rangeVar);
    }

    Relation view(const SqlTable& table) {
        // A view that names itself meets this open entry, and goes no deeper.
        const auto [entry, isNew] = views_.try_emplace(&table, Relation{.isOpen = true});
        if (isNew) {
            entry->second = query(table.view->statement(), nullptr, true);
            entry->second.renameColumns(table.view->statement()["aliases"]);
        }
        return entry->second;
    }

    static Relation aliased(Relation relation, Node item) {
        if (const Node alias = item["alias"]) {
            relation.alias = alias["aliasname"].text();
            relation.renameColumns(alias["colnames"]);
        }
        return relation;
    }

    void addResult(Node target, Scope& scope, bool starReads, Relation& result) {
        const Node value = target["val"];
        const auto fields = value["ColumnRef"]["fields"].names();
        if (!isStar(value)) {
            expression(target, scope);
            const Output* source = fields.empty() ? nullptr : scope.resolve(fields).column;
            result.columns.push_back({resultName(target), -1, source && source->isTime});
            return;
        }
        const Relation* named = fields.size() > 1 ? scope.resolve(fields).relation : nullptr;
        for (const Relation& relation : scope.relations)
            if (fields.size() == 1 || &relation == named) {
                appendColumns(relation, result);
                if (starReads)
                    readAll(relation);
            }
    }

    /// In ORDER BY, the name of a result wins over that of a column.
    void ordering(Node value, Scope& scope, const Relation& result) {
        const auto fields = value["ColumnRef"]["fields"].names();
        if (fields.size() != 1 || !result.has(fields.front()))
            expression(value, scope);
    }

    /// A loop rather than a recursion, as chains of operators can be very long.
    void expression(Node node, Scope& scope) {
        node.walk([&](Node part) {
            if (part.key() == "ColumnRef") {
                readColumn(part["fields"].names(), scope);
            } else if (part.key() == "SubLink") {
                expression(part["testexpr"], scope);
                const bool exists = part["subLinkType"].text() == "EXISTS_SUBLINK";
                Relation result = query(part["subselect"].inner(), &scope, !exists);
                settle(result);
            } else {
                return part.key() != "FuncCall" || !isStar(part["args"].inner()) ||
                       part["funcname"].names().back() != "count";
            }
            return false;
        });
    }

    void readColumn(const std::vector<std::string_view>& fields, Scope& scope) {
        const Scope::Match match = scope.resolve(fields);
        if (match.column != nullptr)
            read(*match.column);
        else if (match.relation != nullptr)
            readAll(*match.relation);
        else if (match.isUnknown && !fields.back().empty())
            reads_.unknownColumns.emplace(fields.back());
    }

    void read(const Output& column) {
        if (column.attribute < 0)
            return;
        reads_.attributes.insert(column.attribute);
        reads_.readsTable = true;
    }

    void readAll(const Relation& relation) {
        for (const Output& column : relation.columns)
            read(column);
    }

    void appendColumns(const Relation& from, Relation& to) {
        count(from.columns.size());
        to.columns.insert(to.columns.end(), from.columns.begin(), from.columns.end());
        to.isOpen = to.isOpen || from.isOpen;
    }

    void count(std::size_t columns) {
        if ((columnsSeen_ += columns) > mostColumnsSeen)
            throw StatementError("its subqueries have too many columns between them");
    }

    /// One reading of the table stays open to the conditions of the query around this one.
    void narrowRanges(Scope& scope, Relation& result, bool passesOn) {
        const auto hasRange = [](const Relation& relation) { return relation.range.has_value(); };
        passesOn = passesOn && std::ranges::count_if(scope.relations, hasRange) == 1;
        for (Relation& relation : scope.relations) {
            const auto isTime = [&](Node column) {
                const Scope::Match match = scope.resolve(column["fields"].names());
                return match.relation == &relation && match.column && match.column->isTime;
            };
            for (const Node condition : scope.conditions)
                if (relation.range)
                    relation.range = relation.range->within(timeBounds(condition, axis_, isTime));
            if (passesOn && relation.range)
                result.range = relation.range;
            else
                settle(relation);
        }
    }

    /// Adds the relation's range to that of the statement, for good.
    void settle(Relation& relation) {
        if (const auto range = std::exchange(relation.range, std::nullopt)) {
            reads_.range = reads_.range.joined(*range);
            anyRange_ = true;
        }
    }

    Catalog& catalog_;
    const TimeAxis& axis_;
    StatementReads reads_;
    std::map<const SqlTable*, Relation> views_;
    bool anyRange_ = false;
    int depth_ = 0;
    std::size_t columnsSeen_ = 0;
};

} // namespace

StatementReads findReads(Node statement, Catalog& catalog, const TimeAxis& axis) {
    return ReadFinder(catalog, axis).find(statement);
}

} // namespace railway::importer
