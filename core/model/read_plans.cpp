#include "core/model/read_plans.h"

#include "core/model/equality.h"

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

/// Weighted set cover, depth first: takes each holder of the scarcest uncovered attribute in turn.
class CoverSearch {
public:
    CoverSearch(ReadPlan& best, const IndexSet& needed, std::span<const Offer> offers,
                ReadCost cost, const std::vector<double>& attributeBytes, Work& effort)
        : best_(best), offers_(offers), cost_(cost), effort_(effort), ruledOut_(offers.size()) {
        const std::vector<int> attributes = needed.members();
        std::vector<double> markups;
        for (const Offer& offer : offers)
            markups.push_back(cost.of(offer.bytes) /
                              offer.attributes->sumIn(needed, attributeBytes));
        for (const int attribute : attributes) {
            Need need{attribute, INFINITY, {}};
            for (int i = 0; i < std::ssize(offers); ++i) {
                if (!offers[i].attributes->contains(attribute))
                    continue;
                need.holders.push_back(i);
                need.price = std::min(need.price, markups[i] * attributeBytes[attribute]);
            }
            needs_.push_back(std::move(need));
        }
        std::ranges::stable_sort(needs_, {}, [](const Need& need) { return need.holders.size(); });
        for (const Need& need : needs_)
            open_.push_back(&need);
    }

    /// Covers the needs from open_[first] on. False if the effort ran out.
    bool extend(std::size_t first, double paid) {
        const std::size_t end = open_.size();
        if (first == end) {
            best_ = {};
            for (const Offer* offer : taken_)
                addToPlan(best_, *offer, cost_);
            return true;
        }
        std::vector<int> tried;
        for (const int holder : open_[first]->holders) {
            if (ruledOut_[holder])
                continue;
            effort_ -= static_cast<Work>(end - first) + 8;
            if (effort_ < 0 || !take(offers_[holder], first, paid))
                return false;
            // Every plan with this holder has now been seen.
            ruledOut_[holder] = true;
            tried.push_back(holder);
        }
        for (const int holder : tried)
            ruledOut_[holder] = false;
        return true;
    }

private:
    struct Need {
        int attribute;
        double price; ///< The least that it costs, if offers charge their needed bytes evenly.
        std::vector<int> holders;
    };

    bool take(const Offer& offer, std::size_t first, double paid) {
        const std::size_t end = open_.size();
        paid += cost_.of(offer.bytes);
        double least = paid;
        for (std::size_t i = first; i < end; ++i) {
            const Need* need = open_[i];
            if (!offer.attributes->contains(need->attribute)) {
                open_.push_back(need);
                least += need->price;
            }
        }
        taken_.push_back(&offer);
        const bool finished = least >= best_.cost() * (1 - 1e-13) || extend(end, paid);
        taken_.pop_back();
        open_.resize(end);
        return finished;
    }

    ReadPlan& best_;
    std::span<const Offer> offers_;
    ReadCost cost_;
    Work& effort_;
    std::vector<Need> needs_;
    std::vector<const Need*> open_; ///< A stack: the uncovered needs of each level.
    std::vector<bool> ruledOut_;
    std::vector<const Offer*> taken_;
};

} // namespace

void addToPlan(ReadPlan& plan, const Offer& offer, ReadCost cost) {
    plan.subBlocks.push_back(offer.subBlock);
    plan.bytes += offer.bytes;
    plan.requestCost += cost.request;
}

const ReadPlan& ReadPlanner::greedyPlan(const IndexSet& needed, std::span<const Offer> offers,
                                        ReadCost cost) {
    stillNeeded_ = needed;
    shares_.assign(offers.size(), 1);
    plan_.subBlocks.clear();
    plan_.bytes = plan_.requestCost = 0;
    while (!stillNeeded_.empty()) {
        std::size_t best = 0;
        double bestShare = -1;
        for (std::size_t i = 0; i < offers.size(); ++i) {
            // Shares only fall, so one that was too small a round ago still is.
            if (shares_[i] <= bestShare || !offers[i].attributes->intersects(stillNeeded_))
                continue;
            shares_[i] = neededBytes(offers[i], stillNeeded_) / cost.of(offers[i].bytes);
            if (clearlyLess(bestShare, shares_[i])) {
                best = i;
                bestShare = shares_[i];
            }
        }
        shares_[best] = -1;
        stillNeeded_ -= *offers[best].attributes;
        addToPlan(plan_, offers[best], cost);
    }
    return plan_;
}

bool ReadPlanner::makeCheapest(ReadPlan& plan, const IndexSet& needed,
                               std::span<const Offer> offers, ReadCost cost, Work& effort) const {
    const Work toSetUp = needed.size() * std::ssize(offers);
    if (toSetUp > effort)
        return false;
    effort -= toSetUp;
    return CoverSearch(plan, needed, offers, cost, attributeBytes_, effort).extend(0, 0);
}

SizedLayout::SizedLayout(const Scenario& scenario, const Layout& layout) {
    for (const SubBlock& subBlock : layout) {
        attributes_.emplace_back(scenario.attributes.size(), subBlock);
        bytes_.push_back(subBlockBytes(scenario, subBlock));
    }
}

std::vector<Offer> SizedLayout::offersFor(const IndexSet& needed) const {
    std::vector<Offer> offers;
    for (int i = 0; i < std::ssize(attributes_); ++i)
        if (attributes_[i].intersects(needed))
            offers.push_back({i, &attributes_[i], bytes_[i]});
    return offers;
}

ReadPlan SizedLayout::smallest(ReadCost cost) const {
    const auto least = std::ranges::min_element(bytes_);
    return {{static_cast<int>(least - bytes_.begin())}, *least, cost.request};
}

} // namespace railway
