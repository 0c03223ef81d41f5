#include "core/import/sql/respelling.h"

#include "core/import/sql/column_types.h"

#include <utility>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

constexpr std::string_view timeUnits =
    "microsecond second minute hour day week month quarter year day_hour day_minute day_second "
    "hour_minute hour_second minute_second year_month";

constexpr std::string_view clauseWords =
    "select from where group having order limit offset window union except intersect";
constexpr std::string_view joinWords = "join inner left right full cross natural on using";
/// A text after one of these is a value, and after any other name, the name of a result.
constexpr std::string_view wordsBeforeValue =
    "select distinct all as like ilike regexp rlike glob escape to and or xor not then else "
    "between zone collate interval binary uescape from inet cidr point money name bit xml regclass";
/// Functions of MySQL and SQLite that newer parsers take for syntax, with other arguments.
constexpr std::string_view jsonFunctions =
    "json json_array json_arrayagg json_object json_objectagg json_exists json_query json_value";

class QueryRespeller {
public:
    explicit QueryRespeller(TokenSpan tokens) : tokens_(tokens) {}

    Tokens respell() {
        result_.reserve(tokens_.size());
        while (next_ < tokens_.size()) {
            // After a dot, a keyword is a name.
            const bool isKeyword = ahead(0).kind == Kind::Word && !last().is(".");
            if (next_ == intervalUnit_)
                ++next_;
            else if (!(isKeyword
                           ? dropHint() || dropTop() || respellClause() || respellClickHouse() ||
                                 respellOperator() || respellInterval() || respellValue()
                           : respellSymbol()))
                keep();
        }
        endJoin();
        return std::move(result_);
    }

private:
    /// What is known inside one pair of parentheses.
    struct Level {
        bool isSelect = false;
        bool inResults = false;
        bool inFrom = false;
        bool inWhere = false;
        bool inGroupBy = false;
        bool lacksOn = false;
        bool isSource = false; ///< A subquery in FROM.
    };

    const Token& ahead(std::size_t offset) const { return tokenAt(tokens_, next_ + offset); }
    const Token& last() const { return tokenAt(result_, result_.size() - 1); }

    void keep() {
        const Token& token = tokens_[next_++];
        if (token.is("("))
            open();
        else if (token.is(")"))
            endJoin();
        else if (token.kind == Kind::Word && !last().is("."))
            followClauses(token);
        result_.push_back(token);
        if (token.is(")") && levels_.size() > 1)
            close();
    }

    void followClauses(const Token& word) {
        Level& level = levels_.back();
        if (word.isAny("join on using"))
            level.lacksOn = word.is("join") && !needsNoCondition();
        if (!word.isAny(clauseWords))
            return;
        endJoin();
        level.isSelect = level.isSelect || word.is("select");
        level.inFrom = word.is("from") && level.isSelect && !last().is("distinct");
        level.inResults = word.is("select");
        level.inWhere = word.is("where");
        level.inGroupBy = word.is("group");
    }

    void open() {
        const bool isSource = levels_.back().inFrom && last().isAny("from join , lateral (");
        const bool isQuery = ahead(0).isAny("select with values") || startsSetOperation();
        levels_.push_back({.inFrom = isSource && !isQuery, .isSource = isSource && isQuery});
    }

    /// PostgreSQL wants an alias for each subquery in FROM, so those without get one.
    void close() {
        const Token& next = ahead(0);
        if (levels_.back().isSource &&
            (!next.isName() || next.isAny(clauseWords) || next.isAny(joinWords)))
            result_.push_back({Kind::QuotedName, "unnamed subquery"});
        levels_.pop_back();
    }

    /// For the JOIN that comes next, as in NATURAL LEFT OUTER JOIN.
    bool needsNoCondition() const {
        std::size_t word = result_.size() - 1;
        while (tokenAt(result_, word).isAny("inner left right full outer"))
            --word;
        return tokenAt(result_, word).isAny("cross natural");
    }

