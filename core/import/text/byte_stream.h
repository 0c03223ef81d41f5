#pragma once

#include "core/import/request/request.h"

#include <memory>
#include <string>

class QIODevice;
struct z_stream_s;

namespace railway::importer {

/// The bytes of a source, piece by piece, with gzip undone. Reports progress as it goes.
class ByteStream {
public:
    /// Both arguments must outlive the stream.
    ByteStream(const ImportSource& source, const ImportControl& control);
    ~ByteStream();

    /// Empty at the end.
    std::string next();
    const std::string& name() const { return name_; }

private:
    void open(const ImportSource& source);
    std::string readStored();
    std::string inflateNext();
    [[noreturn]] void refuse(const std::string& cause) const;

    std::string name_;
    const ImportControl& control_;
    std::unique_ptr<QIODevice> device_;
    std::string stored_;
    std::unique_ptr<z_stream_s> gzip_;
    bool insideMember_ = false;
};

} // namespace railway::importer
