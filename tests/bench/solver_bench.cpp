#include "tests/bench/solver_bench.h"

#include "core/io/files.h"
#include "core/io/json.h"
#include "core/model/wording.h"
#include "core/study/simulator.h"
#include "tests/support/paths.h"

#include <railway/scenario_file.h>

#include <iomanip>
#include <sstream>

namespace railway::bench {

Scenario hardCase(const std::string& name, double alpha) {
    Scenario scenario =
        loadScenario(test::sourcePath("tests/cases/hard/" + name + ".railway.json")).scenario;
    scenario.alpha = alpha;
    return scenario;
}

double knownIo(const std::string& name, double alpha, const std::string& algorithm) {
    const Json all =
        parseJson(readFile(test::sourcePath("tests/cases/hard/expected.json"), mostJsonBytes));
    const Json& known =
        all.at(name + ".railway.json").at("solve").at(numberText(alpha)).at(algorithm);
    return (known.is_object() ? known.at("best_known") : known).get<double>();
}

Scenario simulated(int attributes, int queryKinds, double alpha, int seed) {
    return simulate({.attributes = attributes, .queryKinds = queryKinds, .alpha = alpha}, seed);
}

std::string timeText(double seconds) {
    if (seconds >= 1)
        return fixedText(seconds, 2) + " s";
    return fixedText(1000 * seconds, seconds < 0.001 ? 2 : seconds < 0.01 ? 1 : 0) + " ms";
}

std::string fixedText(double value, int decimals) {
    std::ostringstream text;
    text << std::fixed << std::setprecision(decimals) << value;
    return text.str();
}

} // namespace railway::bench
