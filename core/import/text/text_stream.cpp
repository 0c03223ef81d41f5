#include "core/import/text/text_stream.h"

#include "core/import/request/names.h"
#include "core/io/utf8.h"
#include "core/model/wording.h"

#include <QStringDecoder>

#include <algorithm>
#include <array>
#include <utility>

namespace railway::importer {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view utf8Mark = "\xEF\xBB\xBF";

bool isAscii(char byte) {
    return (byte & 0x80) == 0;
}

/// What to do with a file that people may take for text, or nothing.
std::string_view otherFormat(std::string_view start) {
    static constexpr std::pair<std::string_view, std::string_view> formats[] = {
        {"PK\3\4", "a workbook or a zip archive: save the sheet as CSV, or unpack it"},
        {"\xD0\xCF\x11\xE0", "a workbook: save the sheet as CSV"},
        {"PAR1\x15", "a Parquet file: export it as CSV"},
        {"SQLite format 3\0"sv, "an SQLite database: import the output of its .schema command"},
        {"PGDMP", "a PostgreSQL archive: turn it into SQL with pg_restore --schema-only"},
        {"\x28\xB5\x2F\xFD", "compressed with zstd: unpack it, or use gzip"},
        {"\xFD\x37zXZ", "compressed with xz: unpack it, or use gzip"},
        {"BZh91AY", "compressed with bzip2: unpack it, or use gzip"}};
    for (const auto& [signature, description] : formats)
        if (start.starts_with(signature))
            return description;
    if (start.size() > 512 && start.substr(257).starts_with("ustar") && start[99] == '\0')
        return "a tar archive: unpack it";
    const auto isControl = [](char byte) { return byte > 0 && byte < '\t'; };
    const auto controls = std::ranges::count_if(start, isControl);
    // Hive separates cells with \1, so a few are no proof.
    return controls > 8 && controls > std::ssize(start) / 50 && !isUtf8(start) ? "not text" : "";
}

/// In UTF-16 with no byte-order mark, every other byte of Latin text is zero.
std::optional<QStringConverter::Encoding> unicodeEncoding(std::string_view start) {
    if (const auto marked = QStringConverter::encodingForData({start.data(), std::ssize(start)}))
        return marked;
    std::array<std::size_t, 2> zeros{};
    for (std::size_t i = 0; i < start.size(); ++i)
        zeros[i % 2] += start[i] == '\0' ? 1 : 0;
    if (std::max(zeros[0], zeros[1]) <= start.size() / 8 + 4 * std::min(zeros[0], zeros[1]))
        return std::nullopt;
    return zeros[1] > zeros[0] ? QStringConverter::Utf16LE : QStringConverter::Utf16BE;
}

const std::string& fromWindows1252(char byte) {
    static const auto characters = [] {
        QStringDecoder decoder("windows-1252");
        if (!decoder.isValid())
            decoder = QStringDecoder(QStringDecoder::Latin1);
        std::array<std::string, 256> table;
        for (std::size_t code = 0; code < table.size(); ++code)
            table[code] = QString(decoder(QByteArray(1, static_cast<char>(code)))).toStdString();
        return table;
    }();
    return characters[static_cast<unsigned char>(byte)];
}

/// Where to cut so that no character, and no letter with its accents, is split.
std::size_t safeCut(std::string_view bytes) {
    const std::size_t least = bytes.size() - std::min<std::size_t>(bytes.size(), 256);
    for (std::size_t end = bytes.size(); end > least; --end)
        if (isAscii(bytes[end - 1]))
            return end - 1;
    for (std::size_t end = bytes.size(); end > least; --end)
        if ((bytes[end - 1] & 0xC0) == 0xC0)
            return end - 1;
    return bytes.size();
}

void composeAccents(std::string& text) {
    constexpr char startsCombiningAccent = '\xCC';
    if (text.find(startsCombiningAccent) != std::string::npos)
        text = QString::fromStdString(text).normalized(QString::NormalizationForm_C).toStdString();
}

void unifyLineEnds(std::string& text, bool& afterReturn) {
    if (!afterReturn && text.find('\r') == std::string::npos &&
        text.find('\0') == std::string::npos)
        return;
    char* end = text.data();
    bool wasReturn = afterReturn;
    for (const char c : text) {
        if (c != '\0' && !(c == '\n' && wasReturn))
            *end++ = c == '\r' ? '\n' : c;
        wasReturn = c == '\r';
    }
    afterReturn = wasReturn;
    text.resize(end - text.data());
}

} // namespace

void refuseLongRecord(const std::string& source, LineNumber line, const std::string& hint) {
    throw InputError(placeText(source, line) + "the record is longer than the limit of 16 MiB" +
                     hint);
}

