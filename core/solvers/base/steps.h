// The report's three algorithms step by step, as recorded by the code that solves.
#pragma once

#include <railway/solve.h>

namespace railway {

/// Every recording opens with Start and ends with Answer. Between them:
///   Algorithm 1: Read, Read, …
///   Algorithm 2: rounds of OpenRound, Place, Place, …, then one of the four verdicts.
///   Algorithm 3: Merge, Merge, …
enum class StepKind {
    Start,      ///< 1: nothing is read yet. 2: the single block. 3: a sub-block for each kind.
    Read,       ///< The sub-block with the largest needed share is taken.
    OpenRound,  ///< k empty sub-blocks.
    Place,      ///< An attribute goes where L is least.
    Better,     ///< Verdict: the round's layout is the cheapest so far.
    NoBetter,   ///< Verdict: an earlier round's layout is as cheap.
    OverBudget, ///< Verdict: the round's layout is too large, which ends the search.
    Settled,    ///< Verdict: a sub-block stayed empty, so every larger k would end the same way.
    Merge,      ///< The pair with the least rise in L for each byte saved becomes one.
    Answer,
};

/// One of the choices that a step weighed. Sub-blocks are numbered as in the step before.
struct Candidate {
    int subBlock = 0;
    int partner = -1; ///< Merge: the second of the pair.
    /// What decides. Read: gain / bytes, the largest wins. Place: L after placing, the least wins.
    /// Merge: rise / gain, the least wins.
    double score = 0;
    double rise = 0;  ///< Place and Merge: the change in L.
    double gain = 0;  ///< Read: its bytes that are still needed. Merge: the bytes of storage saved.
    double bytes = 0; ///< The size of the sub-block: as read, after placing, or of the union.
};

struct Step {
    StepKind kind = StepKind::Start;
    Layout layout{}; ///< After the step. Within a round of Algorithm 2, empty sub-blocks included.
    /// L of `layout`. Algorithm 1: the bytes read so far. Algorithm 2: over the attributes placed
    /// so far. Algorithm 3: under the greedy plan.
    double io = 0;
    double storage = 0; ///< Within a round of Algorithm 2, of the sub-blocks in use.
    double overhead = 0;

    std::vector<Candidate> candidates{}; ///< The best few, in the order in which they were weighed.
    int candidateCount = 0;              ///< How many there were.
    int chosen = -1;                     ///< Index into `candidates`.

    std::vector<int> read{};        ///< Algorithm 1: the sub-blocks taken so far, in order.
    std::vector<int> stillNeeded{}; ///< Algorithm 1: the attributes that they do not cover.

    int round = 0; ///< Algorithm 2: k. For the Answer, the round that gave it.
    /// Place: the attribute, or -1 for the stand-in of size 0 that query kinds with no attributes
    /// read. No layout shows the stand-in.
    int attribute = -1;
    double frequency = 0; ///< Place: the weight of the query kinds that read the attribute.
    double bestIo = 0;    ///< Verdicts: L of the cheapest earlier round; infinite in round 1.
};

struct Recording {
    std::vector<Step> steps{};
    /// Steps left out to bound the memory: the later Place steps first. Never the Answer.
    int omitted = 0;
    bool stopped = false; ///< The effort ran out. The Answer is a valid layout all the same.
};

/// The most candidates that a step keeps.
constexpr int mostCandidates = 15;

/// Algorithm 1 for one of the scenario's query kinds. For a kind with no attributes, the one Read
/// has the smallest sub-blocks for candidates, each with a score of 0.
/// Throws InputError for a layout that evaluate() refuses.
Recording recordGreedyPlan(const Scenario& scenario, const Layout& layout, int query);

} // namespace railway
