// Only the brackets are followed here, so that one record at a time goes to the parser.
#include "core/import/text/json_reader.h"

#include "core/import/request/names.h"
#include "core/import/text/json_record.h"
#include "core/model/wording.h"

#include <algorithm>
#include <utility>

namespace railway::importer {
namespace {

constexpr std::string_view edgeKeys = "edges links relationships arcs";
constexpr std::string_view otherKeys = "nodes vertices columns fields meta categories";

/// 0x1E starts each record of a JSON text sequence.
bool isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\x1E';
}

bool opens(char c) {
    return c == '{' || c == '[';
}

/// The first offset from this one on that holds no blank.
std::size_t pastBlanks(TextStream& text, std::size_t offset) {
    while (offset <= mostRecordBytes && isBlank(text.at(offset)))
        ++offset;
    return offset;
}

struct Extent {
    std::size_t length = 0;
    bool isClosed = false;

    bool isTooLong() const { return length > mostRecordBytes; }
};

/// Of the string, object or array that comes next. It stops short at `end` and at the limit.
Extent extentOfValue(TextStream& text, char end = '\0') {
    int depth = 0;
    char quote = 0;
    for (std::size_t at = 0; at < mostRecordBytes; ++at) {
        const char c = text.at(at);
        if (c == '\0' || c == end || (c == '\n' && quote != 0))
            return {at, false};
        if (quote != 0 && c == '\\' && text.at(at + 1) > '\n')
            ++at;
        else if (quote != 0)
            quote = c == quote ? '\0' : quote;
        else if (c == '"' || c == '\'')
            quote = c;
        else
            depth += opens(c) ? 1 : c == '}' || c == ']' ? -1 : 0;
        if (depth == 0 && quote == 0)
            return {at + 1, true};
    }
    return {mostRecordBytes + 1, false};
}

/// A cell may start with a bracket too, as {7F3A…} and [2026-03-01] do.
bool startsWithValue(TextStream& text) {
    const std::size_t start = pastBlanks(text, 0);
    const char first = text.at(start);
    const char second = text.at(pastBlanks(text, start + 1));
    return first == '{' ? second == '"' || second == '\'' || second == '}'
                        : first == '[' && (opens(second) || second == ']');
}

/// As the tail of a log may.
bool startsWithinLine(TextStream& text) {
    const std::string_view first = text.line();
    const std::size_t length = first.size();
    return first.ends_with("}\n") && text.at(length) == '{' && text.at(length + 1) == '"';
}

class JsonReader : public KeyedReader {
public:
    explicit JsonReader(TextStream& text) : text_(text) { skipBlanks(); }

    /// Finds where the records are, and returns that in words.
    std::string open() {
        if (!startsWithValue(text_)) {
            lineEnd_ = '\n';
            return "JSON Lines";
        }
        if (text_.at(0) == '[') {
            enterList();
            return "a JSON array";
        }
        const Extent first = extentOfValue(text_);
        const bool isAlone = first.isTooLong() || text_.at(pastBlanks(text_, first.length)) == '\0';
        const std::size_t firstLineEnd = extentOfValue(text_, '\n').length;
        if (first.isTooLong())
            text_.release();
        if (isAlone && findDocumentList(first))
            return "the JSON array " + quotedName(listKey_);
        lineEnd_ = !first.isClosed || first.length == firstLineEnd ? '\n' : '\0';
        return lineEnd_ == '\n' ? "JSON Lines" : "JSON objects";
    }

    bool next(KeyedRecord& record) override {
        if (!reachRecord())
            return false;
        record.line = line_;
        Extent extent = opens(text_.at(0)) ? extentOfValue(text_, lineEnd_) : Extent();
        if (extent.isTooLong())
            refuseLength();
        const std::string_view json = text_.ahead().substr(0, extent.length);
        if (!extent.isClosed || !(addJsonFields(json, record, text_.name()) ||
                                  addJsonFields(respellPython(json), record, text_.name()))) {
            if (lineEnd_ != '\n')
                refuse(extent.isClosed      ? "the record that starts here is not valid JSON"
                       : extent.length == 0 ? "a JSON object is expected here"
                                            : "the record that starts here is never closed");
            record.fault = "text that is not a JSON object";
            skip(std::exchange(extent.length, 0));
            while (text_.at(0) != '\n' && text_.at(0) != '\0')
                skip(1);
        }
        for (std::size_t i = 0; record.fields.size() == columns_.size() && i < columns_.size(); ++i)
            if (record.fields[i].key.empty())
                record.fields[i].key = columns_[i].value;
        skip(extent.length);
        return true;
    }

private:
    void skip(std::size_t length) {
        line_ += std::ranges::count(text_.ahead().substr(0, length), '\n');
        text_.skip(length);
    }

