#include "core/io/json.h"

#include "core/model/wording.h"

#include <railway/scenario.h>

#include <QString>
#include <QStringDecoder>

#include <algorithm>
#include <cmath>
#include <unordered_set>

namespace railway {
namespace {

constexpr std::size_t mostLevels = 64;
// An ordered object finds a key by scanning, so a huge one would take minutes to build.
constexpr std::size_t mostKeys = 4096;

std::string toUtf8(std::string_view bytes) {
    const QByteArrayView view(bytes.data(), std::ssize(bytes));
    const auto encoding = QStringConverter::encodingForData(view, u'{');
    if (!encoding || *encoding == QStringConverter::Utf8)
        return std::string(bytes);
    QStringDecoder decoder(*encoding, QStringConverter::Flag::Stateless);
    const QString text = decoder(view);
    if (decoder.hasError())
        throw InputError(std::string("the text is not valid ") + decoder.name());
    return text.toStdString();
}

/// Finds what is wrong before any tree is built, so that a hostile file costs little.
class Checker : public nlohmann::json_sax<Json> {
public:
    explicit Checker(std::string_view text) : text_(text) {}

    bool null() override { return true; }
    bool boolean(bool) override { return true; }
    bool number_integer(number_integer_t) override { return true; }
    bool number_unsigned(number_unsigned_t) override { return true; }
    bool number_float(number_float_t, const string_t&) override { return true; }
    bool binary(binary_t&) override { return true; }
    bool start_object(std::size_t) override { return open(); }
    bool start_array(std::size_t) override { return open(); }
    bool end_object() override { return close(); }
    bool end_array() override { return close(); }

    bool string(string_t& value) override {
        if (!levels_.empty() && levels_.back().lastKey == "name")
            levels_.back().name = value;
        return true;
    }

    bool key(string_t& key) override {
        Level& level = levels_.back();
        level.lastKey = key;
        if (!level.keys.insert(key).second)
            throw InputError("the key " + quotedName(key) + " stands twice" +
                             (level.name.empty() ? "" : " in " + quotedName(level.name)));
        if (level.keys.size() > mostKeys)
            throw InputError("an object has more than " + std::to_string(mostKeys) + " keys");
        return true;
    }

    bool parse_error(std::size_t position, const std::string&,
                     const nlohmann::detail::exception& error) override {
        const std::string_view before = text_.substr(0, std::max<std::size_t>(position, 1) - 1);
        const auto line = std::ranges::count(before, '\n') + 1;
        const auto column = before.size() - (before.rfind('\n') + 1) + 1;
        throw InputError("line " + std::to_string(line) + ", column " + std::to_string(column) +
                         ": " + cause(error.what()));
    }

private:
    struct Level {
        std::unordered_set<std::string> keys;
        std::string lastKey;
        std::string name;
    };

    static std::string cause(std::string message) {
        if (message.find("ill-formed UTF-8") != std::string::npos)
            return "the text is not UTF-8; save the file as UTF-8";
        const std::size_t dash = message.find(" - ");
        message.erase(0, dash == std::string::npos ? message.find("] ") + 2 : dash + 3);
        message.erase(std::min({message.find("; last read"), message.size(), std::size_t{200}}));
        return "not valid JSON: " + message;
    }

    bool open() {
        if (levels_.size() == mostLevels)
            throw InputError("the nesting is deeper than the limit of " +
                             std::to_string(mostLevels) + " levels");
        levels_.emplace_back();
        return true;
    }

    bool close() {
        levels_.pop_back();
        return true;
    }

    std::string_view text_;
    std::vector<Level> levels_;
};

std::string plainText(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void write(std::string& out, const Json& value, int openLevels, const std::string& indent) {
    if (!value.is_structured() || value.empty()) {
        out += plainText(value);
        return;
    }
    const bool nests = std::any_of(value.begin(), value.end(),
                                   [](const Json& entry) { return entry.is_structured(); });
    const bool open = openLevels > 0 && (nests || indent.empty());
    const std::string inner = indent + "  ";
    out += value.is_object() ? '{' : '[';
    for (auto entry = value.begin(); entry != value.end(); ++entry) {
        if (entry != value.begin())
            out += open ? "," : ", ";
        if (open)
            out += '\n' + inner;
        if (value.is_object())
            out += plainText(entry.key()) + ": ";
        write(out, entry.value(), openLevels - 1, inner);
    }
    if (open)
        out += '\n' + indent;
    out += value.is_object() ? '}' : ']';
}

} // namespace

Json parseJson(std::string_view bytes) {
    if (bytes.size() > mostJsonBytes)
        throw InputError("it is larger than the limit of 16 MiB");
    const std::string text = toUtf8(bytes);
    if (text.find_first_not_of(" \t\r\n") == std::string::npos)
        throw InputError("it is empty");
    Checker checker(text);
    Json::sax_parse(text, &checker);
    return Json::parse(text);
}

Json jsonNumber(double value) {
    if (std::abs(value) < 0x1p53 && value == std::trunc(value))
        return static_cast<std::int64_t>(value);
    return value;
}

std::string jsonText(const Json& value, int openLevels) {
    std::string out;
    write(out, value, openLevels, "");
    return out + '\n';
}

} // namespace railway
