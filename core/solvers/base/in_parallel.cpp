#include "core/solvers/base/in_parallel.h"

#include <algorithm>
#include <atomic>
#include <future>

namespace railway {

void runInParallel(const std::vector<std::function<void()>>& tasks, int threads) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t task = next++; task < tasks.size(); task = next++)
            tasks[task]();
    };
    // A helper that the system refuses is deferred, and finds nothing left to do.
    std::vector<std::future<void>> helpers;
    for (int helper = 1; helper < std::min<std::ptrdiff_t>(threads, std::ssize(tasks)); ++helper)
        helpers.push_back(std::async(std::launch::async | std::launch::deferred, work));
    work();
    for (std::future<void>& helper : helpers)
        helper.get();
}

} // namespace railway
