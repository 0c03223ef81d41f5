#pragma once

#include "core/import/request/remarks.h"
#include "core/import/text/byte_stream.h"

#include <string_view>

class QStringDecoder;

namespace railway::importer {

constexpr std::size_t mostRecordBytes = std::size_t{16} << 20;
[[noreturn]] void refuseLongRecord(const std::string& source, LineNumber line,
                                   const std::string& hint = "");

/// A source as clean text, whatever it was saved as: UTF-8 with composed accents, "\n" for every
/// line end, and no NUL. Only the part that is being read is in memory.
class TextStream {
public:
    /// Both arguments must outlive the stream.
    TextStream(const ImportSource& source, const ImportControl& control);
    /// Over text that is clean already, such as a cell from another stream.
    TextStream(std::string name, std::string_view text);
    ~TextStream();

    /// What is decoded and not yet skipped. Valid until the next fill() or at().
    std::string_view ahead() const { return std::string_view(text_).substr(position_); }
    /// Decodes some more, or returns false at the end.
    bool fill();
    /// The character so far ahead, or NUL past the end.
    char at(std::size_t offset) {
        while (position_ + offset >= text_.size())
            if (!fill())
                return '\0';
        return text_[position_ + offset];
    }
    /// What is ahead, through the next line end. It stops somewhere past the limit of a record.
    std::string_view line();
    void skip(std::size_t length) { position_ += length; }
    std::size_t bytesSkipped() const { return bytesDropped_ + position_; }

    /// Goes back to the start. A pipe can be read only once, so all text is kept until release().
    void rewind() { position_ = 0; }
    void release() { keepsAll_ = false; }

    const std::string& name() const { return name_; }
    const std::string& encoding() const { return encoding_; }
    /// Adds a warning if the encoding of what was read is a guess that may be wrong.
    void warnOfEncoding(Remarks& warnings) const;

private:
    void chooseEncoding(const std::string& given);
    std::string decode(std::string piece);
    std::string mendUtf8(std::string_view piece);
    LineNumber lineAfter(std::string_view decoded) const;

    std::unique_ptr<ByteStream> bytes_;
    std::string name_;
    std::string encoding_ = "UTF-8";
    std::unique_ptr<QStringDecoder> decoder_; ///< None for UTF-8.
    std::string undecoded_;
    std::u16string halfPair_; ///< The first half of a character that the next piece completes.
    std::string text_;
    std::size_t position_ = 0;
    std::size_t bytesDropped_ = 0;
    bool keepsAll_ = true;
    bool ended_ = false;
    bool afterReturn_ = false;
    LineNumber linesDecoded_ = 0;
    LineNumber firstLineNotUtf8_ = 0;
};

} // namespace railway::importer
