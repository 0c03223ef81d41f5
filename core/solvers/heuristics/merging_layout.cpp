#include "core/solvers/heuristics/merging_layout.h"

#include "core/model/equality.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace railway {

MergingLayout::MergingLayout(const Scenario& scenario, const Layout& layout)
    : attributeBytes_(attributeBytes(scenario)), structure_(scenario.block.structureBytes()),
      blockBytes_(blockBytes(scenario)), planner_(attributeBytes_) {
    for (const QueryKind& query : scenario.queries) {
        if (query.attributes.empty())
            traversals_ += demandOf(scenario, query);
        else if (query.weight > 0)
            queries_.push_back({IndexSet(attributeBytes_.size(), query.attributes), query.weight,
                                readCost(scenario, query)});
        dearest_ = std::max(dearest_, readCost(scenario, query));
    }
    for (const SubBlock& subBlock : layout) {
        Part& part = parts_.emplace_back(Part{IndexSet(attributeBytes_.size(), subBlock)});
        part.bytes = structure_ + part.attributes.sum(attributeBytes_);
        part.wanting = IndexSet(queries_.size());
        for (int query = 0; query < std::ssize(queries_); ++query)
            if (part.attributes.intersects(queries_[query].needed))
                part.wanting.insert(query);
    }
}

Layout MergingLayout::layout() const {
    Layout layout;
    for (const Part& part : parts_)
        layout.push_back(part.attributes.members());
    return layout;
}

double MergingLayout::overhead() const {
    double storage = 0;
    for (const Part& part : parts_)
        storage += part.bytes;
    return size() > 1 ? overheadOf(storage, blockBytes_) : 0;
}

Candidate MergingLayout::tryMerge(int i, int j, Work& work) {
    const Part& first = parts_[i];
    const Part& second = parts_[j];
    const int twin = unite(i, j);

    // A kind that wants only one of the two finds the union a worse offer than that one, so its
    // plan changes only if it read that one, or if the union ties with it from an earlier place.
    affected_ = second.wanting;
    if (clearlyLess(dearest_.of(second.bytes), dearest_.of(union_.bytes)))
        affected_ &= first.wanting;
    affected_ |= first.readers;
    affected_ |= second.readers;

    double lost = 0;
    double won = 0;
    const auto change = [&](double weight, double before, double after) {
        if (std::abs(after - before) > before * 1e-14)
            (after > before ? lost : won) += weight * std::abs(after - before);
    };
    affected_.forEach([&](int index) {
        const Query& query = queries_[index];
        work += 30;
        if (first.readers.contains(index) || second.readers.contains(index) || isTempted(query)) {
            change(query.weight, query.cost, costAfterMerge(query, i, j, twin));
            work += 30 * std::ssize(query.offers);
        }
    });
    if (traversals_.weight > 0)
        change(traversals_.weight, parts_[bySize_[0]].bytes, smallestAfterMerge(i, j));
    work += 50;

    const double rise = nearlyEqual(lost, won) ? 0 : lost - won;
    const double saved = structure_ + first.attributes.sumIn(second.attributes, attributeBytes_) +
                         (twin >= 0 ? union_.bytes : 0);
    return {i, j, saved > 0 ? rise / saved : INFINITY, rise, saved, union_.bytes};
}

bool MergingLayout::surelyScoresAbove(int i, int j, double score, Work& work) const {
    const Part& first = parts_[i];
    const Part& second = parts_[j];
    work += 30 + 5 * (std::ssize(first.fallbacks) + std::ssize(second.fallbacks));
    const double saved = structure_ + first.attributes.sumIn(second.attributes, attributeBytes_);
    const double united = (first.bytes + second.bytes) * (1 - 1e-12) - saved;
    const bool mayRepeat = first.isWithinAnother && second.isWithinAnother;
    if (mayRepeat || !clearlyLess(dearest_.of(second.bytes), dearest_.of(united)))
        return false;

    double rise = 0;
    const auto add = [&](const Query& query, double leastAfter) {
        rise += query.weight * (leastAfter - query.cost * (1 + 10 * tolerance));
    };
    const auto addReader = [&](const Fallback& fallback, const Part& other) {
        const Query& query = queries_[fallback.query];
        const double beside = other.wanting.contains(fallback.query) ? 0 : fallback.beside;
        add(query, std::min(fallback.without, query.readCost.of(united) + beside));
    };
    for (const Fallback& fallback : first.fallbacks)
        addReader(fallback, second);
    for (const Fallback& fallback : second.fallbacks)
        if (!first.readers.contains(fallback.query))
            addReader(fallback, first);
    first.wanting.forEachIn(second.wanting, [&](int index) {
        const Query& query = queries_[index];
        if (!first.readers.contains(index) && !second.readers.contains(index))
            add(query, std::min(query.cost, query.readCost.of(united)));
        work += 5;
    });
    return rise > score * saved;
}

