#include "widgets/diagrams/attribute_index.h"

#include "core/model/edits.h"
#include "widgets/common/text.h"

#include <algorithm>

namespace railway {
namespace {

constexpr double paragraphGap = 4;

using Entry = AttributeIndex::Entry;
using Spelling = AttributeIndex::Spelling;

/// Whether no sub-block holds some of them without the rest.
bool stayTogether(const std::vector<int>& attributes, const std::vector<Entry>& entries) {
    const auto splits = [&](const SubBlock& subBlock) {
        const auto held =
            std::ranges::count_if(subBlock, [&](int one) { return holds(attributes, one); });
        return held > 0 && held < std::ssize(attributes);
    };
    return std::ranges::none_of(
        entries, [&](const Entry& entry) { return std::ranges::any_of(entry.layout, splits); });
}

/// "1–4", "9"
QStringList runsOf(const std::vector<int>& numbers) {
    QStringList runs;
    for (std::size_t first = 0, last = 0; first < numbers.size(); first = ++last) {
        while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1)
            ++last;
        runs << QString::number(numbers[first]) +
                    (last == first ? "" : "–" + QString::number(numbers[last]));
    }
    return runs;
}

class Speller {
public:
    Speller(const Scenario& scenario, std::vector<int> folded, Spelling spelling)
        : scenario_(scenario), folded_(std::move(folded)), spelling_(spelling) {
        for (int attribute = 0, last = 0; attribute < std::ssize(scenario.attributes); ++attribute)
            numbers_.push_back(holds(folded_, attribute) ? 0 : ++last);
    }

    QString numbering() const {
        QStringList names;
        for (int attribute = 0; attribute < std::ssize(numbers_); ++attribute)
            if (numbers_[attribute] > 0)
                names << QString::number(numbers_[attribute]) + "\u00A0" + nameOf(attribute);
        return "Attributes: " + names.join(", ") + '.';
    }

    QString foldedNames() const {
        QStringList names;
        for (const int attribute : folded_)
            names << nameOf(attribute);
        return QString("+%1, the folded attributes: ").arg(names.size()) + names.join(", ") + '.';
    }

    /// "[time, duration]", "[1–4, 9, +80]"
    QString listed(const SubBlock& subBlock) const {
        QStringList parts;
        std::vector<int> numbers;
        for (const int attribute : subBlock)
            if (numbers_[attribute] > 0) {
                parts << nameOf(attribute);
                numbers.push_back(numbers_[attribute]);
            }
        if (spelling_ == Spelling::Numbers)
            parts = runsOf(numbers);
        if (numbers.size() < subBlock.size())
            parts << '+' + QString::number(folded_.size());
        return '[' + (parts.isEmpty() ? "graph\u00A0alone" : parts.join(", ")) + ']';
    }

private:
    QString nameOf(int attribute) const { return userText(scenario_.attributes[attribute].name); }

    const Scenario& scenario_;
    std::vector<int> folded_;
    Spelling spelling_;
    std::vector<int> numbers_; ///< 0 for a folded attribute.
};

} // namespace

AttributeIndex::AttributeIndex(const Scenario& scenario, const std::vector<Entry>& entries,
                               const std::vector<int>& folded, Spelling spelling, TextStyle style,
                               double width)
    : style_(std::move(style)) {
    const auto add = [&](const QString& text) {
        paragraphs_.push_back(wrappedLines(text, style_, width));
    };
    const bool folding = !folded.empty() && stayTogether(folded, entries);
    const Speller speller(scenario, folding ? folded : std::vector<int>(), spelling);
    if (spelling == Spelling::Numbers)
        add(speller.numbering());
    for (const Entry& entry : entries) {
        const Entry& first = *std::ranges::find(entries, entry.layout, &Entry::layout);
        QStringList lists;
        for (const SubBlock& subBlock : entry.layout)
            lists << speller.listed(subBlock);
        const QString text =
            entry.title + ": " +
            (&first == &entry ? lists.join(' ') : "the same as “" + first.title + "”");
        // Numbers are for where room is short, so their entries share lines.
        if (spelling == Spelling::Numbers && &entry != &entries.front() &&
            textWidth(paragraphs_.back().back() + ";  " + text, style_) <= width)
            paragraphs_.back().back() += ";  " + text;
        else
            add(text);
    }
    if (folding)
        add(speller.foldedNames());
}

double AttributeIndex::height() const {
    double height = 0;
    for (const QStringList& lines : paragraphs_)
        height += paragraphGap + lineHeight(style_) * static_cast<double>(lines.size());
    return height;
}

void AttributeIndex::cutTo(double most) {
    if (paragraphs_.empty() || height() <= most)
        return;
    while (!paragraphs_.empty() && height() + paragraphGap + lineHeight(style_) > most) {
        paragraphs_.back().removeLast();
        if (paragraphs_.back().isEmpty())
            paragraphs_.pop_back();
    }
    paragraphs_.push_back({"The index is cut to fit the page. The figure's CSV has all of it."});
}

void AttributeIndex::paint(QPainter& painter, double top) const {
    for (const QStringList& lines : paragraphs_)
        top += paragraphGap + drawLines(painter, {0, top + paragraphGap}, lines, style_);
}

} // namespace railway
