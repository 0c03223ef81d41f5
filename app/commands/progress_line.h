#pragma once

#include <chrono>
#include <iostream>
#include <string>

#include <unistd.h>

namespace railway {

/// One line on standard error that rewrites itself, if that is a terminal.
class ProgressLine {
public:
    ~ProgressLine() {
        if (terminal_)
            std::cerr << "\r\033[K";
    }

    void show(double share, const std::string& text) {
        if (!terminal_ || Clock::now() < next_)
            return;
        next_ = Clock::now() + std::chrono::milliseconds(100);
        constexpr int width = 30;
        const auto filled = static_cast<int>(width * share);
        std::cerr << "\r[" + std::string(filled, '#') + std::string(width - filled, ' ') + "] " +
                         text + "\033[K";
    }

private:
    using Clock = std::chrono::steady_clock;

    bool terminal_ = isatty(STDERR_FILENO) != 0;
    Clock::time_point next_;
};

} // namespace railway