    void skipBlanks() {
        while (isBlank(text_.at(0)))
            skip(1);
    }

    void enterList() {
        skip(1);
        inList_ = true;
    }

    /// A list that is named for edges, or else the first that may hold some. A text that is too
    /// long to keep allows one search only.
    bool findDocumentList(const Extent& first) {
        const auto namesEdges = [](const std::string& key) { return isOneOf(key, edgeKeys); };
        const auto isFree = [](const std::string& key) { return !isOneOf(key, otherKeys); };
        const LineNumber start = line_;
        if (first.isTooLong()) {
            if (findList(isFree))
                return true;
            line_ = start;
            refuseLength();
        }
        for (const auto wanted : {+namesEdges, +isFree}) {
            if (findList(wanted))
                return true;
            text_.rewind();
            line_ = 1;
        }
        return false;
    }

    /// Moves into the next array of records whose key is wanted, and not within a list of nodes.
    template <typename Test>
    bool findList(Test wanted) {
        std::string key;
        int skippedDepth = 0;
        for (char c = text_.at(0); c != '\0'; c = text_.at(0)) {
            const Extent token = c == '"' ? extentOfValue(text_) : Extent{1, true};
            if (token.isTooLong())
                refuseLength();
            if (c == '"') {
                key = foldedName(
                    text_.ahead().substr(1, std::min<std::size_t>(token.length - 2, 99)));
            } else if (skippedDepth > 0 || (c == '[' && isOneOf(key, otherKeys))) {
                if (skippedDepth == 0 && key == "columns")
                    takeColumnNames();
                skippedDepth += c == '[' ? 1 : c == ']' ? -1 : 0;
            } else if (c == '[' && wanted(key) && opens(text_.at(pastBlanks(text_, 1)))) {
                listKey_ = key;
                enterList();
                return true;
            }
            skip(token.length);
        }
        return false;
    }

    /// pandas and others list the names once, and write each record as an array.
    void takeColumnNames() {
        KeyedRecord names{line_};
        if (text_.at(pastBlanks(text_, 1)) == '"')
            if (const Extent list = extentOfValue(text_); list.isClosed)
                addJsonFields(text_.ahead().substr(0, list.length), names, text_.name());
        columns_ = std::move(names.fields);
    }

    /// Passes over what stands between records. Returns false at the end.
    bool reachRecord() {
        for (skipBlanks(); text_.at(0) != '\0'; skipBlanks()) {
            const char c = text_.at(0);
            if (c == ',') {
                skip(1);
            } else if (c == ']' && inList_) {
                skip(1);
                inList_ = false;
                // A document may hold several graphs.
                if (!listKey_.empty())
                    findList([&](const std::string& key) { return key == listKey_; });
            } else if (c == '[' && !inList_ && lineEnd_ != '\n') {
                enterList();
            } else {
                return true;
            }
        }
        if (inList_)
            refuse("the JSON array is never closed; the file may be cut short");
        return false;
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(placeText(text_.name(), line_) + cause);
    }
    [[noreturn]] void refuseLength() const { refuseLongRecord(text_.name(), line_); }

    TextStream& text_;
    LineNumber line_ = 1;
    char lineEnd_ = '\0'; ///< '\n' if each record has a line, so that a broken one costs no other.
    bool inList_ = false;
    std::string listKey_;
    std::vector<KeyedRecord::Field> columns_;
};

} // namespace

JsonRecords jsonRecords(TextStream& text) {
    if (!startsWithValue(text) && !startsWithinLine(text))
        return {};
    auto reader = std::make_unique<JsonReader>(text);
    std::string format = reader->open();
    return {std::move(reader), std::move(format)};
}

} // namespace railway::importer
