#include "widgets/diagrams/attribute_index.h"

#include "core/model/edits.h"
#include "widgets/common/text.h"

#include <algorithm>

namespace railway {
namespace {

constexpr double paragraphGap = 4;

using Entry = AttributeIndex::Entry;
using Spelling = AttributeIndex::Spelling;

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
    Speller(const Scenario& scenario, const std::vector<int>& folded, Spelling spelling)
        : scenario_(scenario), folded_(folded), others_(attributesOutside(scenario, {folded})),
          spelling_(spelling), numbers_(scenario.attributes.size()) {
        // The folded come last, which leaves long runs among the others.
        int last = 0;
        for (const std::vector<int>& attributes : {others_, folded_})
            for (const int attribute : attributes)
                numbers_[attribute] = ++last;
    }

    QString numbering() const { return "Attributes: " + defined(others_); }

    QString foldedNames() const {
        return QString("+%1, the folded attributes: ").arg(folded_.size()) + defined(folded_);
    }

    /// "[time, duration]", "[1–4, 9, +80]"
    QString listed(SubBlock subBlock) const {
        const bool allFolded = !folded_.empty() && std::ranges::includes(subBlock, folded_);
        if (allFolded)
            std::erase_if(subBlock, [&](int attribute) { return holds(folded_, attribute); });
        QStringList parts;
        std::vector<int> numbers;
        for (const int attribute : subBlock) {
            parts << nameOf(attribute);
            numbers.push_back(numbers_[attribute]);
        }
        std::ranges::sort(numbers);
        if (spelling_ == Spelling::Numbers)
            parts = runsOf(numbers);
        if (allFolded)
            parts << '+' + QString::number(folded_.size());
        return '[' + (parts.isEmpty() ? "graph\u00A0alone" : parts.join(", ")) + ']';
    }

private:
    QString nameOf(int attribute) const { return userText(scenario_.attributes[attribute].name); }

    QString defined(const std::vector<int>& attributes) const {
        QStringList names;
        for (const int attribute : attributes)
            names << (spelling_ == Spelling::Numbers
                          ? QString::number(numbers_[attribute]) + "\u00A0" + nameOf(attribute)
                          : nameOf(attribute));
        return names.join(", ") + '.';
    }

    const Scenario& scenario_;
    std::vector<int> folded_;
    std::vector<int> others_;
    Spelling spelling_;
    std::vector<int> numbers_;
};

} // namespace

AttributeIndex::AttributeIndex(const Scenario& scenario, const std::vector<Entry>& entries,
                               const std::vector<int>& folded, Spelling spelling, TextStyle style,
                               double width)
    : style_(std::move(style)) {
    const auto add = [&](const QString& text) {
        paragraphs_.push_back(wrappedLines(text, style_, width));
    };
    const Speller speller(scenario, folded, spelling);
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
    if (!folded.empty())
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
