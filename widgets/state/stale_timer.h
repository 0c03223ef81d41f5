#pragma once

#include <QTimer>

#include <functional>

namespace railway {

/// Says whether results have been behind for long enough to be seen. New ones mostly come at once,
/// and the old ones should not flicker meanwhile.
class StaleTimer {
public:
    explicit StaleTimer(std::function<void()> onStale);

    bool stale() const { return stale_; }
    /// New results are awaited. A wait that has begun goes on.
    void await();
    /// Ends the wait, and leaves stale() as it is.
    void cancel() { timer_.stop(); }
    /// Ends the wait, with no call of `onStale`.
    void set(bool stale);

private:
    QTimer timer_;
    bool stale_ = false;
};

} // namespace railway
