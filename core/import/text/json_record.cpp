#include "core/import/text/json_record.h"

#include "core/import/request/names.h"
#include "core/import/text/csv_sample.h"
#include "core/import/text/values.h"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace railway::importer {
namespace {

constexpr std::size_t mostLevels = 64;
constexpr std::size_t mostKeyBytes = 1000;

/// Takes the events of the parser, so that no tree is built.
class FieldCollector : public nlohmann::json_sax<nlohmann::json> {
public:
    FieldCollector(KeyedRecord& record, const std::string& source)
        : record_(record), source_(source) {}

    bool null() override { return add(inValue() ? "null" : ""); }
    bool boolean(bool value) override { return add(value ? "true" : "false"); }
    bool number_integer(number_integer_t value) override { return add(std::to_string(value)); }
    bool number_unsigned(number_unsigned_t value) override { return add(std::to_string(value)); }
    bool number_float(number_float_t, const string_t& text) override {
        std::string plain = text; // The parser puts in the decimal mark of the locale.
        std::ranges::replace(plain, ',', '.');
        return add(plain);
    }
    bool string(string_t& text) override { return add(inValue() ? '"' + text + '"' : text); }
    bool binary(binary_t&) override { return false; }

    bool start_object(std::size_t) override { return open('{', inValue()); }
    bool start_array(std::size_t) override { return open('[', !outerKeys_.empty()); }
    bool end_object() override { return close('}'); }
    bool end_array() override { return close(']'); }

    bool key(string_t& name) override {
        if (inValue())
            return add('"' + name + "\":");
        key_.resize(outerKeys_.back());
        // MongoDB wraps a value as {"$date": …}.
        if (key_.empty() || !name.starts_with('$'))
            key_ += (key_.empty() ? "" : ".") + name;
        if (key_.size() > mostKeyBytes)
            refuse("a key is longer than the limit of " + countText(mostKeyBytes, "byte"));
        return true;
    }

    bool parse_error(std::size_t, const std::string&, const nlohmann::json::exception&) override {
        return false;
    }

private:
    bool inValue() const { return valueLevels_ > 0; }

    bool add(const std::string& text) {
        if (!inValue()) {
            if (record_.fields.size() == mostColumns)
                refuse("the record has too many fields: the limit is " +
                       countText(limits::attributes, "attribute"));
            record_.fields.push_back({key_, text});
            return true;
        }
        std::string& value = record_.fields.back().value;
        if (value.find_first_of("[{:", value.size() - 1) == std::string::npos)
            value += ',';
        value += text;
        return true;
    }

    bool open(char bracket, bool asValue) {
        if (outerKeys_.size() + valueLevels_ >= mostLevels)
            refuse("the record has more than " + countText(mostLevels, "level") + " of nesting");
        if (!asValue) {
            outerKeys_.push_back(key_.size());
            return true;
        }
        add({bracket});
        ++valueLevels_;
        return true;
    }

    bool close(char bracket) {
        if (inValue()) {
            record_.fields.back().value += bracket;
            --valueLevels_;
        } else {
            key_.resize(outerKeys_.back());
            outerKeys_.pop_back();
        }
        return true;
    }

    [[noreturn]] void refuse(const std::string& cause) const {
        throw InputError(placeText(source_, record_.line) + cause);
    }

    KeyedRecord& record_;
    const std::string& source_;
    std::string key_;
    std::vector<std::size_t> outerKeys_; ///< The length of the key at which each object opened.
    std::size_t valueLevels_ = 0;        ///< Open brackets within an array that is one value.
};

/// Takes a string off the front of the text, and returns it in JSON.
std::string takeString(std::string_view& text) {
    std::string json = "\"";
    std::size_t at = 1;
    for (; at < text.size() && text[at] != text.front(); ++at) {
        if (text[at] != '\\' || at + 1 == text.size())
            json += text[at] == '"' ? "\\\"" : text.substr(at, 1);
        else if (const char escaped = text[++at]; escaped == 'x')
            json += "\\u00";
        else
            json += escaped == '\'' ? "'" : text.substr(at - 1, 2);
    }
    const bool isClosed = at < text.size();
    text.remove_prefix(std::min(at + 1, text.size()));
    return isClosed ? json + '"' : json;
}

/// Takes the brackets of a call off the front of the text. Its value is that of its first argument,
/// or the date that its numbers make.
std::string takeCall(std::string_view name, std::string_view& text) {
    std::size_t end = 1;
    for (int depth = 1; end < text.size() && depth > 0; ++end)
        depth += text[end] == '(' ? 1 : text[end] == ')' ? -1 : 0;
    std::string_view inside = text.substr(1, end - std::min<std::size_t>(end, 2));
    text.remove_prefix(end);
    if (inside.starts_with('\'') || inside.starts_with('"'))
        return takeString(inside);

    std::string value;
    std::string_view joints = name.ends_with("datetime") ? "-- ::"
                              : name.ends_with("date")   ? "--"
                                                         : "";
    for (std::string_view argument : splitAt(inside, ", ")) {
        if (!value.empty() && (joints.empty() || !isDigit(argument.front())))
            break;
        if (!value.empty()) {
            value += std::string(1, joints.front()) + (argument.size() == 1 ? "0" : "");
            joints.remove_prefix(1);
        }
        value += argument;
    }
    return '"' + value + '"';
}

/// Takes a name or a number off the front of the text, and returns it in JSON.
std::string takeWord(std::string_view& text) {
    const std::size_t end = std::min(text.find_first_of(" \t\n,:(){}[]'\"", 1), text.size());
    const std::string word(text.substr(0, end));
    text.remove_prefix(end);
    if (text.starts_with('('))
        return takeCall(word, text);
    if (text.starts_with('\'') && isOneOf(word, "u b"))
        return "";
    if (text.starts_with(':') || isOneOf(word, "inf -inf Infinity -Infinity"))
        return '"' + word + '"';
    if (isOneOf(word, "None nan NaN NaT"))
        return "null";
    return word == "True" || word == "np.True_"     ? "true"
           : word == "False" || word == "np.False_" ? "false"
                                                    : word;
}

} // namespace

bool addJsonFields(std::string_view json, KeyedRecord& record, const std::string& source) {
    const std::size_t before = record.fields.size();
    FieldCollector collector(record, source);
    const bool isJson = nlohmann::json::sax_parse(json.begin(), json.end(), &collector);
    if (!isJson)
        record.fields.resize(before);
    return isJson;
}

std::string respellPython(std::string_view text) {
    std::string json;
    while (!text.empty()) {
        const char next = text.front();
        if (next == '\'' || next == '"') {
            json += takeString(text);
        } else if (isAsciiLetter(next) || isDigit(next) || next == '-') {
            json += takeWord(text);
        } else {
            if (next == ')' && json.ends_with(',')) // A tuple of one.
                json.pop_back();
            json += next == '(' ? '[' : next == ')' ? ']' : next;
            text.remove_prefix(1);
        }
    }
    return json;
}

} // namespace railway::importer
