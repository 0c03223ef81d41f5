#include "core/solvers/base/binary_program.h"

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

/// GLPK would call a NaN optimal.
void requireFinite(double value) {
    if (!std::isfinite(value))
        throw SolverError("a linear program holds a number that is not finite");
}

struct Watch {
    Deadline& deadline;
    const BinaryProgram::OnProgress& onProgress;
    BinaryProgram::Solution best{};
};

void readValues(glp_prob* problem, std::vector<bool>& values) {
    values.resize(glp_get_num_cols(problem));
    for (int column = 0; column < std::ssize(values); ++column)
        values[column] = glp_mip_col_val(problem, column + 1) > 0.5;
}

void watchTree(glp_tree* tree, void* info) {
    Watch& watch = *static_cast<Watch*>(info);
    const int reason = glp_ios_reason(tree);
    const int node = reason == GLP_ISELECT ? glp_ios_best_node(tree) : 0;
    const bool hasRisen = node != 0 && glp_ios_node_bound(tree, node) > watch.best.lowerBound;
    if (hasRisen)
        watch.best.lowerBound = glp_ios_node_bound(tree, node);
    if (watch.onProgress && reason == GLP_IBINGO)
        readValues(glp_ios_get_prob(tree), watch.best.values);
    if (watch.onProgress && (hasRisen || reason == GLP_IBINGO))
        watch.onProgress(watch.best);
    if (watch.deadline.passed())
        glp_ios_terminate(tree);
}

} // namespace

/// An error jumps out of `call`, which must therefore own nothing that needs destroying.
template <typename Call>
auto BinaryProgram::guarded(Call call) const {
    if (generation_ != environment.generation)
        throw SolverError("GLPK failed earlier, and the linear program is lost");
    if (setjmp(environment.onError) != 0)
        recoverAndThrow();
    return call();
}

BinaryProgram::BinaryProgram() : generation_(environment.generation) {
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

BinaryProgram::~BinaryProgram() {
    if (generation_ != environment.generation)
        return;
    glp_delete_prob(problem_);
    if (--environment.programs == 0)
        glp_free_env();
}

void BinaryProgram::addRow(double lower, double upper) {
    guarded([&] {
        const int row = glp_add_rows(problem_, 1);
        glp_set_row_bnds(problem_, row, boundsType(lower, upper), lower, upper);
    });
    size_ += 8;
}

void BinaryProgram::addColumn(double cost, const std::vector<Entry>& entries) {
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
        glp_set_col_kind(problem_, column, GLP_BV);
        glp_set_obj_coef(problem_, column, cost);
        glp_set_mat_col(problem_, column, static_cast<int>(entries.size()), rows_.data(),
                        values_.data());
    });
    size_ += 2 + std::ssize(entries);
}

bool BinaryProgram::solveRelaxation(Deadline& deadline) {
    glp_smcp settings;
    glp_init_smcp(&settings);
    settings.msg_lev = GLP_MSG_OFF;
    // The simplex has no callback, so it runs in slices.
    settings.it_lim = static_cast<int>(std::max(50L, 2'000'000 / (size_ + 1000)));
    const int patience = 1000 + 20 * guarded([&] { return glp_get_num_rows(problem_); });
    for (const int method : {GLP_DUALP, GLP_PRIMAL}) {
        settings.meth = method;
        int code = GLP_EITLIM;
        for (int left = patience; code == GLP_EITLIM && left > 0; left -= settings.it_lim) {
            code = guarded([&] { return glp_simplex(problem_, &settings); });
            if (code == 0 && guarded([&] { return glp_get_status(problem_); }) == GLP_OPT)
                return true;
            if (deadline.passed())
                return false;
        }
        // A singular basis, or cycling.
        guarded([&] { glp_std_basis(problem_); });
    }
    return false;
}

BinaryProgram::Solution BinaryProgram::solve(Deadline& deadline, const OnProgress& onProgress) {
    if (!solveRelaxation(deadline))
        return {};
    Watch watch{deadline, onProgress};
    guarded([&] {
        watch.best.lowerBound = glp_get_obj_val(problem_);
        glp_iocp settings;
        glp_init_iocp(&settings);
        settings.msg_lev = GLP_MSG_OFF;
        settings.cb_func = watchTree;
        settings.cb_info = &watch;
        glp_intopt(problem_, &settings);
        const int status = glp_mip_status(problem_);
        watch.best.proven = status == GLP_OPT;
        if (status == GLP_OPT || status == GLP_FEAS)
            readValues(problem_, watch.best.values);
    });
    return std::move(watch.best);
}

} // namespace railway
