#include "core/io/sql_script.h"

#include "core/io/text_table.h"
#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "core/model/moving.h"
#include "core/model/wording.h"

#include <QString>
#include <QStringList>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace railway {
namespace {

using Texts = std::vector<std::string>;

constexpr qsizetype lineLength = 96;
/// SQLite joins 64 tables at most, and the user's own query may add some to a view's.
constexpr int mostSqliteJoins = 32;

std::string savingText(double saving) {
    return percentage(std::abs(saving), 0) + (saving < 0 ? " more I/O" : " less I/O");
}

/// A line break in a name would end the comment, and what follows it would run.
std::string comment(const std::string& text) {
    QString plain = QString::fromStdString(text);
    for (QChar& character : plain)
        if (character.category() == QChar::Other_Control)
            character = ' ';
    QStringList lines{"--"};
    for (const QString& word : plain.simplified().split(' ')) {
        if (lines.back().size() > 2 && lines.back().size() + word.size() >= lineLength)
            lines << "--";
        lines.back() += ' ' + word;
    }
    return lines.join('\n').toStdString() + '\n';
}

/// "SELECT a, b", over as many lines as it needs.
std::string selectOf(const Texts& items, const std::string& indent = "") {
    std::string text = indent + "SELECT";
    std::size_t lineStart = 0;
    for (const std::string& item : items) {
        if (&item != items.data()) {
            text += ',';
            if (text.size() - lineStart + item.size() >= lineLength) {
                lineStart = text.size() + 1;
                text += '\n' + indent + "      ";
            }
        }
        text += ' ' + item;
    }
    return text + '\n';
}

/// PostgreSQL pads each column to its alignment, which costs nothing if the widest come first.
int alignmentOf(const Attribute& attribute) {
    const double size = attribute.size;
    return size == 8 || size == 4 || size == 2 ? static_cast<int>(size) : 1;
}

class ScriptWriter {
public:
    ScriptWriter(const ScriptSubject& subject, const Database& database)
        : subject_(subject), scenario_(subject.scenario), layout_(subject.result.layout),
          sqlite_(subject.engine.dialect == Dialect::Sqlite),
          names_(scenario_, database, subject.engine.dialect), all_(scenario_.attributes.size()) {
        std::iota(all_.begin(), all_.end(), 0);
    }

    std::string script() const { return head() + (sqlite_ ? sqliteBody() : postgresBody()); }

private:
    std::string part(std::size_t index) const {
        return names_.derived("_part" + std::to_string(index + 1));
    }

    std::string head() const {
        const Result& result = subject_.result;
        const double saving = savingOf(result.costs.cheapest.io, singleBlockIo(scenario_));
        const std::string origin =
            result.status == Status::Given
                ? "Your layout"
                : result.algorithm + " at α = " + numberText(scenario_.alpha);
        const bool final = result.status != Status::Feasible && result.status != Status::Stopped;
        const std::string rows = rowsNote(scenario_.block, subject_.engine);
        Texts notes{"A railway layout of " + names_.source() + " for " + subject_.engine.title +
                        (scenario_.name.empty() ? "" : ", from " + quotedName(scenario_.name)) +
                        ". " + origin + (final ? "" : ", not final") + ": by the model, " +
                        savingText(saving) + " for " + percentage(result.costs.overhead, 0) +
                        " more storage.",
                    copyNote(), joinsNote(subject_, limits::queryKinds)};
        if (!rows.empty())
            notes.push_back(rows + " Export with --rows " + subject_.engine.name +
                            " to choose it for those.");
        std::string text;
        for (const std::string& note : notes)
            text += (text.empty() ? "" : "--\n") + comment(note);
        return text + '\n';
    }

    /// Always with the table's alias: SQLite takes an unknown name that stands alone for a string.
    Texts columnsOf(const SubBlock& attributes, Texts first) const {
        for (const std::string& column : names_.structure())
            first.push_back("t." + column);
        for (const int attribute : attributes)
            if (!names_.column(attribute).empty())
                first.push_back("t." + names_.column(attribute));
        return first;
    }