    /// Elsewhere, a join may leave its condition to the WHERE clause.
    void endJoin() {
        if (std::exchange(levels_.back().lacksOn, false))
            replace(0, {keyword("on"), keyword("true")});
    }

    /// Whether the parenthesis that was just opened goes on as in ((SELECT …) UNION …).
    bool startsSetOperation() const {
        return levels_.size() < 20 && ahead(0).is("(") &&
               tokenAt(tokens_, closingIndex(tokens_, next_) + 1).isAny("union except intersect");
    }

    /// Puts some tokens in place of the next `count`.
    bool replace(std::size_t count, std::initializer_list<Token> replacement = {}) {
        result_.insert(result_.end(), replacement);
        next_ += count;
        return true;
    }
    bool dropThroughParentheses(std::size_t offset) {
        while (offset < 6 && !ahead(offset).is("("))
            ++offset;
        return ahead(offset).is("(") && replace(closingIndex(tokens_, next_ + offset) + 1 - next_);
    }

    bool dropHint() {
        const Token& word = ahead(0);
        if (word.key.starts_with("sql_") && last().isAny("select distinct") &&
            word.isAny("sql_no_cache sql_cache sql_calc_found_rows sql_small_result "
                       "sql_big_result sql_buffer_result"))
            return replace(1);
        if ((ahead(1).is("index") || ahead(1).is("key")) && word.isAny("use force ignore"))
            return dropThroughParentheses(2);
        if (word.is("with") && ahead(1).is("(") && ahead(2).is("nolock"))
            return dropThroughParentheses(1);
        if (word.is("indexed") && ahead(1).is("by"))
            return replace(3);
        if ((word.is("not") && ahead(1).is("indexed")) ||
            (word.is("with") && ahead(1).is("rollup")))
            return replace(2);
        if (word.is("lock") && ahead(1).is("in") && ahead(2).is("share"))
            return replace(4);
        if (levels_.back().inGroupBy && word.isAny("asc desc"))
            return replace(1);
        if (word.is("partition") && ahead(1).is("(") && levels_.back().inFrom)
            return dropThroughParentheses(1);
        if (word.is("ignore") && last().isAny("insert update delete"))
            return replace(1);
        if (last().is("explain") &&
            ((word.is("query") && ahead(1).is("plan")) || word.is("format")))
            return replace(word.is("format") ? 3 : 2);
        return word.is("or") && last().isAny("insert update") && replace(2);
    }

    /// SQL Server's TOP 10, TOP (10) PERCENT or TOP (@n) WITH TIES.
    bool dropTop() {
        if (!ahead(0).is("top") || !last().isAny("select distinct all update delete"))
            return false;
        std::size_t end = 2;
        if (ahead(1).is("("))
            end = closingIndex(tokens_, next_ + 1) + 1 - next_;
        else if (ahead(1).kind != Kind::Number && ahead(1).kind != Kind::Placeholder)
            return false;
        if (ahead(end).isAny(", as") || (ahead(end).is("from") && !last().is("delete")))
            return false;
        end += ahead(end).is("percent") ? 1 : 0;
        return replace(end + (ahead(end).is("with") && ahead(end + 1).is("ties") ? 2 : 0));
    }

    bool respellClickHouse() {
        const Token& word = ahead(0);
        Level& level = levels_.back();
        if (word.is("prewhere") && level.inFrom) {
            followClauses(keyword("where"));
            return replace(1, {keyword("where")});
        }
        if (word.is("where") && level.inWhere && outerIndex(tokens_, "prewhere") < next_)
            return replace(1, {keyword("and")});
        if (level.inFrom && !last().isAny("from join , as") &&
            (word.text == "FINAL" || (word.isAny("any asof") && ahead(1).isAny(joinWords))))
            return replace(1);
        if (level.inFrom && word.is("sample") && ahead(1).kind == Kind::Number)
            return replace(2);
        if (word.is("global") && ahead(1).isAny("in join any left inner"))
            return replace(1);
        const bool isLast = levels_.size() == 1 && level.isSelect && !level.inResults &&
                            ahead(1).kind == Kind::Word && !last().isAny("from join , by");
        if (isLast && ((word.is("settings") && ahead(2).is("=")) ||
                       (word.is("format") && ahead(2).kind == Kind::End &&
                        !ahead(1).isAny("asc desc isnull notnull"))))
            return replace(tokens_.size() - next_);
        return false;
    }

