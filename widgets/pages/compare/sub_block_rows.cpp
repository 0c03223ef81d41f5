#include "widgets/pages/compare/sub_block_rows.h"

#include "core/model/edits.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/fold.h"
#include "widgets/diagrams/short_names.h"

#include <algorithm>
#include <map>

namespace railway {
namespace {

/// Fewer are spelled out.
constexpr std::size_t fewestUnderOneName = 5;

std::vector<int> without(const std::vector<int>& attributes, const std::vector<int>& others) {
    std::vector<int> rest;
    std::ranges::set_difference(attributes, others, std::back_inserter(rest));
    return rest;
}

/// The pinned layout in today's indices. Attributes that are gone have indices past the end, and
/// their names in `gone`.
Layout translated(const PinnedAnswer& pinned, const Scenario& scenario, QStringList& gone) {
    std::map<std::string_view, int> indexOf;
    for (const Attribute& attribute : scenario.attributes)
        indexOf.emplace(attribute.name, indexOf.size());
    Layout layout = pinned.answer.result.layout;
    for (SubBlock& subBlock : layout) {
        for (int& attribute : subBlock) {
            const std::string& name = pinned.display.scenario().attributes[attribute].name;
            const auto [entry, isNew] = indexOf.emplace(name, indexOf.size());
            if (isNew)
                gone << userText(name);
            attribute = entry->second;
        }
        std::ranges::sort(subBlock);
    }
    return layout;
}

class RowMaker {
public:
    RowMaker(const Display& display, const Answer& answer, bool opened)
        : scenario_(display.scenario()), layout_(answer.result.layout), opened_(opened),
          names_(ShortNames::of(scenario_)), copies_(scenario_.attributes.size()) {
        if (display.folding)
            folded_ = foldOf(scenario_).attributes;
        for (const SubBlock& subBlock : layout_)
            for (const int attribute : subBlock)
                ++copies_[attribute];
        const std::optional<PinnedAnswer> pinned = display.pinnedFor(answer);
        if (!pinned || pinned->answer.result.layout.empty())
            return;
        before_ = translated(*pinned, scenario_, gone_);
        std::ranges::copy_if(*before_, std::back_inserter(replaced_), [&](const SubBlock& old) {
            return std::ranges::find(layout_, old) == layout_.end();
        });
    }

    /// `needed` is null unless a query kind is lit and reads the sub-block.
    SubBlockRow row(int index, const std::vector<int>* needed) const {
        const SubBlock& subBlock = layout_[index];
        SubBlockRow row{.index = index, .attributes = subBlock};
        row.changed = before_ && std::ranges::find(*before_, subBlock) == before_->end();
        const SubBlock old = row.changed ? forerunnerOf(subBlock) : subBlock;
        const std::vector<int> added = without(subBlock, old);
        addChips(row.chips, without(subBlock, added), Chip::Change::None, needed);
        addChips(row.chips, added, Chip::Change::Added, needed);
        addChips(row.chips, without(old, subBlock), Chip::Change::Removed, nullptr);
        return row;
    }

private:
    /// The pinned sub-block that is most like it, if that is more alike than not.
    SubBlock forerunnerOf(const SubBlock& subBlock) const {
        SubBlock closest;
        std::size_t fewest = subBlock.size() + 1;
        for (const SubBlock& old : replaced_) {
            const std::size_t added = without(subBlock, old).size();
            const std::size_t changes = added + without(old, subBlock).size();
            if (added < subBlock.size() && changes < fewest) {
                fewest = changes;
                closest = old;
            }
        }
        return closest;
    }

    Chip chipOf(int attribute) const {
        if (attribute >= std::ssize(copies_))
            return {gone_[attribute - std::ssize(copies_)]};
        return {names_->whole(attribute) + (copies_[attribute] > 1 ? "\u2009•" : ""), attribute};
    }

    void addChips(std::vector<Chip>& chips, const std::vector<int>& attributes, Chip::Change change,
                  const std::vector<int>* needed) const {
        const auto add = [&](Chip chip, const std::vector<int>& of) {
            chip.change = change;
            chip.wasted = needed && without(of, *needed).size() == of.size();
            chips.push_back(std::move(chip));
        };
        const bool all = !folded_.empty() && attributes.size() == copies_.size() &&
                         attributes.back() < std::ssize(copies_);
        std::vector<int> named = all ? std::vector<int>() : without(attributes, folded_);
        std::vector<int> grouped = without(attributes, named);
        if (grouped.size() < fewestUnderOneName) {
            named = attributes;
            grouped.clear();
        }
        for (const int attribute : named)
            add(chipOf(attribute), {attribute});
        if (grouped.empty())
            return;
        const QString text = all ? "all " + countText(std::ssize(grouped), "attribute")
                                 : coldText(scenario_, std::ssize(grouped));
        add({.text = text + (opened_ ? " ▾" : " ▸"), .opens = true}, grouped);
        for (const int attribute : opened_ ? grouped : std::vector<int>())
            add(chipOf(attribute), {attribute});
    }

    const Scenario& scenario_;
    const Layout& layout_;
    bool opened_;
    std::shared_ptr<const ShortNames> names_;
    std::vector<int> copies_;
    std::vector<int> folded_;
    std::optional<Layout> before_;
    Layout replaced_; ///< The pinned sub-blocks that are no more.
    QStringList gone_;
};

} // namespace

std::vector<SubBlockRow> subBlockRows(const Display& display, const Answer& answer, bool opened) {
    if (answer.scored && !display.reveals(answer))
        return {};
    const Scenario& scenario = display.scenario();
    const Layout& layout = answer.result.layout;
    // A layout that leaves attributes out has no plans, and so no readers.
    const std::optional<int> query = answer.scored ? display.query : std::nullopt;
    const std::vector<SubBlockUse> uses =
        subBlockUses(scenario, layout, display.reads(answer), query);
    const RowMaker maker(display, answer, opened);
    std::vector<int> needed = query ? scenario.queries[*query].attributes : std::vector<int>();
    std::vector<SubBlockRow> rows;
    for (int index = 0; index < std::ssize(layout); ++index) {
        const bool read = query && holds(display.reads(answer).plans[*query].subBlocks, index);
        rows.push_back(maker.row(index, read ? &needed : nullptr));
        rows.back().use = uses[index];
        rows.back().faded = query && !read;
        // As on the train, an attribute that is read twice is needed the first time only.
        if (read)
            needed = without(needed, layout[index]);
    }
    return rows;
}

} // namespace railway
