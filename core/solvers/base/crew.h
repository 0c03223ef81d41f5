#pragma once

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace railway {

/// Threads that share out rounds of tasks. They stay between rounds, as starting one takes longer
/// than a small round does.
class Crew {
public:
    /// The caller's thread is one of them. The others start when they are first needed.
    explicit Crew(int threads) : size_(threads) {}
    ~Crew();

    /// Calls the task with each number below `count`, and waits. If any call throws, so does this.
    void run(int count, const std::function<void(int)>& task);

private:
    void hire(int count);
    void work(std::unique_lock<std::mutex>& lock);

    int size_;
    std::vector<std::thread> helpers_;
    std::mutex mutex_;
    std::condition_variable hasWork_;
    std::condition_variable isDone_;
    const std::function<void(int)>* task_ = nullptr;
    int count_ = 0;
    int next_ = 0;
    int running_ = 0;
    bool dismissed_ = false;
    std::exception_ptr failure_;
};

} // namespace railway
