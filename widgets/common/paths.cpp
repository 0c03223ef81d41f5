#include "widgets/common/paths.h"

#include "core/io/utf8.h"

#include <QMimeData>
#include <QUrl>

#include <algorithm>
#include <filesystem>

namespace railway {
namespace {

constexpr char16_t firstStandIn = 0xDC00;

} // namespace

QString pathFromBytes(const std::string& bytes) {
    QString path;
    for (std::string_view rest = bytes; !rest.empty();) {
        const std::size_t length = firstCharacterLength(rest);
        // The space keeps Qt from dropping the character if it is a byte-order mark.
        if (length > 0)
            path += QString::fromStdString(' ' + std::string(rest.substr(0, length))).mid(1);
        else
            path += QChar(firstStandIn + static_cast<unsigned char>(rest.front()));
        rest.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return path;
}

std::string pathBytes(const QString& path) {
    std::string bytes;
    for (qsizetype i = 0; i < path.size();) {
        const qsizetype length = path[i].isHighSurrogate() ? 2 : 1;
        if (path[i].isLowSurrogate())
            bytes += static_cast<char>(path[i].unicode() - firstStandIn);
        else
            bytes += path.mid(i, length).toStdString();
        i += length;
    }
    return bytes;
}

QString pathText(const QString& path) {
    return QString::fromStdString(legible(pathBytes(path)));
}

QString absolutePath(const QString& path) {
    std::error_code ignored;
    const std::filesystem::path whole = std::filesystem::absolute(pathBytes(path), ignored);
    // After a link, ".." is not the folder that its spelling suggests.
    const std::filesystem::path tidy = whole.lexically_normal();
    return pathFromBytes(std::filesystem::equivalent(whole, tidy, ignored) ? tidy : whole);
}

QStringList droppedPaths(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls())
        if (url.isLocalFile())
            paths << pathFromBytes(
                QByteArray::fromPercentEncoding(url.path(QUrl::FullyEncoded).toLatin1())
                    .toStdString());
    return paths;
}

} // namespace railway
