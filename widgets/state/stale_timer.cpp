#include "widgets/state/stale_timer.h"

namespace railway {

StaleTimer::StaleTimer(std::function<void()> onStale) {
    constexpr int milliseconds = 80;
    timer_.setSingleShot(true);
    timer_.setInterval(milliseconds);
    timer_.callOnTimeout([this, onStale = std::move(onStale)] {
        stale_ = true;
        onStale();
    });
}

void StaleTimer::await() {
    if (!stale_ && !timer_.isActive())
        timer_.start();
}

void StaleTimer::set(bool stale) {
    timer_.stop();
    stale_ = stale;
}

} // namespace railway