TextStream::TextStream(const ImportSource& source, const ImportControl& control)
    : bytes_(std::make_unique<ByteStream>(source, control)), name_(bytes_->name()),
      undecoded_(bytes_->next()) {
    chooseEncoding(source.encoding);
}

TextStream::TextStream(std::string name, std::string_view text)
    : name_(std::move(name)), text_(text), ended_(true) {}

TextStream::~TextStream() = default;

void TextStream::chooseEncoding(const std::string& given) {
    const std::string_view start = std::string_view(undecoded_).substr(0, 4096);
    const auto unicode = unicodeEncoding(start);
    if (unicode == QStringConverter::Utf8) {
        undecoded_.erase(0, utf8Mark.size());
    } else if (unicode) {
        decoder_ = std::make_unique<QStringDecoder>(*unicode);
        encoding_ = decoder_->name();
    } else if (const std::string_view format = otherFormat(start); !format.empty()) {
        throw InputError(name() + ": it is " + std::string(format));
    } else if (!given.empty() && !isOneOf(foldedName(given), "utf-8 utf8")) {
        decoder_ = std::make_unique<QStringDecoder>(given.c_str());
        encoding_ = given;
        if (!decoder_->isValid())
            throw UnclearInput(name() + ": there is no encoding named " + quotedName(given),
                               "give --encoding a name such as UTF-8, windows-1251 or GBK");
    }
}

std::string_view TextStream::line() {
    std::size_t end = ahead().find('\n');
    for (std::size_t searched = ahead().size();
         end == std::string_view::npos && searched <= mostRecordBytes && fill();
         searched = ahead().size())
        end = ahead().find('\n', searched);
    return ahead().substr(0, end == std::string_view::npos ? end : end + 1);
}

bool TextStream::fill() {
    if (ended_)
        return false;
    const std::string more = bytes_->next();
    ended_ = more.empty();
    std::string piece = std::exchange(undecoded_, {}) + more;
    if (!ended_ && !decoder_) {
        undecoded_ = piece.substr(safeCut(piece));
        piece.resize(piece.size() - undecoded_.size());
    }
    piece = decode(std::move(piece));
    composeAccents(piece);
    unifyLineEnds(piece, afterReturn_);
    linesDecoded_ = lineAfter(piece) - 1;

    if (!keepsAll_) {
        bytesDropped_ += position_;
        text_.erase(0, std::exchange(position_, 0));
    }
    text_ += piece;
    return true;
}

std::string TextStream::decode(std::string piece) {
    if (!decoder_)
        return isUtf8(piece) ? std::move(piece) : mendUtf8(piece);
    QString text = decoder_->decode(QByteArrayView(piece.data(), std::ssize(piece)));
    text.prepend(QStringView(std::exchange(halfPair_, {})));
    if (!ended_ && !text.isEmpty() && text.back().isHighSurrogate()) {
        halfPair_ = text.back().unicode();
        text.chop(1);
    }
    if (decoder_->hasError()) {
        const QString sound = text.left(text.indexOf(QChar::ReplacementCharacter));
        throw UnclearInput(placeText(name(), lineAfter(sound.toStdString())) + "this is not " +
                               encoding_ + " text",
                           "name the right encoding with --encoding");
    }
    return text.toStdString();
}

/// Run by run, as a file that was edited on two systems holds both encodings.
std::string TextStream::mendUtf8(std::string_view piece) {
    std::string text;
    while (!piece.empty()) {
        const auto plainEnd = std::ranges::find_if_not(piece, isAscii);
        const auto runEnd = std::find_if(plainEnd, piece.end(), isAscii);
        text.append(piece.begin(), plainEnd);
        if (const std::string_view run(plainEnd, runEnd); isUtf8(run)) {
            text += run;
        } else {
            if (firstLineNotUtf8_ == 0)
                firstLineNotUtf8_ = lineAfter(text);
            for (const char byte : run)
                text += fromWindows1252(byte);
        }
        piece = {runEnd, piece.end()};
    }
    encoding_ = "Windows-1252";
    return text;
}

LineNumber TextStream::lineAfter(std::string_view decoded) const {
    LineNumber line = linesDecoded_ + 1;
    for (auto at = decoded.find('\n'); at != std::string_view::npos;
         at = decoded.find('\n', at + 1))
        ++line;
    return line;
}

void TextStream::warnOfEncoding(Remarks& warnings) const {
    if (firstLineNotUtf8_ > 0)
        warnings.push_back({placeText(name(), firstLineNotUtf8_) +
                                "this is not UTF-8, and was read as Windows-1252",
                            "--encoding names another encoding"});
}

} // namespace railway::importer