    std::string partSelect(SubBlock attributes, const std::string& id,
                           const std::string& indent = "") const {
        std::ranges::stable_sort(attributes, std::greater(), [&](int attribute) {
            return sqlite_ ? 1 : alignmentOf(scenario_.attributes[attribute]);
        });
        return selectOf(columnsOf(attributes, {id}), indent);
    }

    std::string numberedRows(const std::string& indent) const {
        return selectOf(columnsOf(all_, {"row_number() OVER () AS " + names_.id()}), indent) +
               indent + "FROM " + names_.source() + " AS t";
    }

    std::string postgresBody() const {
        std::string tables;
        std::string fills;
        std::string indexes;
        for (std::size_t i = 0; i < layout_.size(); ++i) {
            tables += "CREATE TABLE " + part(i) + " AS\n" +
                      partSelect(layout_[i], "0::bigint AS " + names_.id()) + "FROM " +
                      names_.source() + " AS t WITH NO DATA;\n\n";
            const bool last = i + 1 == layout_.size();
            const std::string indent = last ? "" : "    ";
            fills += last ? "\n" : ", fill" + std::to_string(i + 1) + " AS (\n";
            fills += indent + "INSERT INTO " + part(i) + '\n';
            fills += partSelect(layout_[i], "t." + names_.id(), indent);
            fills += indent + "FROM numbered AS t" + (last ? ";\n\n" : "\n)");
            indexes += "CREATE UNIQUE INDEX ON " + part(i) + " (" + names_.id() + ");\nANALYZE " +
                       part(i) + ";\n";
        }
        return "BEGIN;\nSET LOCAL client_encoding = 'UTF8';\n\n" + tables +
               comment("One statement fills them all, so that a row has the same id in each.") +
               "WITH numbered AS (\n" + numberedRows("    ") + "\n)" + fills + indexes + '\n' +
               views() + "COMMIT;\n";
    }

    std::string sqliteBody() const {
        const std::string numbered = "temp." + names_.derived(" (numbered)");
        const std::string tally = "temp." + names_.derived(" (tally)");
        std::string tables;
        for (std::size_t i = 0; i < layout_.size(); ++i)
            tables += "CREATE TABLE " + part(i) + " AS\n" +
                      partSelect(layout_[i], "t." + names_.id()) + "FROM " + numbered +
                      " AS t;\nCREATE UNIQUE INDEX " +
                      names_.derived("_part" + std::to_string(i + 1) + "_id") + " ON " + part(i) +
                      " (" + names_.id() + ");\n\n";
        const std::size_t made = 2 * layout_.size() + scenario_.queries.size() + 1;
        return "BEGIN;\n\n" +
               comment("The sqlite3 shell goes on after an error. This tally then undoes it all.") +
               "CREATE TABLE " + tally + " (at_start, at_end,\n" +
               "    CONSTRAINT \"a statement failed, so nothing was made\" CHECK (at_end = "
               "at_start + " +
               std::to_string(made) + "));\nINSERT INTO " + tally +
               " SELECT count(*), NULL FROM main.sqlite_master;\n\n" +
               comment("Numbered once, so that a row has the same id in each table.") +
               "CREATE TABLE " + numbered + " AS\n" + numberedRows("") + ";\n\n" + tables +
               views() + "UPDATE OR ROLLBACK " + tally +
               " SET at_end = (SELECT count(*) FROM main.sqlite_master);\nDROP TABLE " + tally +
               ";\nDROP TABLE " + numbered + ";\nCOMMIT;\n";
    }

    std::string views() const {
        std::string text;
        for (std::size_t i = 0; i < scenario_.queries.size(); ++i)
            text += comment("Query kind " + quotedName(scenario_.queries[i].name)) +
                    view("_query" + std::to_string(i + 1), scenario_.queries[i].attributes,
                         subject_.result.costs.cheapest.plans[i].subBlocks);
        return text + comment("Every attribute") +
               view("_whole", all_, readingEverything(scenario_, layout_).subBlocks);
    }

