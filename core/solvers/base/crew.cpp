#include "core/solvers/base/crew.h"

#include <algorithm>
#include <system_error>
#include <utility>

namespace railway {

Crew::~Crew() {
    {
        const std::lock_guard lock(mutex_);
        dismissed_ = true;
    }
    hasWork_.notify_all();
    for (std::thread& helper : helpers_)
        helper.join();
}

void Crew::run(int count, const std::function<void(int)>& task) {
    hire(count);
    std::unique_lock lock(mutex_);
    task_ = &task;
    count_ = count;
    next_ = 0;
    if (count > 1)
        hasWork_.notify_all();
    work(lock);
    isDone_.wait(lock, [&] { return running_ == 0; });
    if (failure_)
        std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Crew::hire(int count) {
    try {
        while (std::ssize(helpers_) + 1 < std::min(size_, count)) {
            helpers_.emplace_back([this] {
                std::unique_lock lock(mutex_);
                while (!dismissed_) {
                    work(lock);
                    hasWork_.wait(lock, [&] { return dismissed_ || next_ < count_; });
                }
            });
        }
    } catch (const std::system_error&) {
        // The system refuses more threads, so those that there are do it all.
        size_ = static_cast<int>(helpers_.size()) + 1;
    }
}

void Crew::work(std::unique_lock<std::mutex>& lock) {
    while (next_ < count_) {
        const int number = next_++;
        ++running_;
        lock.unlock();
        std::exception_ptr failure;
        try {
            (*task_)(number);
        } catch (...) {
            failure = std::current_exception();
        }
        lock.lock();
        failure_ = failure ? failure : failure_;
        --running_;
    }
    isDone_.notify_one();
}

} // namespace railway
