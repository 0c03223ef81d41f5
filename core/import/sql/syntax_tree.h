// libpg_query, PostgreSQL's own parser, behind a tree that is cheap to build and to walk.
#pragma once

#include "core/import/sql/token.h"

#include <functional>
#include <stdexcept>

namespace railway::importer {

/// One statement cannot be used. The message gives the cause, and the others go on.
class StatementError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// A part of the parser's output, under the names of PostgreSQL's parse nodes. A missing part is
/// false and empty, so that a path can be followed without checks.
class Node {
public:
    /// The entries of a tree lie in one array, each before its descendants.
    struct Entry {
        std::string_view key{};
        std::string_view text{};
        int number = 0;
        int span = 1; ///< The entry itself and its descendants.
    };

    Node() = default;
    explicit Node(const Entry* entry) : entry_(entry) {}

    explicit operator bool() const { return entry_ != &missing; }
    std::string_view key() const { return entry_->key; }
    std::string_view text() const { return entry_->text; }
    int number() const { return entry_->number; }
    int span() const { return entry_->span; }
    /// Of an A_Const: the Token::position of its constant.
    int position() const { return entry_->number - 1; }

    Node operator[](std::string_view key) const;
    /// A node of any type is wrapped in one whose only key is that type: this unwraps it.
    Node inner() const { return span() > 1 ? Node(entry_ + 1) : Node(); }
    /// The texts of a list of String nodes. A star gives an empty one.
    std::vector<std::string_view> names() const;

    /// Calls `visit` for each descendant, but not for those below one for which it returns false.
    template <typename Visit>
    void walk(Visit visit) const {
        for (const Entry* entry = entry_ + 1; entry < entry_ + span();)
            entry += visit(Node(entry)) ? 1 : entry->span;
    }

    /// Whether any descendant passes the test.
    template <typename Test>
    bool holds(Test test) const {
        bool found = false;
        walk([&](Node part) { return !(found = found || test(part)); });
        return found;
    }

    // A node is its own iterator over its siblings.
    Node begin() const { return Node(entry_ + 1); }
    Node end() const { return Node(entry_ + span()); }
    Node operator*() const { return *this; }
    void operator++() { entry_ += span(); }
    bool operator==(const Node&) const = default;

private:
    static const Entry missing;
    const Entry* entry_ = &missing;
};

class SyntaxTree {
public:
    /// Parses one statement, or throws StatementError. Call it from within onParserThread.
    explicit SyntaxTree(Tokens tokens);
    SyntaxTree(const SyntaxTree&) = delete;
    SyntaxTree& operator=(const SyntaxTree&) = delete;

    /// Its key is its type, such as "SelectStmt".
    Node statement() const;
    /// The token at which a node starts, with the user's own spelling.
    const Token& tokenOf(Node node) const { return tokenAtOffset(node["location"].number()); }
    TokenSpan tokensFrom(Node node) const;

private:
    std::string spell();
    void placeConstants();
    const Token& tokenAtOffset(std::size_t offset) const;

    Tokens tokens_;
    std::vector<std::size_t> offsets_;
    std::string texts_;
    std::vector<Node::Entry> entries_;
};

/// A name as it appears in trees: folded, and short enough that PostgreSQL does not cut it.
std::string sqlKey(std::string_view name);

/// Runs the work on the one thread that has a stack for the deepest statement allowed, waits for
/// it, and passes on what it throws.
void onParserThread(const std::function<void()>& work);

} // namespace railway::importer
