#include "core/io/files.h"

#include <railway/scenario.h>

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>

#include <cerrno>
#include <cstdio>

namespace railway {

std::string sourceName(const std::string& path) {
    return path == "-" ? "standard input" : path;
}

std::string readFile(const std::string& path, std::size_t mostBytes) {
    QFile file(QString::fromStdString(path));
    const auto refusal = [&](const QString& cause) {
        return InputError(sourceName(path) + ": cannot be read: " + cause.toStdString());
    };
    if (QFileInfo(file).isDir())
        throw refusal("it is a folder");
    if (!(path == "-" ? file.open(stdin, QIODevice::ReadOnly) : file.open(QIODevice::ReadOnly)))
        throw refusal(file.errorString());

    std::string bytes;
    while (bytes.size() <= mostBytes) {
        const QByteArray chunk = file.read(1 << 16);
        if (file.error() != QFileDevice::NoError)
            throw refusal(file.errorString());
        if (chunk.isEmpty())
            break;
        bytes.append(chunk.constData(), chunk.size());
    }
    return bytes;
}

void writeFile(const std::string& path, std::string_view bytes) {
    QSaveFile file(QString::fromStdString(path));
    const auto refusal = [&](const QString& cause) {
        return InputError(path + ": cannot be written: " + cause.toStdString());
    };
    if (!file.open(QIODevice::WriteOnly))
        throw refusal(file.errorString());
    // On a full disk commit() alone can report success, and only the system knows the cause.
    if (file.write(bytes.data(), std::ssize(bytes)) != std::ssize(bytes) || !file.flush())
        throw refusal(qt_error_string(errno));
    if (!file.commit())
        throw refusal(file.errorString());
}

} // namespace railway
