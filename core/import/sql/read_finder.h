#pragma once

#include "core/import/sql/needs.h"

#include <map>

namespace railway::importer {

/// A query reads what decides its rows at once, and each of its results only if that is used.
class ReadFinder {
public:
    ReadFinder(Catalog& catalog, const TimeAxis& axis) : catalog_(catalog), axis_(axis) {}

    StatementReads find(Node statement);

private:
    static constexpr int mostDepth = 2000;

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

    void consume(Relation result);
    Relation query(Node node, Scope* outer, bool anyRowWillDo = false);
    void defineCommonTables(Node with, Scope& scope);
    Relation insert(Node node, Scope& scope);
    Relation setOperation(Node node, Scope& scope, bool anyRowWillDo);
    Relation copy(Node node);
    Relation select(Node node, Scope& scope, bool anyRowWillDo);
    void narrowRanges(Scope& scope, Relation& result, bool passesOn);

    void addSource(Node item, Scope& scope);
    void join(Node node, Scope& scope);
    void mergeInto(Scope& scope, std::ptrdiff_t first, Node join);
    Relation table(Node rangeVar, const Scope& scope, bool isRead);
    Relation stored(const SqlTable& table);
    Relation view(const SqlTable& table);
    static Relation aliased(Relation relation, Node item);
    void appendColumns(const Relation& from, Relation& to);
    void count(std::size_t columns);

    void addResult(Node target, Scope& scope, Relation& result);
    bool readNumbered(Node value, const Relation& result);
    void grouping(Node value, Scope& scope, const Relation& result);
    bool readNamed(Node columnRef, const Relation& result);
    void ordering(Node value, Scope& scope, const Relation& result);
    void having(Node condition, Scope& scope, const Relation& result);
    void expression(Node node, Scope& scope);
    bool readPart(Node part, Scope& scope);
    void readColumn(const std::vector<std::string_view>& fields, Scope& scope);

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

} // namespace railway::importer
