#include "core/import/formats/format.h"

namespace railway::importer {
namespace {

constexpr std::string_view noBreakSpace = "\u00A0";

std::string_view withoutLeadingBlanks(std::string_view text) {
    return text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
}

/// As pg_stat_statements shows the statements of other users: <insufficient privilege>.
bool isHidden(std::string_view text) {
    return text.starts_with('<') && text.ends_with('>') && text.size() < 60;
}

} // namespace

std::optional<LoggedStatement> EntryReader::next() {
    for (;;) {
        if (auto statement = script_ ? script_->next() : std::nullopt)
            return LoggedStatement{std::move(*statement), entry_.weight, entry_.session};
        script_.reset();
        auto entry = nextEntry();
        if (!entry)
            return std::nullopt;
        entry_ = std::move(*entry);
        if (isHidden(entry_.text))
            entry_.loss = "its text is hidden, as " + entry_.text;
        if (!entry_.loss.empty())
            return LoggedStatement{{.line = entry_.line}, entry_.weight, "", entry_.loss};
        script_.emplace(text_.emplace(source_, entry_.text), entry_.line, entry_.dialect);
    }
}

bool FormatInput::hasLine(const std::function<bool(std::string_view)>& isMarked) const {
    // A log may be cut in the middle of a statement, and a script may quote a log.
    int statements = 0;
    bool inComment = false;
    for (const std::string_view line : lines) {
        inComment = inComment || line.starts_with("/*");
        if (!inComment && !trimmed(line).starts_with("-- ") && isMarked(line))
            return true;
        inComment = inComment && line.find("*/") == std::string_view::npos;
        if (!line.empty() && isAsciiLetter(line[0]) && surelyStartsStatement(line) &&
            ++statements == 3)
            break;
    }
    return false;
}

void LineReader::advance() {
    text_.skip(length_);
    ++number_;
    load();
}

void LineReader::load() {
    line_ = text_.line();
    length_ = line_.size();
    line_.remove_suffix(line_.ends_with('\n') ? 1 : 0);
    if (line_.size() > mostRecordBytes)
        refuseLongRecord(text_.name(), number_);
    if (line_.find(noBreakSpace) != std::string_view::npos)
        line_ = respaced_ = withPlainSpaces(line_);
}

void LineReader::extend(std::string& record, LineNumber first, std::string_view more) const {
    if (record.size() + more.size() >= mostRecordBytes)
        refuseLongRecord(text_.name(), first);
    record += '\n';
    record += more;
}

std::string withPlainSpaces(std::string_view text) {
    std::string plain;
    for (auto at = text.find(noBreakSpace); at != std::string_view::npos;
         at = text.find(noBreakSpace)) {
        (plain += text.substr(0, at)) += ' ';
        text.remove_prefix(at + noBreakSpace.size());
    }
    return plain += text;
}

std::string firstWord(std::string_view text) {
    text = withoutLeadingBlanks(text).substr(0, 16);
    const auto end = std::ranges::find_if_not(
        text, [](char c) { return isAsciiLetter(c) || isDigit(c) || c == '_'; });
    return foldedName({text.begin(), end});
}

bool startsStatement(std::string_view text) {
    text = withoutLeadingBlanks(text);
    if (text.starts_with("/*") || text.starts_with("-- "))
        return true;
    const std::string word =
        firstWord(text.substr(std::min(text.find_first_not_of('('), text.size())));
    return isSqlVerb(word) || isOneOf(word, "match optional unwind");
}

bool surelyStartsStatement(std::string_view text) {
    return isOneOf(firstWord(text), "select with insert update delete create match") &&
           withoutLeadingBlanks(text).find_first_of(" \n(") != std::string_view::npos;
}

std::size_t findOutsideQuotes(std::string_view text, std::string_view wanted) {
    bool inQuotes = false;
    std::size_t counted = 0;
    for (auto at = text.find(wanted); at != std::string_view::npos;
         at = text.find(wanted, at + 1)) {
        for (; counted < at; ++counted)
            inQuotes = inQuotes != (text[counted] == '\'');
        if (!inQuotes)
            return at;
    }
    return std::string_view::npos;
}

} // namespace railway::importer
