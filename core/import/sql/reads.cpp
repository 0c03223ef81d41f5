#include "core/import/sql/reads.h"

#include "core/import/sql/needs.h"
#include "core/import/sql/respelling.h"

#include <utility>

namespace railway::importer {
namespace {

constexpr int mostDepth = 2000;
/// Stars over stars multiply the columns at each level.
constexpr std::size_t mostColumnsSeen = 2'000'000;

constexpr std::string_view systemColumns =
    "rowid _rowid_ rownum oid ctid xmin xmax tableoid sysdate utc_date utc_time utc_timestamp";
constexpr std::string_view aggregates =
    "count sum avg min max total group_concat every bool_and bool_or bit_and bit_or bit_xor std "
    "stddev stddev_pop stddev_samp variance var_pop var_samp any_value median uniq quantile";
constexpr std::string_view functionsThatMakeRows =
    "unnest generate_series generate_subscripts regexp_matches regexp_split_to_table json_each "
    "jsonb_each json_array_elements jsonb_array_elements jsonb_array_elements_text arrayjoin";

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

bool isAggregate(Node call) {
    const std::string_view name = call["funcname"].names().back();
    return isOneOf(name, aggregates) || name.ends_with("agg") ||
           isOneOf(name, "countif sumif avgif") || call["agg_distinct"] || call["agg_filter"] ||
           call["agg_order"];
}

template <typename Test>
bool holdsAny(Node node, Test test) {
    bool found = false;
    node.walk([&](Node part) { return !(found = found || test(part)); });
    return found;
}

bool makesRows(Node value) {
    return holdsAny(value, [](Node part) {
        return part.key() == "funcname" && isOneOf(part.names().back(), functionsThatMakeRows);
    });
}

/// A query reads what decides its rows at once, and each of its results only if that is used.
class ReadFinder {
public:
    ReadFinder(Catalog& catalog, const TimeAxis& axis) : catalog_(catalog), axis_(axis) {}

