#include "core/import/sql/respelling.h"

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

class QueryRespeller {
public:
    explicit QueryRespeller(TokenSpan tokens) : tokens_(tokens) {}

    Tokens respell() {
        result_.reserve(tokens_.size());
        while (next_ < tokens_.size()) {
            // After a dot, a keyword is a name.
            const bool isKeyword = ahead(0).kind == Kind::Word && !last().is(".");
            if (!(isKeyword ? dropHint() || respellClause() || respellOperator() || respellValue()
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
        bool inFrom = false;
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
        if (word.is("top") && ahead(1).kind == Kind::Number)
            return replace(2);
        if (word.is("ignore") && last().isAny("insert update delete"))
            return replace(1);
        if (last().is("explain") &&
            ((word.is("query") && ahead(1).is("plan")) || word.is("format")))
            return replace(word.is("format") ? 3 : 2);
        return word.is("or") && last().isAny("insert update") && replace(2);
    }

    bool respellClause() {
        const Token& word = ahead(0);
        if (word.is("replace") && result_.empty())
            return replace(1, {keyword("insert")});
        if (word.is("straight_join"))
            return last().is("select") ? replace(1) : replace(1, {keyword("join")});
        if (word.is("limit") && tokenAt(tokens_, 0).isAny("update delete") &&
            ahead(2).kind == Kind::End)
            return replace(2);
        if (word.is("limit") && ahead(2).is(","))
            return replace(3, {word, ahead(1), keyword("offset")});
        if (word.is("on") && ahead(1).is("duplicate") && ahead(2).is("key"))
            return replace(tokens_.size() - next_);
        if (word.is("as") && ahead(1).kind == Kind::String)
            return replace(2, {word, {Kind::QuotedName, ahead(1).text}});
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

    bool respellValue() {
        const Token& word = ahead(0);
        if (word.is("interval") && ahead(2).isAny(timeUnits)) {
            if (ahead(1).isName())
                return replace(3, {ahead(1)});
            return replace(3, {word, {Kind::String, ahead(1).text + " " + ahead(2).key}});
        }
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
        // A common column name that PostgreSQL takes for a function.
        return word.is("user") && replace(1, {{Kind::QuotedName, word.text, "", word.line}});
    }

    bool respellSymbol() {
        // The ? of JSON has a value after it, which a placeholder has not.
        if (ahead(0).kind == Kind::Placeholder && ahead(0).text == "?" &&
            (ahead(1).kind == Kind::String || ahead(1).kind == Kind::Placeholder))
            return replace(1, {keyword("=")});
        // DB2 adds "14 days" to a date without the word INTERVAL.
        if (ahead(0).kind == Kind::Number && ahead(1).is("days") && last().isAny("+ -"))
            return replace(2, {keyword("interval"), {Kind::String, ahead(0).text + " days"}});
        // MySQL's statement digests shorten lists to "...".
        if (ahead(0).is(".") && ahead(1).is(".") && ahead(2).is("."))
            return replace(3, {{Kind::Placeholder, "?"}});
        return false;
    }

    TokenSpan tokens_;
    std::vector<Level> levels_ = std::vector<Level>(1);
    std::size_t next_ = 0;
    Tokens result_;
};

} // namespace

Tokens respellQuery(TokenSpan tokens) {
    return QueryRespeller(tokens).respell();
}

} // namespace railway::importer
