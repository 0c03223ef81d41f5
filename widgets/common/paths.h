// The window holds paths as QString, and the system as bytes that need not be UTF-8. Here a byte
// that is part of no character becomes a lone surrogate, so that the way back loses nothing.
#pragma once

#include <QStringList>

#include <string>

class QMimeData;

namespace railway {

QString pathFromBytes(const std::string& bytes);
/// What to give to readFile and writeFile.
std::string pathBytes(const QString& path);
/// For titles and messages.
QString pathText(const QString& path);

QString absolutePath(const QString& path);
/// The local files among what is dragged.
QStringList droppedPaths(const QMimeData& data);

} // namespace railway
