#include "core/solvers/base/linear_program.h"

#include <glpk.h>

#include <array>
#include <cmath>
#include <csetjmp>
#include <cstring>

namespace railway {
namespace {

/// GLPK keeps its state for each thread, and so does this.
struct Environment {
    int programs = 0;
    int generation = 0; ///< Rises when an error takes all of the thread's programs with it.
    std::jmp_buf onError{};
    std::array<char, 200> message{};
};
thread_local Environment environment;

int keepFirstMessage(void*, const char* text) {
    if (environment.message[0] == 0)
        std::strncpy(environment.message.data(), text, environment.message.size() - 1);
    return 1;
}

void leaveGlpk(void*) {
    std::longjmp(environment.onError, 1);
}

[[noreturn]] void recoverAndThrow() {
    glp_free_env();
    environment.programs = 0;
    ++environment.generation;
    const std::string message = environment.message.data();
    throw SolverError("GLPK failed: " + message.substr(0, message.find('\n')));
}

int boundsType(double lower, double upper) {
    if (std::isinf(lower))
        return std::isinf(upper) ? GLP_FR : GLP_UP;
    return std::isinf(upper) ? GLP_LO : lower == upper ? GLP_FX : GLP_DB;
}

int statusOf(LinearProgram::Place place) {
    constexpr std::array statuses{GLP_BS, GLP_NL, GLP_NU};
    return statuses[static_cast<std::size_t>(place)];
}

/// GLPK would call a NaN optimal.
void requireFinite(double value) {
    if (!std::isfinite(value))
        throw SolverError("a linear program holds a number that is not finite");
}

struct Watch {
    Deadline& deadline;
    double lowerBound;
};

void watchTree(glp_tree* tree, void* info) {
    Watch& watch = *static_cast<Watch*>(info);
    if (glp_ios_reason(tree) == GLP_ISELECT)
        if (const int node = glp_ios_best_node(tree); node != 0)
            watch.lowerBound = std::max(watch.lowerBound, glp_ios_node_bound(tree, node));
    if (watch.deadline.passed())
        glp_ios_terminate(tree);
}

} // namespace

/// An error jumps out of `call`, which must therefore own nothing that needs destroying.
template <typename Call>
auto LinearProgram::guarded(Call call) const {
    if (generation_ != environment.generation)
        throw SolverError("GLPK failed earlier, and the linear program is lost");
    if (setjmp(environment.onError) != 0)
        recoverAndThrow();
    return call();
}

LinearProgram::LinearProgram() : generation_(environment.generation) {
    if (environment.programs == 0) {
        if (glp_init_env() > 1)
            throw SolverError("GLPK could not start");
        environment.message[0] = 0;
        glp_term_out(GLP_OFF);
        glp_term_hook(keepFirstMessage, nullptr);
        glp_error_hook(leaveGlpk, nullptr);
    }
    problem_ = guarded(glp_create_prob);
    ++environment.programs;
}

LinearProgram::~LinearProgram() {
    if (generation_ != environment.generation)
        return;
    glp_delete_prob(problem_);
    if (--environment.programs == 0)
        glp_free_env();
}

void LinearProgram::addRow(double lower, double upper, Place place) {
    guarded([&] {
        const int row = glp_add_rows(problem_, 1);
        glp_set_row_bnds(problem_, row, boundsType(lower, upper), lower, upper);
        glp_set_row_stat(problem_, row, statusOf(place));
    });
    size_ += 8;
}

void LinearProgram::addColumn(double cost, const std::vector<Entry>& entries, Place place) {
    requireFinite(cost);
    rows_.assign(1, 0);
    values_.assign(1, 0);
    for (const auto& [row, value] : entries) {
        requireFinite(value);
        rows_.push_back(row + 1);
        values_.push_back(value);
    }
    guarded([&] {
        const int column = glp_add_cols(problem_, 1);
        glp_set_col_bnds(problem_, column, GLP_LO, 0, 0);
        glp_set_obj_coef(problem_, column, cost);
        glp_set_mat_col(problem_, column, static_cast<int>(entries.size()), rows_.data(),
                        values_.data());
        glp_set_col_stat(problem_, column, statusOf(place));
    });
    size_ += 2 + std::ssize(entries);
}

void LinearProgram::setCost(int column, double cost) {
    requireFinite(cost);
    guarded([&] { glp_set_obj_coef(problem_, column + 1, cost); });
}

int LinearProgram::runSimplex(Method method, int iterations) {
    return guarded([&] {
        glp_smcp settings;
        glp_init_smcp(&settings);
        settings.msg_lev = GLP_MSG_OFF;
        settings.meth = method == Method::Dual ? GLP_DUALP : GLP_PRIMAL;
        settings.it_lim = iterations;
        settings.tol_bnd = settings.tol_dj = tolerance_;
        return glp_simplex(problem_, &settings);
    });
}

LinearProgram::Outcome LinearProgram::solve(Method method, Deadline& deadline) {
    // The simplex has no callback, so it runs in slices of some milliseconds.
    const int slice = static_cast<int>(std::max(8L, 2'000'000 / (size_ + 1000)));
    const auto iterations = [&] { return guarded([&] { return glp_get_it_cnt(problem_); }); };
    const int patience = 1000 + 20 * guarded([&] { return glp_get_num_rows(problem_); });
    for (int restarts = 0, giveUpAt = iterations() + patience; restarts < 3;) {
        const int before = iterations();
        const int code = runSimplex(method, slice);
        const bool late = deadline.passedAfter(10'000 + size_ * (20 + 3 * (iterations() - before)));
        if (code == 0 && guarded([&] { return glp_get_status(problem_); }) == GLP_OPT)
            return Outcome::Optimal;
        if (late)
            return Outcome::Stopped;
        if (code == GLP_EITLIM && iterations() < giveUpAt)
            continue;
        // A singular basis, or cycling: start afresh, and the second time ask for less.
        guarded([&] { glp_std_basis(problem_); });
        method = Method::Primal;
        giveUpAt = iterations() + patience;
        if (++restarts == 2)
            tolerance_ = 1e-7;
    }
    return Outcome::Failed;
}

double LinearProgram::objective() const {
    return guarded([&] { return glp_get_obj_val(problem_); });
}

double LinearProgram::value(int column) const {
    return guarded([&] { return glp_get_col_prim(problem_, column + 1); });
}

double LinearProgram::reducedCost(int column) const {
    return guarded([&] { return glp_get_col_dual(problem_, column + 1); });
}

double LinearProgram::dual(int row) const {
    return guarded([&] { return glp_get_row_dual(problem_, row + 1); });
}

LinearProgram::Place LinearProgram::placeOfRow(int row) const {
    const int status = guarded([&] { return glp_get_row_stat(problem_, row + 1); });
    return status == GLP_BS ? Place::Basic : status == GLP_NU ? Place::AtUpper : Place::AtLower;
}

bool LinearProgram::isBasic(int column) const {
    return guarded([&] { return glp_get_col_stat(problem_, column + 1); }) == GLP_BS;
}

LinearProgram::BinarySolution LinearProgram::solveBinary(Deadline& deadline) {
    const int columns = guarded([&] { return glp_get_num_cols(problem_); });
    guarded([&] {
        for (int column = 1; column <= columns; ++column)
            glp_set_col_kind(problem_, column, GLP_BV);
    });
    tolerance_ = 1e-7;
    if (solve(Method::Dual, deadline) != Outcome::Optimal)
        return {};

    Watch watch{deadline, objective()};
    const int status = guarded([&] {
        glp_iocp settings;
        glp_init_iocp(&settings);
        settings.msg_lev = GLP_MSG_OFF;
        settings.cb_func = watchTree;
        settings.cb_info = &watch;
        glp_intopt(problem_, &settings);
        return glp_mip_status(problem_);
    });
    BinarySolution solution{.proven = status == GLP_OPT, .lowerBound = watch.lowerBound};
    if (status == GLP_OPT || status == GLP_FEAS)
        for (int column = 1; column <= columns; ++column)
            solution.values.push_back(guarded([&] { return glp_mip_col_val(problem_, column); }) >
                                      0.5);
    return solution;
}

} // namespace railway
