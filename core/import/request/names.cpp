#include "core/import/request/names.h"

#include "core/import/request/remarks.h"
#include "core/model/wording.h"

#include <QStringList>

#include <algorithm>
#include <charconv>
#include <map>
#include <unordered_set>

std::string railway::separatorName(char separator) {
    static const std::map<char, std::string> names{{',', "comma"}, {';', "semicolon"},
                                                   {'\t', "tab"},  {'|', "pipe"},
                                                   {' ', "space"}, {':', "colon"}};
    const auto found = names.find(separator);
    return found == names.end() ? std::string(1, separator) : found->second;
}

namespace railway::importer {
namespace {

QString toQt(std::string_view text) {
    return QString::fromUtf8(text.data(), std::ssize(text));
}

} // namespace

std::string lowerAscii(std::string_view name) {
    std::string lower(name);
    for (char& c : lower)
        if (c >= 'A' && c <= 'Z')
            c += 'a' - 'A';
    return lower;
}

std::string foldedName(std::string_view name) {
    // Most names in a query log are plain, and there are millions of them.
    if (std::ranges::all_of(name, [](char c) { return c > ' ' && c <= '~'; }))
        return lowerAscii(name);
    return toQt(name).simplified().normalized(QString::NormalizationForm_C).toLower().toStdString();
}

std::vector<std::string> nameWords(std::string_view name) {
    QString spaced;
    QChar previous;
    for (const QChar letter : toQt(name).normalized(QString::NormalizationForm_KD)) {
        if (letter.isMark())
            continue;
        if (letter.isUpper() && previous.isLower())
            spaced += ' ';
        spaced += letter.isLetterOrNumber() ? letter.toLower() : ' ';
        previous = letter;
    }
    std::vector<std::string> words;
    for (const QString& word : spaced.split(' ', Qt::SkipEmptyParts))
        words.push_back(word.toStdString());
    return words;
}

std::string snakeName(std::string_view name) {
    std::string joined;
    for (const std::string& word : nameWords(name))
        joined += (joined.empty() ? "" : "_") + word;
    return joined;
}

std::string inQuotes(std::string_view text, char quote) {
    std::string quoted(1, quote);
    for (const char c : text)
        quoted.append(c == quote ? 2 : 1, c);
    return quoted += quote;
}

bool isOneOf(std::string_view word, std::string_view words) {
    if (word.empty() || word.find(' ') != std::string_view::npos)
        return false;
    for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
        const std::size_t end = at + word.size();
        if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' '))
            return true;
    }
    return false;
}

int columnIndex(const std::vector<std::string>& names, const std::string& given,
                const std::string& source, const std::string& option) {
    const std::string folded = foldedName(given);
    auto found = std::ranges::find(names, given);
    if (found == names.end())
        found = std::ranges::find(names, folded, foldedName);
    if (found != names.end())
        return static_cast<int>(found - names.begin());

    int number = 0;
    const char* end = folded.data() + folded.size();
    if (std::from_chars(folded.data(), end, number).ptr == end && number >= 1 &&
        number <= std::ssize(names))
        return number - 1;
    throw UnclearInput(
        source + ": there is no column " + quotedName(given) + ", only " + namesText(names),
        "give " + option + " one of them, or a number from 1 to " + std::to_string(names.size()));
}

std::string freeName(const std::string& name, const std::vector<std::string>& taken) {
    if (std::ranges::find(taken, name) == taken.end())
        return name;
    const std::unordered_set<std::string_view> used(taken.begin(), taken.end());
    for (int number = 2;; ++number)
        if (std::string free = name + " (" + std::to_string(number) + ")"; !used.contains(free))
            return free;
}

} // namespace railway::importer
