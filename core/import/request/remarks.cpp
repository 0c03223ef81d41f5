#include "core/import/request/remarks.h"

#include "core/io/text_table.h"
#include "core/model/wording.h"

namespace railway {
namespace {

std::string oneToALine(const Remarks& remarks) {
    std::string text;
    for (const Remark& remark : remarks)
        text += (text.empty() ? "" : "\n") + remark.withAdvice();
    return text;
}

template <typename Item, typename Spell>
std::string listText(const std::vector<Item>& items, std::int64_t most, std::int64_t total,
                     Spell spell) {
    const std::int64_t shown = std::min<std::int64_t>(most, std::ssize(items));
    std::string text;
    for (std::int64_t i = 0; i < shown; ++i)
        text += (i == 0 ? "" : ", ") + spell(items[i]);
    if (total > shown)
        text += " and " + groupedNumber(static_cast<double>(total - shown)) + " more";
    return text;
}

constexpr int mostLines = 5;

} // namespace

UnclearInput::UnclearInput(Remarks questions)
    : InputError(oneToALine(questions)), questions_(std::move(questions)) {}

namespace importer {

void LineTally::add(LineNumber line) {
    if (++count_ <= mostLines)
        first_.push_back(line);
}

std::string LineTally::lines() const {
    return (count_ == 1 ? "line " : "lines ") +
           listText(first_, mostLines, count_, [](LineNumber n) { return std::to_string(n); });
}

std::string placeText(const std::string& source, LineNumber line) {
    return source + ", line " + std::to_string(line) + ": ";
}

std::string countText(std::int64_t count, const std::string& noun) {
    return groupedNumber(static_cast<double>(count)) + " " + noun + (count == 1 ? "" : "s");
}

std::string namesText(const std::vector<std::string>& names) {
    return listText(names, 40, std::ssize(names), quotedName);
}

} // namespace importer
} // namespace railway
