// The answers recorded in tests/cases, which come from other solvers.
#include "core/io/files.h"
#include "core/io/json.h"
#include "tests/core/solvers/scenarios.h"
#include "tests/support/catch.h"
#include "tests/support/paths.h"

using namespace railway;
using namespace railway::test;

namespace {

void forCasesIn(const std::string& folder,
                const std::function<void(const Scenario&, const Json&)>& check) {
    const Json all =
        parseJson(readFile(sourcePath("tests/cases/" + folder + "/expected.json"), mostJsonBytes));
    for (const auto& entry : all.items()) {
        CAPTURE(entry.key());
        check(caseNamed(folder + "/" + entry.key().substr(0, entry.key().find('.'))),
              entry.value());
    }
}

void checkAnswers(const Scenario& scenario, const Json& expected,
                  const std::function<bool(const Algorithm&)>& isWanted) {
    for (const auto& row : expected.at("solve").items()) {
        const Scenario budgeted = atAlpha(scenario, Json::parse(row.key()).get<double>());
        for (const auto& answer : row.value().items()) {
            if (!answer.value().is_number() || !isWanted(algorithmNamed(answer.key())))
                continue;
            CAPTURE(row.key(), answer.key());
            const Result result = solve(budgeted, answer.key(), {unhurried(2)});
            requireValid(budgeted, result);
            CHECK(nearlyEqual(result.costs.cheapest.io, answer.value().get<double>()));
            CHECK(result.status != Status::Feasible);
        }
    }
}

} // namespace

TEST_CASE("the small cases have their known answers") {
    forCasesIn(GENERATE("small", "device"), [](const Scenario& scenario, const Json& expected) {
        checkAnswers(scenario, expected, [](const Algorithm&) { return true; });
    });
}

TEST_CASE("the small cases have their known frontiers") {
    forCasesIn(GENERATE("small", "device"), [](const Scenario& scenario, const Json& expected) {
        const Json frontiers = expected.value("frontier", Json::object());
        for (const auto& known : frontiers.items()) {
            const Frontier curve = frontier(scenario, known.key(), {unhurried(2)});
            CHECK(curve.complete);
            REQUIRE(curve.points.size() == known.value().size());
            for (std::size_t i = 0; i < curve.points.size(); ++i) {
                CHECK(nearlyEqual(curve.points[i].storage, known.value()[i][0].get<double>()));
                CHECK(nearlyEqual(curve.points[i].io, known.value()[i][1].get<double>()));
            }
        }
    });
}

TEST_CASE("the hard cases have their known answers, where those come quickly") {
    forCasesIn("hard", [](const Scenario& scenario, const Json& expected) {
        const bool isTpcDs = scenario.attributes[0].name.starts_with("ss_");
        checkAnswers(scenario, expected, [&](const Algorithm& algorithm) {
            return !isTpcDs || algorithm.name != overlapping;
        });
    });
}
