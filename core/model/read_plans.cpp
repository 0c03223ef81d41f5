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
                const std::vector<double>& attributeBytes, long& effort)
        : best_(best), offers_(offers), effort_(effort), ruledOut_(offers.size()) {
        const std::vector<int> attributes = needed.members();
        std::vector<double> markups;
        for (const Offer& offer : offers)
            markups.push_back(offer.bytes / offer.attributes->sumIn(needed, attributeBytes));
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
    bool extend(std::size_t first, double bytes) {
        const std::size_t end = open_.size();
        if (first == end) {
            best_ = {taken_, bytes};
            return true;
        }
        std::vector<int> tried;
        for (const int holder : open_[first]->holders) {
            if (ruledOut_[holder])
                continue;
            effort_ -= static_cast<long>(end - first) + 8;
            if (effort_ < 0 || !take(offers_[holder], first, bytes))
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

    bool take(const Offer& offer, std::size_t first, double bytes) {
        const std::size_t end = open_.size();
        double least = bytes + offer.bytes;
        for (std::size_t i = first; i < end; ++i) {
            const Need* need = open_[i];
            if (!offer.attributes->contains(need->attribute)) {
                open_.push_back(need);
                least += need->price;
            }
        }
        taken_.push_back(offer.subBlock);
        const bool finished =
            least >= best_.bytes * (1 - 1e-13) || extend(end, bytes + offer.bytes);
        taken_.pop_back();
        open_.resize(end);
        return finished;
    }

    ReadPlan& best_;
    std::span<const Offer> offers_;
    long& effort_;
    std::vector<Need> needs_;
    std::vector<const Need*> open_; ///< A stack: the uncovered needs of each level.
    std::vector<bool> ruledOut_;
    std::vector<int> taken_;
};

} // namespace

const ReadPlan& ReadPlanner::greedyPlan(const IndexSet& needed, std::span<const Offer> offers) {
    stillNeeded_ = needed;
    shares_.assign(offers.size(), 1);
    plan_.subBlocks.clear();
    plan_.bytes = 0;
    while (!stillNeeded_.empty()) {
        std::size_t best = 0;
        double bestShare = -1;
        for (std::size_t i = 0; i < offers.size(); ++i) {
            // Shares only fall, so one that was too small a round ago still is.
            if (shares_[i] <= bestShare || !offers[i].attributes->intersects(stillNeeded_))
                continue;
            shares_[i] = neededBytes(offers[i], stillNeeded_) / offers[i].bytes;
            if (clearlyLess(bestShare, shares_[i])) {
                best = i;
                bestShare = shares_[i];
            }
        }
        shares_[best] = -1;
        stillNeeded_ -= *offers[best].attributes;
        plan_.subBlocks.push_back(offers[best].subBlock);
        plan_.bytes += offers[best].bytes;
    }
    return plan_;
}

bool ReadPlanner::makeCheapest(ReadPlan& plan, const IndexSet& needed,
                               std::span<const Offer> offers, long& effort) const {
    const long toSetUp = needed.size() * std::ssize(offers);
    if (toSetUp > effort)
        return false;
    effort -= toSetUp;
    return CoverSearch(plan, needed, offers, attributeBytes_, effort).extend(0, 0);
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

ReadPlan SizedLayout::smallest() const {
    const auto least = std::ranges::min_element(bytes_);
    return {{static_cast<int>(least - bytes_.begin())}, *least};
}

} // namespace railway
