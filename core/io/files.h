// Whole files in and out, with errors that name the file and the cause.
#pragma once

#include <string>
#include <string_view>

namespace railway {

/// The name to show for a path: "-" is standard input.
std::string sourceName(const std::string& path);

/// Reads a file, or standard input for "-", and stops one byte past mostBytes.
std::string readFile(const std::string& path, std::size_t mostBytes);

/// Replaces the file whole, or throws InputError and leaves it as it was.
void writeFile(const std::string& path, std::string_view bytes);

} // namespace railway
