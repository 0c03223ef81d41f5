#pragma once

#include <QObject>

#include <condition_variable>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>
#include <vector>

namespace railway {

/// Runs work on a thread of its own, one piece at a time. The latest request wins: it stops the
/// one before, and nothing more is heard from that one.
class BackgroundJob : public QObject {
    Q_OBJECT

public:
    /// The work's link to the owner's thread. It may be used from any thread.
    class Link {
    public:
        std::stop_token stop() const { return stop_; }
        /// Calls the function on the owner's thread, unless the work is superseded by then.
        void deliver(std::function<void()> call) const;
        /// The same, but it replaces progress that has not been delivered yet.
        void report(std::function<void()> call) const;

    private:
        friend class BackgroundJob;
        Link(BackgroundJob& job, std::stop_token stop) : job_(job), stop_(std::move(stop)) {}

        BackgroundJob& job_;
        std::stop_token stop_;
    };
    using Work = std::function<void(const Link&)>;

    /// Below Normal, the work yields the processor to the window.
    enum class Priority { Normal, Low, Lowest };

    explicit BackgroundJob(Priority priority = Priority::Low) : priority_(priority) {}
    /// Stops the work and waits for it, so declare a job after the members that its work uses.
    ~BackgroundJob() override;

    void start(Work work);
    /// Returns at once.
    void cancel();
    bool running() const { return running_; }

signals:
    /// The work threw. `finished` follows.
    void failed(const QString& message);
    void finished();

protected:
    void customEvent(QEvent* event) override;

private:
    struct Message {
        std::stop_token stop;
        std::function<void()> call;
        bool replaceable;
    };

    void serve(const std::stop_token& quit);
    void run(const Work& work, const Link& link);
    void post(Message message);

    Priority priority_;
    bool running_ = false;
    std::mutex mutex_;
    std::condition_variable_any wake_;
    Work pending_;
    std::stop_source latest_;
    std::vector<Message> inbox_;
    std::jthread thread_;
};

} // namespace railway
