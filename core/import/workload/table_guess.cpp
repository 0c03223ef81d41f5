#include "core/import/workload/table_guess.h"

#include "core/import/cypher/cypher_reads.h"
#include "core/import/sql/respelling.h"
#include "core/import/workload/shapes.h"

#include <algorithm>
#include <set>

namespace railway::importer {
namespace {

/// The log is held in memory until there is so much evidence, or so much of it.
constexpr int enoughStatements = 1000;
constexpr std::size_t mostTokens = 1'000'000;
constexpr std::size_t mostTypes = 100;

using Names = std::set<std::string>;

struct Mentions {
    Names tables;
    Names columns;
    Names views;
};

Mentions sqlMentions(const Statement& statement) {
    Mentions mentions;
    Names ownNames;
    const bool defines = isDefinition(statement.tokens);
    const auto respelled = defines ? respellDefinition(statement.tokens, statement.isCypher)
                                   : std::vector<Tokens>{respellQuery(statement.tokens)};
    if (respelled.empty())
        return mentions;
    const SyntaxTree tree(respelled.front());
    if (const Node view = tree.statement()["view"])
        mentions.views.emplace(view["relname"].text());
    tree.statement().walk([&](Node node) {
        if (node.key() == "RangeVar" || (node.key() == "relation" && node["relname"] && !defines))
            mentions.tables.emplace(node["relname"].text());
        else if (node.key() == "ColumnRef")
            mentions.columns.emplace(node["fields"].names().back());
        else if (node.key() == "ctename")
            ownNames.emplace(node.text());
        return true;
    });
    std::erase_if(mentions.tables, [&](auto& table) { return ownNames.contains(table); });
    mentions.columns.erase("");
    return mentions;
}

/// In Cypher, each property belongs to a known type of relationship.
std::vector<Mentions> mentionsOf(const Statement& statement) {
    std::vector<Mentions> mentions;
    try {
        if (!statement.isCypher)
            return {sqlMentions(statement)};
        for (const std::string& type : relationshipTypes(statement.tokens))
            if (mentions.size() < mostTypes)
                mentions.push_back(
                    {{type},
                     findCypherReads(statement.tokens, {.key = type}, {}).unknownColumns,
                     {}});
    } catch (const StatementError&) {
        // It is reported when it comes again.
    }
    return mentions;
}

/// The columns that statements name beside one table.
struct Evidence {
    Names fitting;
    Names fittingAlone; ///< In statements with no other table.
    Names foreignAlone;

    template <typename Test>
    void add(const Mentions& mentions, Test fits) {
        for (const std::string& column : mentions.columns) {
            if (fits(column))
                fitting.insert(column);
            if (mentions.tables.size() == 1)
                (fits(column) ? fittingAlone : foreignAlone).insert(column);
        }
    }
    auto score() const {
        return std::pair(std::ssize(fittingAlone) - std::ssize(foreignAlone), fitting.size());
    }
};

std::map<std::string, Evidence> gatherEvidence(QueryLog& log, const SqlTable& edges) {
    Names columns;
    for (const SqlColumn& column : edges.columns)
        columns.insert(column.key);
    std::map<std::string, Evidence> evidence;
    Names views;
    std::deque<LoggedStatement> seen;
    std::map<std::string, bool> tells; // By shape.
    const auto fits = [&](const std::string& column) { return columns.contains(column); };
    std::size_t tokens = 0;
    for (int telling = 0; telling < enoughStatements && tokens < mostTokens;) {
        auto logged = log.next();
        if (!logged)
            break;
        const Statement& statement = seen.emplace_back(std::move(*logged)).statement;
        tokens += std::max<std::size_t>(statement.tokens.capacity(), 5);
        std::string shape;
        appendShape(shape, statement.tokens);
        const auto [entry, isNew] = tells.try_emplace(shape, false);
        if (isNew && seen.back().loss.empty())
            for (Mentions& mentions : mentionsOf(statement)) {
                views.merge(mentions.views);
                entry->second = entry->second || std::ranges::any_of(mentions.columns, fits);
                for (const std::string& table : mentions.tables)
                    evidence[table].add(mentions, fits);
            }
        telling += entry->second ? 1 : 0;
    }
    log.putBack(std::move(seen));
    std::erase_if(evidence, [&](const auto& entry) { return views.contains(entry.first); });
    return evidence;
}

} // namespace

std::string guessTableName(QueryLog& log, const SqlTable& edges, ImportReport& report) {
    auto evidence = gatherEvidence(log, edges);
    for (const auto& [table, found] : evidence)
        report.tables.push_back(table);
    if (const auto same = std::ranges::find(report.tables, snakeName(edges.name), snakeName);
        same != report.tables.end())
        return *same;

    std::erase_if(evidence, [](const auto& entry) {
        return entry.second.fitting.empty() && !entry.second.foreignAlone.empty();
    });
    if (evidence.empty())
        return "";
    // Of equals, one whose name is a word of the file's, as transfer is of finbench-transfer.
    const std::vector<std::string> words = nameWords(edges.name);
    const auto score = [&](const auto& entry) {
        return std::pair(entry.second.score(), std::ranges::count(words, entry.first) > 0);
    };
    const auto best = score(*std::ranges::max_element(evidence, {}, score));
    std::vector<std::string> candidates;
    for (const auto& entry : evidence)
        if (score(entry) == best)
            candidates.push_back(entry.first);
    if (candidates.size() > 1)
        throw UnclearInput(log.name() + ": which table holds the edges? It could be " +
                               namesText(candidates),
                           "choose with --table");
    return candidates.front();
}

} // namespace railway::importer
