#include "core/io/files.h"

#include <railway/scenario.h>

#include <QFile>
#include <QFileInfo>
#include <QSaveFile>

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
    // commit() alone can report success on a full disk, so each step is checked.
    const bool written = file.open(QIODevice::WriteOnly) &&
                         file.write(bytes.data(), std::ssize(bytes)) == std::ssize(bytes) &&
                         file.flush() && file.commit();
    if (!written)
        throw InputError(path + ": cannot be written: " + file.errorString().toStdString());
}

} // namespace railway
