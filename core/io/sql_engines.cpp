#include "core/io/sql_engines.h"

#include "core/io/utf8.h"
#include "core/model/wording.h"

#include <QCryptographicHash>
#include <QRegularExpression>

#include <algorithm>
#include <map>

namespace railway {
namespace {

constexpr std::size_t longestPostgresName = 63;

std::string cutTo(std::string name, std::size_t bytes) {
    while (bytes > 0 && bytes < name.size() && (name[bytes] & 0xC0) == 0x80)
        --bytes;
    name.resize(std::min(bytes, name.size()));
    return name;
}

/// Names with the same key are one name to the database.
std::string keyOf(const std::string& name, Dialect dialect) {
    return dialect == Dialect::PostgreSql ? cutTo(name, longestPostgresName)
                                          : QByteArray::fromStdString(name).toLower().toStdString();
}

std::string checked(const std::string& name, const std::string& what) {
    if (name.empty())
        throw InputError(what + " has no name");
    if (name.find('\0') != std::string::npos || !isUtf8(name))
        throw InputError("the name of " + what + " is not text that SQL can hold: " +
                         quotedName(name.substr(0, name.find('\0'))));
    return name;
}

/// SQLite renames a column called true or false in every table or view that a query makes.
std::string checkedColumn(const std::string& name, const std::string& what, Dialect dialect) {
    const std::string key = keyOf(checked(name, what), dialect);
    if (dialect == Dialect::Sqlite && (key == "true" || key == "false"))
        throw InputError("SQLite cannot copy a column named " + quotedName(name) + "; rename it");
    return name;
}

std::string unquoted(QString text) {
    if (text.startsWith('"'))
        text = text.mid(1, text.size() - 2).replace("\"\"", "\"");
    return text.toStdString();
}

constexpr auto inQuotes = R"("(?:[^"]|"")+")";

} // namespace

Block Engine::rowsOf(Block block) const {
    block.edgeBytes = rowBytes;
    block.listBytes = 0;
    return block;
}

const std::vector<Engine>& engines() {
    // Four columns of 8 bytes, and a header of 28 in PostgreSQL, or 8 and one a column in SQLite.
    static const std::vector<Engine> all{{Dialect::PostgreSql, "postgresql", "PostgreSQL", 60},
                                         {Dialect::Sqlite, "sqlite", "SQLite", 44}};
    return all;
}

std::vector<std::string> engineNames() {
    std::vector<std::string> names;
    std::ranges::transform(engines(), std::back_inserter(names), &Engine::name);
    return names;
}

const Engine& engineNamed(std::string_view name) {
    return *std::ranges::find(engines(), name, &Engine::name);
}

std::string sqlIdentifier(std::string_view name) {
    return '"' + QByteArray(name.data(), std::ssize(name)).replace('"', "\"\"").toStdString() + '"';
}

void setTable(Database& database, const std::string& text, Dialect dialect) {
    static const QRegularExpression pattern(
        QString(R"(\A(?:(%1|[^".]+)\.)?(%1|[^".]+)\z)").arg(inQuotes));
    const QRegularExpressionMatch match = pattern.match(QString::fromStdString(text));
    const std::string schema = unquoted(match.captured(1));
    const bool literal =
        !match.hasMatch() || !isUtf8(text) || (!schema.empty() && dialect == Dialect::Sqlite);
    database.table = literal ? text : unquoted(match.captured(2));
    database.schema = literal ? "" : schema;
}

std::string tableText(const Database& database, Dialect dialect) {
    const auto part = [](const std::string& name) {
        return name.find_first_of(".\"") == std::string::npos ? name : sqlIdentifier(name);
    };
    const bool qualified = dialect == Dialect::PostgreSql && !database.schema.empty();
    return (qualified ? part(database.schema) + '.' : "") + part(database.table);
}

std::vector<std::string> columnsIn(const std::string& text) {
    static const QRegularExpression item(QString(R"(\s*(%1)\s*(?=,|\z)|([^,]+))").arg(inQuotes));
    std::vector<std::string> columns;
    for (const QRegularExpressionMatch& match : item.globalMatch(QString::fromStdString(text)))
        columns.push_back(match.hasCaptured(1) ? unquoted(match.captured(1))
                                               : match.captured(2).trimmed().toStdString());
    std::erase(columns, "");
    return columns;
}

std::string columnsText(const std::vector<std::string>& columns) {
    std::string text;
    for (const std::string& column : columns)
        text += (text.empty() ? "" : ", ") +
                (columnsIn(column) == std::vector{column} && !column.starts_with('"')
                     ? column
                     : sqlIdentifier(column));
    return text;
}

SqlNames::SqlNames(const Scenario& scenario, const Database& database, Dialect dialect)
    : dialect_(dialect), table_(checked(database.table, "the table")) {
    // In SQLite, what stands before a dot is a file.
    if (dialect == Dialect::PostgreSql && !database.schema.empty())
        schemaPrefix_ = sqlIdentifier(checked(database.schema, "the schema")) + '.';
    source_ = schemaPrefix_ + sqlIdentifier(table_);

    std::map<std::string, const Attribute*> taken; // Null for the structure.
    for (const std::string& column : database.structure)
        if (taken.emplace(keyOf(checkedColumn(column, "a column", dialect), dialect), nullptr)
                .second)
            structure_.push_back(sqlIdentifier(column));
    for (const Attribute& attribute : scenario.attributes) {
        const std::string column = checkedColumn(
            attribute.column.empty() ? attribute.name : attribute.column, "an attribute", dialect);
        const auto [holder, isNew] = taken.emplace(keyOf(column, dialect), &attribute);
        if (!isNew && holder->second)
            throw InputError("the attributes " + quotedName(holder->second->name) + " and " +
                             quotedName(attribute.name) + " would be one column, " +
                             quotedName(holder->first) +
                             "; remove one, or give it its own \"column\" in the scenario's file");
        columns_.push_back(isNew ? sqlIdentifier(column) : "");
    }
    std::string id = "edge_id";
    for (int number = 2; taken.contains(id); ++number)
        id = "edge_id" + std::to_string(number);
    id_ = sqlIdentifier(id);
}

std::string SqlNames::derived(const std::string& suffix) const {
    std::string name = table_ + suffix;
    if (dialect_ == Dialect::PostgreSql && name.size() > longestPostgresName) {
        // The digest keeps apart the names that come from tables which start alike.
        const QByteArray digest =
            QCryptographicHash::hash(QByteArray::fromStdString(table_), QCryptographicHash::Sha256);
        name = cutTo(table_, 44) + '_' + digest.left(4).toHex().toStdString() + suffix;
    }
    return schemaPrefix_ + sqlIdentifier(name);
}

} // namespace railway
