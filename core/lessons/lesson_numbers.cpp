#include "core/lessons/lesson_numbers.h"

#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "core/model/wording.h"
#include "core/study/comparison.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace railway {
namespace {

using Unit = LessonValue::Unit;

/// What one number is about.
struct Subject {
    LessonNumbers& numbers;
    const Scenario& scenario;
    const std::string& algorithm;
    std::optional<int> query;
    double alpha;

    const Result& result() const { return numbers.result(algorithm, alpha); }
    const std::vector<FrontierPoint>& points() const { return numbers.curve(algorithm).points; }
    double cost(const Reads& reads) const {
        return query ? reads.plans[*query].cost() : reads.ioPerQuery;
    }
    double io() const { return cost(result().costs.cheapest); }
    Breakdown read() const { return readBreakdown(scenario, result().costs.cheapest, query); }
};

double gap(const Subject& of) {
    const bool overlapping =
        of.algorithm == ownLayoutAlgorithm().name || algorithmNamed(of.algorithm).overlapping;
    const Result& optimum = of.numbers.result(
        overlapping ? "optimal-overlapping" : "optimal-non-overlapping", of.alpha);
    return changeOf(of.io(), of.cost(optimum.costs.cheapest));
}

double needed(const Subject& of) {
    if (of.query)
        return payloadBytes(of.scenario, of.scenario.queries[*of.query].attributes);
    double bytes = 0;
    for (const QueryKind& kind : of.scenario.queries)
        bytes += kind.weight * payloadBytes(of.scenario, kind.attributes);
    return perQuery(of.scenario, bytes);
}

double firstAlpha(const Subject& of) {
    return of.points()[of.points().size() > 1 ? 1 : 0].overhead;
}

double shortestRun(const Subject& of) {
    if (const std::optional<double> run = shortestWinningRun(of.scenario, of.result().layout))
        return *run;
    throw InputError("the layout of " + of.algorithm + " beats the single block at no run");
}

struct Formula {
    std::string_view name;
    Unit unit;
    bool takesAlgorithm;
    bool takesQuery;
    double (*compute)(const Subject&);
};

const std::vector<Formula>& formulas() {
    using Of = const Subject&;
    static const std::vector<Formula> all{
        {"alpha", Unit::Alpha, false, false, [](Of of) { return of.alpha; }},
        {"block", Unit::Bytes, false, false, [](Of of) { return blockBytes(of.scenario); }},
        {"graph", Unit::Bytes, false, false,
         [](Of of) { return of.scenario.block.structureBytes(); }},
        {"budget", Unit::Bytes, false, false,
         [](Of of) { return budgetBytes(blockBytes(of.scenario), of.alpha); }},
        {"attributes", Unit::Count, false, false,
         [](Of of) { return double(of.scenario.attributes.size()); }},
        {"queries", Unit::Count, false, false,
         [](Of of) { return double(of.scenario.queries.size()); }},
        {"periods", Unit::Count, false, false,
         [](Of of) { return double(of.scenario.periods.size()); }},
        {"floor", Unit::Cost, false, true, [](Of of) { return floorCost(of.scenario, of.query); }},
        {"request", Unit::Bytes, false, true,
         [](Of of) {
             return std::max(0.0, singleBlockCost(of.scenario, of.query) - blockBytes(of.scenario));
         }},
        {"needed", Unit::Bytes, false, true, needed},
        {"io", Unit::Cost, true, true, [](Of of) { return of.io(); }},
        {"greedy-io", Unit::Cost, true, true,
         [](Of of) { return of.cost(of.result().costs.greedy); }},
        {"graph-read", Unit::Bytes, true, true, [](Of of) { return of.read().graph; }},
        {"wasted", Unit::Bytes, true, true, [](Of of) { return of.read().extra; }},
        {"saved", Unit::Share, true, true,
         [](Of of) { return savingOf(of.io(), singleBlockCost(of.scenario, of.query)); }},
        {"gap", Unit::Share, true, true, gap},
        {"storage", Unit::Bytes, true, false, [](Of of) { return of.result().costs.storage; }},
        {"overhead", Unit::Share, true, false, [](Of of) { return of.result().costs.overhead; }},
        {"copies", Unit::Bytes, true, false,
         [](Of of) { return storageBreakdown(of.scenario, of.result()).extra; }},
        {"sub-blocks", Unit::Count, true, false,
         [](Of of) { return double(of.result().layout.size()); }},
        {"shortest-run", Unit::Count, true, false, shortestRun},
        {"first-alpha", Unit::Alpha, true, false, firstAlpha},
        {"last-alpha", Unit::Alpha, true, false, [](Of of) { return of.points().back().overhead; }},
    };
    return all;
}

const Formula& formulaNamed(std::string_view name) {
    const auto found = std::ranges::find(formulas(), name, &Formula::name);
    if (found != formulas().end())
        return *found;
    std::string message = "there is no number named " + quotedName(name) + "; there are:";
    for (const Formula& formula : formulas())
        message.append(" ").append(formula.name);
    throw InputError(message);
}

std::string_view trimmed(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of(' '), text.size()));
    return text.substr(0, text.find_last_not_of(' ') + 1);
}

std::string takeWord(std::string_view& words) {
    words = trimmed(words);
    const std::string_view word = words.substr(0, words.find(' '));
    words = trimmed(words.substr(word.size()));
    return std::string(word);
}

} // namespace