    bool respellClause() {
        const Token& word = ahead(0);
        if (word.is("distinctrow"))
            return replace(1, {keyword("distinct")});
        if (word.is("into") && levels_.back().isSelect &&
            (ahead(1).isAny("outfile dumpfile") || ahead(1).kind == Kind::Placeholder))
            return replace(outerIndex(tokens_, "from", next_) - next_);
        if (word.is("straight_join"))
            return last().is("select") ? replace(1) : replace(1, {keyword("join")});
        if (word.is("limit") && ahead(2).is(","))
            return replace(3, {word, ahead(1), keyword("offset")});
        if (word.is("as") && ahead(1).kind == Kind::String)
            return replace(2, {word, quoted(ahead(1))});
        if (word.is("in") && ahead(1).kind == Kind::Placeholder)
            return replace(2, {word, keyword("("), ahead(1), keyword(")")});
        if (word.is("using") && ahead(1).kind == Kind::Word && ahead(2).is(")") &&
            ahead(1).isAny("utf8 utf8mb3 utf8mb4 latin1 ascii binary"))
            return replace(2);
        return word.is("separator") && ahead(1).kind == Kind::String && replace(2);
    }

    bool respellOperator() {
        const Token& word = ahead(0);
        const bool betweenValues = !last().isAny("select , ( by where and or on") &&
                                   !ahead(1).isAny("from , ( ) = < > as") &&
                                   ahead(1).kind != Kind::End;
        if (word.isAny("regexp rlike glob") && betweenValues)
            return replace(1, {keyword("like")});
        if (word.is("is") && ahead(ahead(1).is("not") ? 2 : 1).kind == Kind::Placeholder)
            return replace(ahead(1).is("not") ? 2 : 1, {keyword("=")});
        if (word.isAny("div mod xor") && betweenValues)
            return replace(1, {keyword(word.is("xor") ? "or" : "/")});
        return word.is("against") && last().is(")") && dropThroughParentheses(1);
    }

    /// MySQL puts any expression between INTERVAL and the unit.
    bool respellInterval() {
        if (!ahead(0).is("interval"))
            return false;
        const std::size_t value = ahead(1).isAny("- +") ? 2 : 1;
        if (ahead(value).isConstant() && ahead(value + 1).isAny(timeUnits)) {
            Token length = ahead(value);
            length.kind = Kind::String;
            length.text = (ahead(1).is("-") ? "-" : "") + length.text + " " + ahead(value + 1).key;
            return replace(value + 2, {ahead(0), length});
        }
        if (ahead(1).kind == Kind::String || ahead(1).isAny(", ) * / from as"))
            return false;
        for (std::size_t end = value; end < 100;) {
            end += ahead(end).isName() && ahead(end + 1).is("(") ? 1 : 0;
            end = ahead(end).is("(") ? closingIndex(tokens_, next_ + end) + 1 - next_ : end + 1;
            if (ahead(end).isAny(timeUnits)) {
                intervalUnit_ = next_ + end;
                return replace(1);
            }
            if (!ahead(end++).isAny("+ - * / ."))
                break;
        }
        return false;
    }

