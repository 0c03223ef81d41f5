// Random statements, held to what a real PostgreSQL plans to read for them.
#include "tests/core/import/import_support.h"
#include "tests/support/databases.h"

#include <QStringList>

#include <random>
#include <utility>

using namespace railway;
using namespace railway::test;

namespace {

const std::vector<std::string> columns{"c_a", "c_b", "c_c", "c_d", "c_e", "c_f", "c_g", "c_h"};

/// Each query has the results x, y and z, so that any of them can stand inside any other.
class QueryMaker {
public:
    /// The views that the statements use.
    std::string views;

    std::string statement() {
        const int depth = 1 + below(3);
        return "SELECT " + pick({"x", "y", "z", "count(*)"}) + " FROM " + source(depth);
    }

private:
    int below(std::size_t end) { return static_cast<int>(random_() % end); }
    std::string pick(const std::vector<std::string>& choices) {
        return choices[below(choices.size())];
    }

    std::string source(int depth) {
        const std::string body = query(depth - 1);
        std::string name = "s" + std::to_string(++names_);
        switch (below(3)) {
        case 0:
            views += "CREATE VIEW " + name + " AS " + body + ";\n";
            return name;
        case 1:
            return "(WITH w AS (" + body + ") SELECT * FROM w) " + name;
        default:
            return "(" + body + ") " + name;
        }
    }

    std::string query(int depth) {
        const std::string from = " FROM " + (depth == 0 ? "calls" : source(depth));
        std::vector<std::string> names =
            depth == 0 ? columns : std::vector<std::string>{"x", "y", "z"};
        const std::string a = pick(names);
        std::erase(names, a);
        const std::string b = pick(names);
        const std::string c = pick(names);
        const std::string plain = a + " AS x, " + b + " AS y, " + c + " + 1 AS z" + from;
        switch (below(8)) {
        case 0:
            return "SELECT DISTINCT " + plain;
        case 1:
            return "SELECT " + a + " AS x, max(" + b + ") AS y, sum(" + c + ")::int AS z" + from +
                   " GROUP BY 1";
        case 2:
            return "SELECT " + plain + " ORDER BY " + pick({"x", "2", "z"}) + " LIMIT 5";
        case 3:
            return "SELECT " + plain + " UNION (" + query(0) + ")";
        case 4:
            return "SELECT " + plain + " WHERE " + pick(names) + " IN (SELECT y FROM " + source(1) +
                   ")";
        case 5:
            return "SELECT " + plain + " WHERE EXISTS (SELECT * FROM calls k WHERE k." +
                   pick(columns) + " > 3)";
        default:
            return "SELECT " + plain;
        }
    }

    std::mt19937 random_{1};
    int names_ = 0;
};

} // namespace

TEST_CASE("Statements read what PostgreSQL plans to read", "[import][workload][postgres]") {
    // With a dropped column, a scan lists the columns that are needed rather than all.
    std::string table = "CREATE TABLE calls (spare int";
    for (const std::string& column : columns)
        table += ", " + column + " int";
    table += "); ALTER TABLE calls DROP COLUMN spare;\n";

    QueryMaker maker;
    std::vector<std::pair<std::string, std::string>> statements; // Each after its views.
    std::string script = table;
    for (int count = 0; count < 200; ++count) {
        const std::string statement = maker.statement();
        statements.emplace_back(std::exchange(maker.views, {}), statement);
        script += statements.back().first + "EXPLAIN VERBOSE " + statement + "; SELECT '#';\n";
    }
    const QStringList plans = QString::fromStdString(PostgresCluster().run(script)).split('#');
    REQUIRE(plans.size() == std::ssize(statements) + 1);

    for (qsizetype i = 0; const auto& [views, statement] : statements) {
        const std::string plan = plans[i++].toStdString();
        std::string planned;
        for (const std::string& column : columns)
            if (plan.find(column) != std::string::npos)
                planned += (planned.empty() ? "" : " ") + column;
        const std::string sql = views + statement;
        INFO(sql << '\n' << plan);
        CHECK(importSchema(table, {.queries = ImportSource{"log.sql", sql}}).kinds() ==
              Figures{{planned, 1}});
    }
}
