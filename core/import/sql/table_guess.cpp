#include "core/import/sql/table_guess.h"

#include "core/import/sql/respelling.h"

#include <algorithm>
#include <set>

namespace railway::importer {
namespace {

/// The log is held in memory until there is so much evidence, or so much of it.
constexpr int enoughStatements = 1000;
constexpr std::size_t mostTokens = 2'000'000;

using Names = std::set<std::string>;

struct Mentions {
    Names tables;
    Names columns;
    Names views;
};

Mentions mentionsOf(const Statement& statement) {
    Mentions mentions;
    Names ownNames;
    const bool defines = isDefinition(statement.tokens);
    const auto respelled = defines ? respellDefinition(statement.tokens)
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

/// The columns that statements name beside one table.
struct Evidence {
    Names fitting;
    Names fittingAlone; ///< In statements with no other table.
    Names foreignAlone;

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
    std::size_t tokens = 0;
    for (int telling = 0; telling < enoughStatements && tokens < mostTokens;) {
        auto logged = log.next();
        if (!logged)
            break;
        seen.push_back(std::move(*logged));
        tokens += seen.back().statement.tokens.size();
        Mentions mentions;
        try {
            mentions = mentionsOf(seen.back().statement);
        } catch (const StatementError&) {
            continue; // It is reported when it comes again.
        }
        views.merge(mentions.views);
        const auto fits = [&](const std::string& column) { return columns.contains(column); };
        telling += std::ranges::any_of(mentions.columns, fits) ? 1 : 0;
        for (const std::string& table : mentions.tables) {
            Evidence& found = evidence[table];
            std::ranges::copy_if(mentions.columns,
                                 std::inserter(found.fitting, found.fitting.end()), fits);
            for (const std::string& column : mentions.columns)
                if (mentions.tables.size() == 1)
                    (fits(column) ? found.fittingAlone : found.foreignAlone).insert(column);
        }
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
    const auto score = [](const auto& entry) { return entry.second.score(); };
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