    bool respellValue() {
        const Token& word = ahead(0);
        // pg_stat_statements turns DATE '2026-03-01' into DATE $1.
        if (ahead(1).kind == Kind::Placeholder &&
            word.isAny("interval date time timestamp timestamptz"))
            return replace(1);
        if (word.is("extract") && ahead(2).kind == Kind::Placeholder)
            return replace(3, {word, ahead(1), keyword("year")});
        if (ahead(3).is(",") && ahead(2).isAny(timeUnits) &&
            word.isAny("timestampdiff timestampadd"))
            return replace(4, {word, ahead(1)});
        if (ahead(1).isAny("int integer") && word.isAny("signed unsigned"))
            return replace(1);
        const bool isName = ahead(1).is("(") ? word.isAny(jsonFunctions) && hasPlainArguments()
                                             : isBuiltInValue(word.key);
        return isName && replace(1, {quoted(word)});
    }

    /// Rather than those of standard SQL, as in json_object('a' VALUE b).
    bool hasPlainArguments() const {
        const TokenSpan arguments = after(tokens_, next_ + 2);
        const std::size_t end =
            outerIndex(arguments, ") : value returning passing format on with select");
        return tokenAt(arguments, end).is(")");
    }

    /// MySQL's amount 'Total', which PostgreSQL would take for a constant of the type amount.
    bool namesResult() const {
        const Token& before = last();
        const bool afterValue =
            before.kind == Kind::Word
                ? tokenAt(result_, result_.size() - 2).is(".") ||
                      !(before.isAny(wordsBeforeValue) || isTypeName(before.key))
                : before.isName() || before.kind == Kind::Number || before.is(")");
        return levels_.back().inResults && afterValue &&
               (ahead(1).isAny(", from )") || ahead(1).kind == Kind::End);
    }

    bool respellSymbol() {
        if (ahead(0).kind == Kind::String && namesResult())
            return replace(1, {keyword("as"), quoted(ahead(0))});
        if (ahead(0).kind == Kind::Placeholder && ahead(0).text == "?" && namesResult())
            return replace(1); // The same in a digest.
        if (ahead(0).kind == Kind::Placeholder && ahead(1).is(":") && ahead(2).is("="))
            return replace(3); // MySQL's @total := amount.
        // ClickHouse's quantile(0.9)(duration).
        if (ahead(0).is(")") && ahead(1).is("(") && ahead(1).glued && last().kind == Kind::Number)
            return replace(2, {keyword(",")});
        // The ? of JSON has a value after it, which a placeholder has not.
        if (ahead(0).kind == Kind::Placeholder && ahead(0).text == "?" &&
            (ahead(1).kind == Kind::String || ahead(1).kind == Kind::Placeholder))
            return replace(1, {keyword("=")});
        // DB2 adds "14 days" to a date without the word INTERVAL.
        if (ahead(0).kind == Kind::Number && ahead(1).is("days") && last().isAny("+ -"))
            return replace(2, {keyword("interval"),
                               {.kind = Kind::String,
                                .text = ahead(0).text + " days",
                                .position = ahead(0).position}});
        // MySQL's statement digests shorten lists to "...".
        if (ahead(0).is(".") && ahead(1).is(".") && ahead(2).is("."))
            return replace(3, {{Kind::Placeholder, "?"}});
        return false;
    }

    TokenSpan tokens_;
    std::vector<Level> levels_ = std::vector<Level>(1);
    std::size_t next_ = 0;
    std::optional<std::size_t> intervalUnit_;
    Tokens result_;
};

} // namespace

Tokens respellQuery(TokenSpan tokens) {
    Tokens rebuilt = respellWriting(tokens);
    // MySQL's digests write SQL_TSI_DAY for DAY, be it a unit, a function or a column.
    for (Token& token : rebuilt)
        if (constexpr std::string_view prefix = "sql_tsi_";
            token.key.starts_with(prefix) && token.key != prefix)
            token.text = token.key.erase(0, prefix.size());
    return QueryRespeller(rebuilt).respell();
}

bool isBuiltInValue(std::string_view word) {
    return isOneOf(word, "user system_user session_user current_user current_role current_schema "
                         "current_catalog");
}

} // namespace railway::importer
