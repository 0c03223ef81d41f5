#include "core/import/sql/syntax_tree.h"

#include "core/io/json.h"
#include "core/model/wording.h"

#include <QThreadPool>

#include <pg_query.h>

#include <algorithm>
#include <cstring>
#include <future>

namespace railway::importer {
namespace {

using Kind = Token::Kind;

// The parser recurses once for each link of a chain like a + b + c, with about 120 bytes of stack.
// Each link takes a token, so the first of these bounds leaves the second a wide margin.
constexpr std::ptrdiff_t mostLinks = 100'000;
constexpr unsigned parserStackBytes = 64 << 20;

/// Receives the parser's JSON. A DOM of maps would take several times as long as all the rest.
class TreeBuilder {
public:
    TreeBuilder(std::vector<Node::Entry>& entries, std::string& texts)
        : entries_(entries), texts_(texts) {}

    bool key(const std::string& key) {
        key_ = keep(key);
        return true;
    }
    bool string(const std::string& text) { return add(keep(text), 0); }
    bool boolean(bool value) { return add({}, value ? 1 : 0); }
    bool number_integer(std::int64_t value) { return add({}, static_cast<int>(value)); }
    bool number_unsigned(std::uint64_t value) { return add({}, static_cast<int>(value)); }
    bool number_float(double, const std::string& text) { return string(text); }
    bool null() { return add({}, 0); }
    bool binary(const Json::binary_t&) { return false; }
    bool start_object(std::size_t) {
        open_.push_back(entries_.size());
        return add({}, 0);
    }
    bool end_object() {
        entries_[open_.back()].span = static_cast<int>(entries_.size() - open_.back());
        open_.pop_back();
        return true;
    }
    bool start_array(std::size_t size) { return start_object(size); }
    bool end_array() { return end_object(); }
    bool parse_error(std::size_t, const std::string&, const std::exception&) { return false; }

private:
    bool add(std::string_view text, int number) {
        entries_.push_back({std::exchange(key_, {}), text, number});
        return true;
    }
    /// The views stay valid, as there is room for the whole JSON.
    std::string_view keep(const std::string& text) {
        texts_ += text;
        return std::string_view(texts_).substr(texts_.size() - text.size());
    }

