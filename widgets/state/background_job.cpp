#include "widgets/state/background_job.h"

#include <QCoreApplication>

#include <utility>

#ifdef __linux__
#include <sys/resource.h>
#endif

namespace railway {
namespace {

void lowerThisThread([[maybe_unused]] BackgroundJob::Priority priority) {
#ifdef __linux__
    // On Linux niceness belongs to the thread, and the threads that it starts inherit it.
    constexpr int nicenessStep = 5;
    setpriority(PRIO_PROCESS, 0,
                getpriority(PRIO_PROCESS, 0) + nicenessStep * static_cast<int>(priority));
#endif
}

} // namespace

void BackgroundJob::Link::deliver(std::function<void()> call) const {
    job_.post({stop_, std::move(call), false});
}

void BackgroundJob::Link::report(std::function<void()> call) const {
    job_.post({stop_, std::move(call), true});
}

BackgroundJob::~BackgroundJob() {
    cancel();
}

void BackgroundJob::start(Work work) {
    cancel();
    running_ = true;
    {
        const std::scoped_lock lock(mutex_);
        latest_ = {};
        pending_ = std::move(work);
    }
    if (!thread_.joinable())
        thread_ = std::jthread([this](const std::stop_token& quit) { serve(quit); });
    wake_.notify_one();
}

void BackgroundJob::cancel() {
    running_ = false;
    latest_.request_stop();
    const std::scoped_lock lock(mutex_);
    pending_ = nullptr;
}

void BackgroundJob::serve(const std::stop_token& quit) {
    lowerThisThread(priority_);
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, quit, [this] { return pending_ != nullptr; })) {
        const Work work = std::exchange(pending_, nullptr);
        const Link link(*this, latest_.get_token());
        lock.unlock();
        run(work, link);
        lock.lock();
    }
}

void BackgroundJob::run(const Work& work, const Link& link) {
    try {
        work(link);
    } catch (const std::exception& error) {
        const std::string message = dynamic_cast<const std::bad_alloc*>(&error)
                                        ? "there is not enough memory"
                                        : error.what();
        link.deliver([this, message] { emit failed(QString::fromStdString(message)); });
    }
    link.deliver([this] {
        running_ = false;
        emit finished();
    });
}

void BackgroundJob::post(Message message) {
    const std::scoped_lock lock(mutex_);
    if (inbox_.empty())
        QCoreApplication::postEvent(this, new QEvent(QEvent::User));
    else if (message.replaceable && inbox_.back().replaceable)
        inbox_.pop_back();
    inbox_.push_back(std::move(message));
}

void BackgroundJob::customEvent(QEvent*) {
    std::unique_lock lock(mutex_);
    const std::vector<Message> messages = std::exchange(inbox_, {});
    lock.unlock();
    // Destroying the job requests a stop too, so a call may delete it.
    for (const Message& message : messages)
        if (!message.stop.stop_requested())
            message.call();
}

} // namespace railway
