// The results of a query, the clauses that may name them, and expressions.
#include "core/import/sql/read_finder.h"
#include "core/import/sql/respelling.h"
#include "core/model/wording.h"

#include <algorithm>

namespace railway::importer {
namespace {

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

bool makesRows(Node value) {
    return value.holds([](Node part) {
        return part.key() == "funcname" && isOneOf(part.names().back(), functionsThatMakeRows);
    });
}

/// Whether a table with unknown columns is nearer than this one, and would have the first claim.
bool mayBeHidden(const Relation* owner, const Scope& start) {
    const auto isOwner = [&](const Relation& relation) { return &relation == owner; };
    for (const Scope* scope = &start; scope && std::ranges::none_of(scope->relations, isOwner);
         scope = scope->outer)
        if (std::ranges::any_of(scope->relations, &Relation::isOpen))
            return true;
    return false;
}

} // namespace

void ReadFinder::addResult(Node target, Scope& scope, Relation& result) {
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
bool ReadFinder::readNumbered(Node value, const Relation& result) {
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

void ReadFinder::grouping(Node value, Scope& scope, const Relation& result) {
    const Level level(depth_);
    if (const Node set = value["GroupingSet"] ? value.inner()["content"] : value["RowExpr"]["args"])
        for (const Node item : set)
            grouping(item, scope, result);
    else if (!readNumbered(value, result))
        expression(value, scope);
}

/// Returns whether the node is the bare name of a result.
bool ReadFinder::readNamed(Node columnRef, const Relation& result) {
    const auto fields = columnRef["fields"].names();
    const Output* named = fields.size() == 1 ? result.column(fields.front()) : nullptr;
    if (named != nullptr)
        needs_.read(*named);
    return named != nullptr;
}

/// In ORDER BY, the name of a result wins over that of a column.
void ReadFinder::ordering(Node value, Scope& scope, const Relation& result) {
    if (!readNumbered(value, result) && !readNamed(value["ColumnRef"], result))
        expression(value, scope);
}

/// So it does in HAVING, outside aggregates: there, a column must be grouped, and is read
/// anyway.
void ReadFinder::having(Node condition, Scope& scope, const Relation& result) {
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
void ReadFinder::expression(Node node, Scope& scope) {
    node.walk([&](Node part) { return readPart(part, scope); });
}

/// Returns whether the part's own parts are still to be read.
bool ReadFinder::readPart(Node part, Scope& scope) {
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

void ReadFinder::readColumn(const std::vector<std::string_view>& fields, Scope& scope) {
    const Scope::Match match = scope.resolve(fields);
    const std::string_view name = fields.back();
    if (match.column != nullptr) {
        needs_.read(*match.column);
        if (fields.size() == 1 && match.column->attribute >= 0 &&
            mayBeHidden(match.relation, scope))
            reads_.doubt = quotedName(name) +
                           " counts as read, but may be a column of the subquery's own table";
    } else if (match.relation != nullptr) {
        count(match.relation->columns.size());
        needs_.readAll(*match.relation);
    } else if (match.isUnknown && !name.empty() && !isBuiltInValue(name) &&
               !isOneOf(name, systemColumns)) {
        reads_.unknownColumns.emplace(name);
    }
}

} // namespace railway::importer
