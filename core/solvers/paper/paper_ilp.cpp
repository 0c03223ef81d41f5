#include "core/solvers/paper/paper_ilp.h"

#include "core/model/equality.h"
#include "core/model/wording.h"
#include "core/solvers/base/binary_program.h"
#include "core/solvers/base/side_thread.h"
#include "core/solvers/base/solver.h"
#include "core/solvers/optimal/optimal.h"
#include "core/solvers/optimal/problem.h"
#include "core/solvers/optimal/trimming.h"
#include "core/solvers/paper/paper_program.h"

#include <cmath>
#include <mutex>

namespace railway {
namespace {

using Relation = PaperProgram::Relation;

/// GLPK may overlook this share of the bytes that the single block reads.
constexpr double glpkBlur = 1e-6;

void requireSmall(const Scenario& scenario) {
    int queryKinds = 0;
    bool hasStandIn = false;
    for (const QueryKind& query : scenario.queries) {
        queryKinds += query.weight > 0 ? 1 : 0;
        hasStandIn |= query.weight > 0 && query.attributes.empty();
    }
    requireSmallIlp(static_cast<int>(scenario.attributes.size()) + (hasStandIn ? 1 : 0),
                    queryKinds);
}

/// A line of comment. Readers of LP files balk at control characters and at long lines.
std::string comment(const std::string& what, std::size_t index, const std::string& name) {
    std::string line = "\\ " + what + " " + std::to_string(index + 1) + ": " + quotedName(name);
    std::ranges::replace_if(
        line, [](unsigned char byte) { return byte < ' ' || byte == 127; }, ' ');
    return line + "\n";
}

std::string legend(const Scenario& scenario, const PaperProgram& program, bool overlapping) {
    std::string text = std::string("\\ The railway layout of Soule and Gedik, ") +
                       (overlapping ? "overlapping" : "non-overlapping") +
                       ", at alpha = " + numberText(scenario.alpha) + "\n" +
                       "\\ x_a_p: attribute a is in sub-block p.  u_p: p is in use.\n"
                       "\\ y_p_q: query kind q reads p.  z_a_p_q: q reads a from p.\n";
    if (scenario.device)
        text += "\\ io is in bytes, with each request as the bytes that take as long.\n"
                "\\ Divide it by " +
                numberText(scenario.device->bandwidth) + " for seconds.\n";
    for (std::size_t a = 0; a < scenario.attributes.size(); ++a)
        text += comment("attribute", a, scenario.attributes[a].name);
    for (std::size_t q = 0; q < program.queries().size(); ++q)
        text += comment("query kind", q, program.queries()[q]->name);
    return text;
}

std::string sumText(const PaperProgram& program, const std::vector<PaperProgram::Term>& terms) {
    std::string text;
    for (std::size_t i = 0; i < terms.size(); ++i) {
        const double size = std::abs(terms[i].factor);
        text += std::string(i > 0 && i % 6 == 0 ? "\n   " : "") +
                (terms[i].factor < 0 ? " - " : " + ") + (size == 1 ? "" : numberText(size) + " ") +
                program.nameOf(terms[i].variable);
    }
    return text;
}

/// The objective is divided by `unit`, and each row by its largest factor, to suit GLPK's
/// tolerances. False if the time ran out.
bool load(const PaperProgram& program, double unit, BinaryProgram& glpk, Deadline& deadline) {
    std::vector<std::vector<BinaryProgram::Entry>> columns(program.variableCount());
    int row = 0;
    for (const auto& [family, terms, relation, constant] : program.constraints()) {
        double largest = 0;
        for (const PaperProgram::Term& term : terms)
            largest = std::max(largest, std::abs(term.factor));
        glpk.addRow(relation == Relation::AtMost ? -INFINITY : constant / largest,
                    relation == Relation::AtLeast ? INFINITY : constant / largest);
        for (const PaperProgram::Term& term : terms)
            columns[term.variable].push_back({row, term.factor / largest});
        ++row;
        if (deadline.passedAfter(500))
            return false;
    }
    for (int variable = 0; variable < program.variableCount(); ++variable) {
        glpk.addColumn(program.costs()[variable] / unit, columns[variable]);
        if (deadline.passedAfter(500))
            return false;
    }
    return true;
}

/// GLPK's best so far, for another thread to take at any moment.
class Findings {
public:
    struct Best {
        Layout layout{};
        bool proven = false;
        double lowerBound = 0;
    };