void MergingLayout::merge(int i, int j) {
    const int twin = unite(i, j);
    parts_[i].attributes = union_.attributes;
    parts_[i].bytes = union_.bytes;
    parts_[i].wanting |= parts_[j].wanting;
    const int repeat = twin < 0 ? -1 : std::max(i, twin);
    for (const int gone : {std::max(j, repeat), std::min(j, repeat)})
        if (gone >= 0)
            parts_.erase(parts_.begin() + gone);
}

bool MergingLayout::plan(Deadline& deadline) {
    for (Query& query : queries_)
        query.offers.clear();
    for (int i = 0; i < size(); ++i) {
        Part& part = parts_[i];
        part.readers = IndexSet(queries_.size());
        part.fallbacks.clear();
        part.isWithinAnother = std::ranges::any_of(parts_, [&](const Part& other) {
            return &other != &part && other.attributes.includes(part.attributes);
        });
        part.wanting.forEach([&](int query) {
            queries_[query].offers.push_back({i, &part.attributes, part.bytes});
        });
    }
    for (int index = 0; index < std::ssize(queries_); ++index) {
        Query& query = queries_[index];
        const ReadPlan& plan = planner_.greedyPlan(query.needed, query.offers, query.readCost);
        query.cost = plan.cost();
        query.rounds.resize(plan.subBlocks.size());
        IndexSet stillNeeded = query.needed;
        for (std::size_t round = 0; round < plan.subBlocks.size(); ++round) {
            Part& taken = parts_[plan.subBlocks[round]];
            taken.readers.insert(index);
            query.rounds[round].stillNeeded = stillNeeded;
            query.rounds[round].share = taken.attributes.sumIn(stillNeeded, attributeBytes_) /
                                        query.readCost.of(taken.bytes);
            stillNeeded -= taken.attributes;
            IndexSet rest = query.needed;
            rest -= taken.attributes;
            taken.fallbacks.push_back({index,
                                       leastCover(query, query.needed, plan.subBlocks[round]),
                                       leastCover(query, rest, -1)});
        }
        if (deadline.passedAfter(50 * std::ssize(query.rounds) * std::ssize(query.offers)))
            return false;
    }
    bySize_.resize(parts_.size());
    std::iota(bySize_.begin(), bySize_.end(), 0);
    std::ranges::sort(bySize_, {}, [&](int i) { return parts_[i].bytes; });
    return true;
}

/// No plan without the barred sub-block covers these attributes for less. Each attribute in turn
/// spends what all its holders have left of their costs. The first few are bound enough.
double MergingLayout::leastCover(const Query& query, const IndexSet& needed, int barred) {
    unspent_.clear();
    for (const Offer& offer : query.offers)
        unspent_.push_back(offer.subBlock == barred ? INFINITY : query.readCost.of(offer.bytes));
    double total = 0;
    int looks = 0;
    needed.forEach([&](int attribute) {
        if (std::isinf(total) || ++looks > 16)
            return;
        double price = INFINITY;
        for (std::size_t i = 0; i < unspent_.size(); ++i)
            if (query.offers[i].attributes->contains(attribute))
                price = std::min(price, unspent_[i]);
        total += price;
        for (std::size_t i = 0; i < unspent_.size(); ++i)
            unspent_[i] -= query.offers[i].attributes->contains(attribute) ? price : 0;
    });
    return total;
}

/// Forms the union, and returns the third sub-block that equals it, or -1.
int MergingLayout::unite(int i, int j) {
    union_.attributes = parts_[i].attributes;
    union_.attributes |= parts_[j].attributes;
    union_.bytes = structure_ + union_.attributes.sum(attributeBytes_);
    // Equal sets are summed in the same order, so their sizes are equal to the bit.
    const auto bytesOf = [&](int part) { return parts_[part].bytes; };
    for (auto other = std::ranges::lower_bound(bySize_, union_.bytes, {}, bytesOf);
         other != bySize_.end() && bytesOf(*other) == union_.bytes; ++other)
        if (*other != i && *other != j && parts_[*other].attributes == union_.attributes)
            return *other;
    return -1;
}

/// Whether the union has a share to match that of some sub-block in the plan.
bool MergingLayout::isTempted(const Query& query) const {
    return std::ranges::any_of(query.rounds, [&](const Round& round) {
        const double needed = union_.attributes.sumIn(round.stillNeeded, attributeBytes_);
        return !clearlyLess(needed, round.share * query.readCost.of(union_.bytes));
    });
}

double MergingLayout::costAfterMerge(const Query& query, int i, int j, int twin) {
    const int place = twin < 0 ? i : std::min(i, twin);
    offers_.clear();
    bool placed = false;
    for (const Offer& offer : query.offers) {
        if (!placed && offer.subBlock >= place) {
            offers_.push_back({place, &union_.attributes, union_.bytes});
            placed = true;
        }
        if (offer.subBlock != i && offer.subBlock != j && offer.subBlock != twin)
            offers_.push_back(offer);
    }
    return planner_.greedyPlan(query.needed, offers_, query.readCost).cost();
}

double MergingLayout::smallestAfterMerge(int i, int j) const {
    for (const int other : bySize_)
        if (other != i && other != j)
            return std::min(parts_[other].bytes, union_.bytes);
    return union_.bytes;
}

} // namespace railway