double parseJsonNumber(std::string_view text) {
    text = trimmed(text);
    double number = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(number))
        throw InputError(quotedName(text) + " is not a number such as 0.5");
    return number;
}

LessonNumber parseLessonNumber(std::string_view words) {
    LessonNumber number;
    if (const std::size_t at = words.rfind(" @"); at != std::string_view::npos) {
        const double alpha = parseJsonNumber(words.substr(at + 2));
        if (alpha < 0 || alpha > limits::alpha)
            throw InputError("the α after @ must be from 0 to " + numberText(limits::alpha));
        number.alpha = alpha;
        words = words.substr(0, at);
    }
    number.name = takeWord(words);
    const Formula& formula = formulaNamed(number.name);
    if (formula.takesAlgorithm) {
        number.algorithm = takeWord(words);
        if (number.algorithm.empty())
            throw InputError("the number " + quotedName(number.name) + " needs an algorithm");
        // The user's layout has costs, but no answer for every α.
        if (number.algorithm != ownLayoutAlgorithm().name || formula.unit == Unit::Alpha)
            algorithmNamed(number.algorithm);
    }
    if (!words.empty() && !formula.takesQuery)
        throw InputError("the number " + quotedName(number.name) + " takes no " +
                         quotedName(words));
    number.query = words;
    return number;
}

int lessonQuery(const Scenario& scenario, const std::string& name) {
    const auto found = std::ranges::find(scenario.queries, name, &QueryKind::name);
    if (found == scenario.queries.end())
        throw InputError("the scenario has no query kind named " + quotedName(name));
    return static_cast<int>(found - scenario.queries.begin());
}

Scenario withSettings(Scenario scenario, const LessonChange& change) {
    scenario.alpha = change.alpha.value_or(scenario.alpha);
    if (!change.device.empty())
        setDevice(scenario, deviceNamed(change.device));
    if (change.run)
        setRun(scenario, *change.run);
    return scenario;
}

const Result& LessonNumbers::result(const std::string& algorithm, double alpha) {
    auto known = results_.find({algorithm, alpha});
    if (known == results_.end()) {
        Scenario scenario = scenario_;
        scenario.alpha = alpha;
        Result result;
        if (algorithm != ownLayoutAlgorithm().name)
            result = solve(scenario, algorithm, {.effort = effort_});
        else if (const std::optional<Layout>& own = scenario.ownLayout)
            result = {.layout = *own, .costs = evaluate(scenario, *own)};
        else
            throw InputError("there is no layout of your own to score");
        known = results_.emplace(std::pair(algorithm, alpha), std::move(result)).first;
    }
    const Status status = known->second.status;
    proven_ = proven_ && status != Status::Feasible && status != Status::Stopped;
    return known->second;
}

const Frontier& LessonNumbers::curve(const std::string& algorithm) {
    if (!curves_.contains(algorithm))
        curves_.emplace(algorithm, frontier(scenario_, algorithm, {.effort = effort_}));
    const Frontier& known = curves_.at(algorithm);
    proven_ = proven_ && known.complete;
    return known;
}

LessonValue LessonNumbers::value(const LessonNumber& number) {
    const Formula& formula = formulaNamed(number.name);
    std::optional<int> query;
    if (!number.query.empty())
        query = lessonQuery(scenario_, number.query);
    proven_ = true;
    const double value = formula.compute(
        {*this, scenario_, number.algorithm, query, number.alpha.value_or(scenario_.alpha)});
    if (formula.unit != Unit::Cost)
        return {value, formula.unit, proven_};
    const std::optional<double> seconds = secondsOf(scenario_, value);
    return {seconds.value_or(value), seconds ? Unit::Seconds : Unit::Bytes, proven_};
}

std::string LessonNumbers::fill(const LessonText& text, const Format& format) {
    std::string filled;
    for (const auto& piece : text) {
        const auto* number = std::get_if<LessonNumber>(&piece);
        filled += number ? format(value(*number)) : std::get<std::string>(piece);
    }
    return filled;
}

bool LessonNumbers::holds(const LessonCondition& condition) {
    const auto numberOf = [this](const LessonCondition::Operand& operand) {
        const auto* number = std::get_if<LessonNumber>(&operand);
        return number ? value(*number).number : std::get<double>(operand);
    };
    const double left = numberOf(condition.left);
    const double right = numberOf(condition.right);
    if (nearlyEqual(left, right))
        return condition.equal;
    return left < right ? condition.less : condition.greater;
}

bool LessonNumbers::isRight(const LessonChoice& choice) {
    const auto* condition = std::get_if<LessonCondition>(&choice.right);
    return condition ? holds(*condition) : std::get<bool>(choice.right);
}

const LessonCheck* LessonNumbers::firstFailure(const LessonTask& task) {
    for (const LessonCheck& check : task.checks)
        if (!holds(check.that))
            return &check;
    return nullptr;
}

Scenario LessonNumbers::changed(const LessonChange& change) {
    Scenario scenario = withSettings(scenario_, change);
    if (change.ownLayout)
        scenario.ownLayout = change.ownLayout;
    if (!change.ownLayoutFrom.empty())
        scenario.ownLayout =
            LessonNumbers(scenario, effort_).result(change.ownLayoutFrom, scenario.alpha).layout;
    return scenario;
}

} // namespace railway