    void set(Best best) {
        const std::lock_guard lock(mutex_);
        best_ = std::move(best);
    }
    Best get() const {
        const std::lock_guard lock(mutex_);
        return best_;
    }

private:
    mutable std::mutex mutex_;
    Best best_;
};

void runGlpk(const Scenario& scenario, bool overlapping, Deadline deadline, Findings& findings) {
    PaperProgram program(scenario, overlapping);
    double bytesRead = 0;
    for (const QueryKind* query : program.queries())
        bytesRead += query->weight * blockBytes(scenario);
    const double leftOut = program.capRequests(bytesRead);
    const double unit = bytesRead / 1e4;
    const auto note = [&](const BinaryProgram::Solution& found) {
        findings.set({found.values.empty() ? Layout() : program.layoutOf(found.values),
                      found.proven, found.lowerBound * unit + leftOut - glpkBlur * bytesRead});
    };
    BinaryProgram glpk;
    if (load(program, unit, glpk, deadline))
        note(glpk.solve(deadline, note));
}

/// Where sizes or weights are far apart, GLPK's tolerances let it prove a layout that is not the
/// best. Branch and price has a second look, and its bound goes into the result.
bool proofStands(const Scenario& scenario, bool overlapping, const Deadline& deadline,
                 Result& result) {
    const auto solver = overlapping ? optimalOverlapping() : optimalNonOverlapping();
    const Result best = solver->solve(scenario, {{.hints = {result.layout}}}, deadline);
    const bool isBeaten = clearlyLess(best.costs.cheapest.io, result.costs.cheapest.io);
    if (overlapping)
        return !isBeaten || best.layout.size() > scenario.attributes.size();
    result.lowerBound = best.lowerBound;
    return !isBeaten && best.status == Status::Optimal;
}

} // namespace

void requireSmallIlp(int attributes, int queryKinds) {
    const int variables = attributes * (attributes + 1) * (queryKinds + 1);
    if (variables > 100'000)
        throw InputError("the printed ILP would have " + std::to_string(variables) +
                         " variables, and the limit is 100,000");
}

std::string paperIlpText(const Scenario& scenario, bool overlapping) {
    requireSmall(scenario);
    const PaperProgram program(scenario, overlapping);
    std::vector<PaperProgram::Term> objective;
    for (int variable = 0; variable < program.variableCount(); ++variable)
        if (program.costs()[variable] != 0)
            objective.push_back({variable, program.costs()[variable]});
    if (objective.empty())
        objective.push_back({0, 0});

    std::string text = legend(scenario, program, overlapping);
    text += "\nMinimize\n io:" + sumText(program, objective) + "\n\nSubject To\n";
    int row = 0;
    for (const auto& [family, terms, relation, constant] : program.constraints()) {
        const char* sign = relation == Relation::Equal    ? " = "
                           : relation == Relation::AtMost ? " <= "
                                                          : " >= ";
        text += std::string(" ") + family + "_" + std::to_string(++row) + ":" +
                sumText(program, terms) + sign + numberText(constant) + "\n";
    }
    text += "\nBinary";
    for (int variable = 0; variable < program.variableCount(); ++variable)
        text += (variable % 8 == 0 ? "\n " : " ") + program.nameOf(variable);
    return text + "\n\nEnd\n";
}

Result solvePaperIlp(const Scenario& scenario, bool overlapping, Deadline& deadline) {
    requireSmall(scenario);
    Result result = resultOf(scenario, singleBlock(scenario), Status::Feasible);
    if (result.costs.cheapest.io == 0) {
        result.status = Status::Optimal;
        return result;
    }
    // That thread also keeps GLPK's state apart from that of a program that links the library.
    const auto findings = std::make_shared<Findings>();
    runOnSideThread([=] { runGlpk(scenario, overlapping, deadline, *findings); }, deadline);
    const Findings::Best found = findings->get();

    // GLPK's tolerances may let a layout past the budget, so its answer is costed again.
    if (Problem(scenario, overlapping).allows(found.layout)) {
        Solution solution = withoutUnread(scenario, found.layout, deadline)
                                .value_or(Solution{result.layout, result.costs});
        trim(scenario, solution, deadline);
        if (withinBudget(solution.costs.overhead, scenario.alpha) &&
            solution.io() <= result.costs.cheapest.io) {
            result.layout = std::move(solution.layout);
            result.costs = std::move(solution.costs);
            if (found.proven && !deadline.stop().stop_requested() &&
                proofStands(scenario, overlapping, deadline, result))
                result.status = overlapping ? Status::OptimalCapped : Status::Optimal;
        }
    }
    // Under the cap on sub-blocks, GLPK's bound says nothing of overlapping layouts at large.
    if (!overlapping)
        result.lowerBound =
            result.status == Status::Optimal
                ? result.costs.cheapest.io
                : std::max(result.lowerBound, std::min(found.lowerBound, result.costs.cheapest.io));
    return result;
}

} // namespace railway
