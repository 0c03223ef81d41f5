#pragma once

#include <memory>

class QApplication;

namespace railway {

/// While one exists, a command can draw figures, with no display.
class Offscreen {
public:
    Offscreen();
    ~Offscreen();
    Offscreen(const Offscreen&) = delete;
    Offscreen& operator=(const Offscreen&) = delete;

private:
    std::unique_ptr<QApplication> application_;
};

} // namespace railway