    /// Planners leave out an unused LEFT JOIN on a unique id, but always read the first table. So
    /// that is the smallest.
    std::string view(const std::string& suffix, const SubBlock& attributes,
                     std::vector<int> plan) const {
        std::ranges::stable_sort(
            plan, {}, [&](int index) { return subBlockBytes(scenario_, layout_[index]); });
        const auto alias = [](int index) { return 'p' + std::to_string(index + 1); };
        const auto table = [&](int index) { return part(index) + " AS " + alias(index); };
        const auto sameRow = [&](int index) {
            return alias(index) + '.' + names_.id() + " = " + alias(plan[0]) + '.' + names_.id();
        };
        const auto joined = sqlite_ && std::ssize(plan) > mostSqliteJoins
                                ? plan.begin() + mostSqliteJoins
                                : plan.end();

        Texts items;
        for (const std::string& column : names_.structure())
            items.push_back(alias(plan[0]) + '.' + column);
        for (const int attribute : attributes) {
            const std::string& column = names_.column(attribute);
            if (column.empty())
                continue;
            const auto holder = std::ranges::find_if(
                plan, [&](int index) { return holds(layout_[index], attribute); });
            const std::string value = alias(*holder) + '.' + column;
            const std::string lookUp = "(SELECT " + value + " FROM " + table(*holder) + " WHERE " +
                                       sameRow(*holder) + ") AS ";
            items.push_back(holder < joined ? value : lookUp + column);
        }
        if (items.empty())
            items.push_back(alias(plan[0]) + '.' + names_.id());

        std::string text = "CREATE VIEW " + names_.derived(suffix) + " AS\n" + selectOf(items) +
                           "FROM " + table(plan[0]);
        for (auto next = plan.begin() + 1; next != joined; ++next)
            text += "\nLEFT JOIN " + table(*next) + " ON " + sameRow(*next);
        return text + ";\n\n";
    }

    const ScriptSubject& subject_;
    const Scenario& scenario_;
    const Layout& layout_;
    bool sqlite_;
    SqlNames names_;
    SubBlock all_;
};

std::string joinFreeText(const JoinFree& found) {
    const auto pointText = [](const JoinFree::Point& point) {
        return "α = " + numberText(point.alpha) + " (" + savingText(point.saving) + ')';
    };
    const std::string frontier = " On the frontier of " + found.algorithm +
                                 (found.complete ? ", " : ", as far as it is known, ");
    if (!found.least)
        return frontier + "only the single block is free of joins." +
               (algorithmNamed(found.algorithm).overlapping
                    ? ""
                    : " An overlapping layout with enough budget avoids them.");
    return frontier + "the first layout after the single block in which none joins is at " +
           pointText(*found.least) +
           (found.beyond ? ", and the first past this budget at " + pointText(*found.beyond) : "") +
           '.';
}

} // namespace

std::string copyNote() {
    return "The new tables are a copy, which later inserts, updates and deletes do not reach. "
           "Nothing that exists is changed.";
}

std::string joinsNote(const ScriptSubject& subject, std::size_t mostNamed) {
    const std::vector<int> kinds = joiningKinds(subject.scenario, subject.result.costs.cheapest);
    if (kinds.empty())
        return "No query kind joins tables.";
    std::string names;
    for (std::size_t i = 0; i < std::min(kinds.size(), mostNamed); ++i)
        names += (i == 0 ? "" : ", ") + quotedName(subject.scenario.queries[kinds[i]].name);
    if (kinds.size() > mostNamed)
        names += " and " + std::to_string(kinds.size() - mostNamed) + " more";
    return (kinds.size() == 1 ? "One query kind joins"
                              : std::to_string(kinds.size()) + " query kinds join") +
           " tables, and may take several times as long as before: " + names + '.' +
           (subject.joinFree ? joinFreeText(*subject.joinFree) : "");
}

std::string rowsNote(const Block& block, const Engine& engine) {
    if (block.edgeBytes >= 0.75 * engine.rowBytes)
        return "";
    return "The layout was chosen for " + groupedNumber(block.edgeBytes) +
           " bytes of structure an edge, but rows of " + engine.title + " have about " +
           groupedNumber(engine.rowBytes) + '.';
}

std::string sqlScript(const ScriptSubject& subject, const Database& database) {
    return ScriptWriter(subject, database).script();
}

} // namespace railway
