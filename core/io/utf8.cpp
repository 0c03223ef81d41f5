#include "core/io/utf8.h"

#include <QByteArrayView>

#include <algorithm>

namespace railway {

bool isUtf8(std::string_view bytes) {
    return QByteArrayView(bytes.data(), std::ssize(bytes)).isValidUtf8();
}

std::size_t firstCharacterLength(std::string_view bytes) {
    for (std::size_t length = 1; length <= std::min<std::size_t>(4, bytes.size()); ++length)
        if (isUtf8(bytes.substr(0, length)))
            return length;
    return 0;
}

std::string legible(std::string_view bytes) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    std::string text;
    while (!bytes.empty()) {
        const std::size_t length = firstCharacterLength(bytes);
        const auto byte = static_cast<unsigned char>(bytes.front());
        if (length > 0)
            text += bytes.substr(0, length);
        else
            text += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return text;
}

} // namespace railway
