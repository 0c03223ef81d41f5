// Files in and out, with errors that name the file and the cause. A path is the system's bytes.
// Qt's own file classes are not given it: they mangle what is not UTF-8, and a leading colon.
#pragma once

#include <memory>
#include <string>
#include <string_view>

class QIODevice;

namespace railway {

/// The name to show for a path, in valid UTF-8: "-" is standard input.
std::string sourceName(const std::string& path);

/// Follows links. A pipe or a device is not one: what is read from it is gone.
bool isRegularFile(const std::string& path);

/// Opens a file, a pipe, or standard input for "-". A path that starts with ":/" and names no file
/// is a Qt resource. Throws InputError.
std::unique_ptr<QIODevice> openFile(const std::string& path);

/// Reads what openFile opens, and stops soon after mostBytes.
std::string readFile(const std::string& path, std::size_t mostBytes);

/// Replaces a regular file whole, through links and with its permissions, or throws InputError and
/// leaves it as it was. Writes straight into a pipe, a device, or a stream such as /dev/stdout.
void writeFile(const std::string& path, std::string_view bytes);

} // namespace railway
