#include "core/import/text/byte_stream.h"

#include "core/io/files.h"

#include <QBuffer>

#include <zlib.h>

#include <utility>

namespace railway::importer {
namespace {

constexpr std::size_t pieceBytes = 1 << 17;

} // namespace

ByteStream::ByteStream(const ImportSource& source, const ImportControl& control)
    : name_(sourceName(source.path)), control_(control) {
    open(source);
    stored_ = readStored();
    if (!stored_.starts_with("\x1F\x8B"))
        return;
    gzip_ = std::make_unique<z_stream>();
    constexpr int gzipHeader = 16;
    if (inflateInit2(gzip_.get(), MAX_WBITS + gzipHeader) != Z_OK)
        throw std::bad_alloc();
    gzip_->next_in = reinterpret_cast<Bytef*>(stored_.data());
    gzip_->avail_in = stored_.size();
}

ByteStream::~ByteStream() {
    if (gzip_)
        inflateEnd(gzip_.get());
}

void ByteStream::open(const ImportSource& source) {
    if (source.bytes) {
        auto buffer = std::make_unique<QBuffer>();
        buffer->setData(QByteArray::fromRawData(source.bytes->data(), std::ssize(*source.bytes)));
        buffer->open(QIODevice::ReadOnly);
        device_ = std::move(buffer);
        return;
    }
    device_ = openFile(source.path);
}

std::string ByteStream::next() {
    control_.checkStop();
    if (gzip_)
        return inflateNext();
    return stored_.empty() ? readStored() : std::exchange(stored_, {});
}

std::string ByteStream::readStored() {
    const auto size = static_cast<double>(device_->isSequential() ? 0 : device_->size());
    control_.report("Reading " + name_, size > 0 ? static_cast<double>(device_->pos()) / size : -1);
    std::string piece(pieceBytes, '\0');
    const qint64 length = device_->read(piece.data(), pieceBytes);
    if (length < 0)
        refuse(device_->errorString().toStdString());
    piece.resize(length);
    return piece;
}

std::string ByteStream::inflateNext() {
    std::string piece(pieceBytes, '\0');
    gzip_->next_out = reinterpret_cast<Bytef*>(piece.data());
    gzip_->avail_out = pieceBytes;
    while (gzip_->avail_out > 0) {
        if (gzip_->avail_in == 0) {
            stored_ = readStored();
            gzip_->next_in = reinterpret_cast<Bytef*>(stored_.data());
            gzip_->avail_in = stored_.size();
        }
        if (gzip_->avail_in == 0 && !insideMember_)
            break;
        if (!insideMember_ && *gzip_->next_in == 0) { // Tapes and some servers pad with zeros.
            ++gzip_->next_in;
            --gzip_->avail_in;
            continue;
        }
        const int status = inflate(gzip_.get(), Z_NO_FLUSH);
        insideMember_ = status != Z_STREAM_END;
        if (status == Z_STREAM_END) // Files that were joined with cat have several members.
            inflateReset(gzip_.get());
        else if (status != Z_OK)
            refuse(status == Z_BUF_ERROR ? "the gzip data is cut short"
                                         : "the gzip data is damaged");
    }
    piece.resize(pieceBytes - gzip_->avail_out);
    return piece;
}

void ByteStream::refuse(const std::string& cause) const {
    throw InputError(name_ + ": cannot be read: " + cause);
}

} // namespace railway::importer