    StatementReads find(Node statement) {
        consume(query(statement, nullptr));
        needs_.sumUp(reads_);
        reads_.isElsewhere = namesOtherTable_ && !namesTable_;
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

    void consume(Relation result) {
        needs_.readAll(result);
        needs_.settle(result);
    }

    /// Within EXISTS, not even DISTINCT or UNION need the results.
    Relation query(Node node, Scope* outer, bool anyRowWillDo = false) {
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

    void defineCommonTables(Node with, Scope& scope) {
        for (const Node item : with["ctes"]) {
            const Node definition = item.inner();
            const Node body = definition["ctequery"].inner();
            const std::string_view name = definition["ctename"].text();
            const bool recurs = with["recursive"] && holdsAny(body, [&](Node part) {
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
    Relation insert(Node node, Scope& scope) {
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

    Relation setOperation(Node node, Scope& scope, bool anyRowWillDo) {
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

    Relation copy(Node node) {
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

    Relation select(Node node, Scope& scope, bool anyRowWillDo) {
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
        narrowRanges(scope, result, !node["limitCount"] && !node["limitOffset"]);
        scope.results = nullptr;
        result.isOpen = result.isOpen || node["valuesLists"];
        return result;
    }

    void addSource(Node item, Scope& scope) {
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

    void join(Node node, Scope& scope) {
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
    void mergeInto(Scope& scope, std::ptrdiff_t first, Node join) {
        Relation merged;
        for (Relation& side : std::span(scope.relations).subspan(first)) {
            needs_.settle(side);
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

    Relation stored(const SqlTable& table) {
        const SqlTable* imported = catalog_.importedWith(table);
        Relation relation;
        // A partition has the columns that its table has now, not those that it was made with.
        for (const SqlColumn& column : (imported != nullptr ? *imported : table).columns)
            relation.columns.push_back({column.key, column.attribute, column.isTime});
        if (imported != nullptr)
            relation.range = TimeBounds();
        return relation;
    }

    Relation view(const SqlTable& table) {
        // A view that names itself meets this open entry, and goes no deeper.
        const auto [entry, isNew] = views_.try_emplace(&table, Relation{.isOpen = true});
        Relation& relation = entry->second;
        if (isNew) {
            const SearchPath outer = catalog_.searchPath();
            catalog_.setSearchPath(table.searchPath);
            relation.rows =
                needs_.gather([&] { relation = query(table.view->statement(), nullptr); });
            catalog_.setSearchPath(outer);
            relation.renameColumns(table.view->statement()["aliases"]);
        }
        return relation;
    }

    static Relation aliased(Relation relation, Node item) {
        if (const Node alias = item["alias"]) {
            relation.alias = alias["aliasname"].text();
            relation.renameColumns(alias["colnames"]);
        }
        return relation;
    }

    void addResult(Node target, Scope& scope, Relation& result) {
        const Node value = target["val"];
        const auto fields = value["ColumnRef"]["fields"].names();
        if (isStar(value)) {
            const Relation* named = fields.size() > 1 ? scope.resolve(fields).relation : nullptr;
            for (const Relation& relation : scope.relations)
                if (fields.size() == 1 || &relation == named)
                    appendColumns(relation, result);
            return;
        }
        // SQLite, MySQL and ClickHouse let a result use those before it.
        scope.results = &result;
        const int need = needs_.gather([&] { expression(target, scope); });
        const Output* source = fields.empty() ? nullptr : scope.resolve(fields).column;
        result.columns.push_back({resultName(target), -1, source && source->isTime, need});
        if (makesRows(value))
            needs_.use(need);
    }

    /// Returns whether the value is the number of a result. Digests hide which.
    bool readNumbered(Node value, const Relation& result) {
        const Node constant = value["A_Const"];
        if (!constant && !value["ParamRef"])
            return false;
        const int number = constant["ival"]["ival"].number();
        if (constant.position() >= 0)
            reads_.decisive.push_back(constant.position());
        if (!constant || result.isOpen)
            needs_.readAll(result);
        else if (number >= 1 && number <= std::ssize(result.columns))
            needs_.read(result.columns[number - 1]);
        return true;
    }

    void grouping(Node value, Scope& scope, const Relation& result) {
        const Level level(depth_);
        if (const Node set =
                value["GroupingSet"] ? value.inner()["content"] : value["RowExpr"]["args"])
            for (const Node item : set)
                grouping(item, scope, result);
        else if (!readNumbered(value, result))
            expression(value, scope);
    }

    /// Returns whether the node is the bare name of a result.
    bool readNamed(Node columnRef, const Relation& result) {
        const auto fields = columnRef["fields"].names();
        const Output* named = fields.size() == 1 ? result.column(fields.front()) : nullptr;
        if (named != nullptr)
            needs_.read(*named);
        return named != nullptr;
    }

    /// In ORDER BY, the name of a result wins over that of a column.
    void ordering(Node value, Scope& scope, const Relation& result) {
        if (!readNumbered(value, result) && !readNamed(value["ColumnRef"], result))
            expression(value, scope);
    }

    /// So it does in HAVING, outside aggregates: there, a column must be grouped, and is read
    /// anyway.
    void having(Node condition, Scope& scope, const Relation& result) {
        condition.walk([&](Node part) {
            if (part.key() == "FuncCall" && isAggregate(part)) {
                if (readPart(part, scope))
                    expression(part, scope);
                return false;
            }
            return !(part.key() == "ColumnRef" && readNamed(part, result)) && readPart(part, scope);
        });
    }

    /// A loop rather than a recursion, as chains of operators can be very long.
    void expression(Node node, Scope& scope) {
        node.walk([&](Node part) { return readPart(part, scope); });
    }

    /// Returns whether the part's own parts are still to be read.
    bool readPart(Node part, Scope& scope) {
        if (part.key() == "ColumnRef") {
            readColumn(part["fields"].names(), scope);
        } else if (part.key() == "SubLink") {
            expression(part["testexpr"], scope);
            const bool exists = part["subLinkType"].text() == "EXISTS_SUBLINK";
            Relation result = query(part["subselect"].inner(), &scope, exists);
            if (exists)
                result.columns.clear();
            consume(std::move(result));
        } else {
            return part.key() != "FuncCall" || !isStar(part["args"].inner()) ||
                   part["funcname"].names().back() != "count";
        }
        return false;
    }

    void readColumn(const std::vector<std::string_view>& fields, Scope& scope) {
        const Scope::Match match = scope.resolve(fields);
        const std::string_view name = fields.back();
        if (match.column != nullptr) {
            needs_.read(*match.column);
        } else if (match.relation != nullptr) {
            count(match.relation->columns.size());
            needs_.readAll(*match.relation);
        } else if (match.isUnknown && !name.empty() && !isBuiltInValue(name) &&
                   !isOneOf(name, systemColumns)) {
            reads_.unknownColumns.emplace(name);
        }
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

    Catalog& catalog_;
    const TimeAxis& axis_;
    StatementReads reads_;
    std::map<const SqlTable*, Relation> views_;
    Needs needs_;
    bool namesTable_ = false;
    bool namesOtherTable_ = false;
    int depth_ = 0;
    std::size_t columnsSeen_ = 0;
};

} // namespace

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