    std::vector<Node::Entry>& entries_;
    std::string& texts_;
    std::string_view key_;
    std::vector<std::size_t> open_;
};

struct ParserOutput : PgQueryParseResult {
    explicit ParserOutput(const std::string& sql)
        : PgQueryParseResult(pg_query_parse(sql.c_str())) {}
    ParserOutput(const ParserOutput&) = delete;
    ParserOutput& operator=(const ParserOutput&) = delete;
    ~ParserOutput() { pg_query_free_parse_result(*this); }
};

/// The parser counts the place of an error in characters, from 1.
std::size_t byteOffset(std::string_view sql, int position) {
    std::size_t offset = 0;
    while (offset < sql.size() && ((sql[offset] & 0xC0) == 0x80 || --position > 0))
        ++offset;
    return offset;
}

} // namespace

const Node::Entry Node::missing{};

Node Node::operator[](std::string_view key) const {
    for (const Node child : *this)
        if (child.key() == key)
            return child;
    return {};
}

std::vector<std::string_view> Node::names() const {
    std::vector<std::string_view> names;
    for (const Node item : *this)
        names.push_back(item["String"]["sval"].text());
    return names;
}

SyntaxTree::SyntaxTree(Tokens tokens) : tokens_(std::move(tokens)) {
    const auto mayLink = [](const Token& token) { return !token.key.empty() && !token.is(","); };
    if (std::ranges::count_if(tokens_, mayLink) > mostLinks)
        throw StatementError("it has more than " + countText(mostLinks, "word") + " and operators");

    const std::string sql = spell();
    const ParserOutput output(sql);
    if (output.error != nullptr) {
        const std::string message = output.error->message;
        if (!message.starts_with("syntax error at or near"))
            throw StatementError(message.substr(0, message.find(" at or near")));
        const Token& culprit = tokenAtOffset(byteOffset(sql, output.error->cursorpos));
        throw StatementError("syntax error at " + quotedName(culprit.text) +
                             (culprit.line > tokens_.front().line
                                  ? " on line " + std::to_string(culprit.line)
                                  : ""));
    }
    const std::string_view json = output.parse_tree;
    texts_.reserve(json.size());
    entries_.reserve(json.size() / 12);
    TreeBuilder builder(entries_, texts_);
    if (!Json::sax_parse(json, &builder))
        throw StatementError("the parser's answer cannot be read");
    placeConstants();
}

void SyntaxTree::placeConstants() {
    for (Node::Entry& entry : entries_) {
        const int offset = entry.key == "A_Const" ? Node(&entry)["location"].number() : 0;
        if (offset <= 0)
            continue;
        // A negative number starts at its sign.
        const Token* token = &tokenAtOffset(offset);
        while (token->isAny("- (") && token != &tokens_.back())
            ++token;
        entry.number = token->position + 1;
    }
}

std::string SyntaxTree::spell() {
    std::string sql;
    offsets_.reserve(tokens_.size());
    const Token* previous = &tokenAt({}, 0);
    for (const Token& token : tokens_) {
        // Operators of several characters come as several symbols.
        if (!(token.glued && token.kind == Kind::Symbol && previous->kind == Kind::Symbol))
            sql += ' ';
        offsets_.push_back(sql.size());
        if (token.kind == Kind::Unclosed)
            throw StatementError("a " + token.text + " on line " + std::to_string(token.line) +
                                 " is never closed");
        if (token.kind == Kind::String || (token.kind == Kind::QuotedName && token.text.empty()))
            sql += inQuotes(token.text, '\'');
        else if (token.kind == Kind::QuotedName || token.key.size() > 60)
            sql += inQuotes(sqlKey(token.text));
        else if (token.kind == Kind::Placeholder)
            sql += "$1";
        else
            sql += token.kind == Kind::Word ? token.key : token.text;
        // The parser's JSON loses the value of a negative integer, but not that of a fraction.
        if (token.kind == Kind::Number && previous->is("-") &&
            token.text.find_first_of(".eE") == std::string::npos)
            sql += ".0";
        previous = &token;
    }
    return sql;
}

Node SyntaxTree::statement() const {
    return Node(entries_.data())["stmts"].inner()["stmt"].inner();
}

TokenSpan SyntaxTree::tokensFrom(Node node) const {
    const std::size_t offset = node["location"].number();
    return TokenSpan(tokens_).subspan(std::ranges::lower_bound(offsets_, offset) -
                                      offsets_.begin());
}

const Token& SyntaxTree::tokenAtOffset(std::size_t offset) const {
    return tokenAt(tokens_, std::ranges::upper_bound(offsets_, offset) - offsets_.begin() - 1);
}

std::string sqlKey(std::string_view name) {
    std::string key = foldedName(name);
    if (key.size() <= 60)
        return key;
    std::size_t end = 40;
    while ((key[end] & 0xC0) == 0x80)
        --end;
    return key.substr(0, end) + "~" + std::to_string(std::hash<std::string>{}(key) % 1'000'000'007);
}

void onParserThread(const std::function<void()>& work) {
    // The thread is kept, as the parser uses up a thread-specific key for each one that it meets.
    struct ParserPool : QThreadPool {
        ParserPool() {
            setMaxThreadCount(1);
            setExpiryTimeout(-1);
            setStackSize(parserStackBytes);
        }
    };
    static ParserPool pool;
    const auto task = std::make_shared<std::packaged_task<void()>>(work);
    std::future<void> done = task->get_future();
    pool.start([task] { (*task)(); });
    done.get();
}

} // namespace railway::importer
