#include "core/solvers/base/side_thread.h"

#include <future>
#include <mutex>
#include <system_error>

namespace railway {
namespace {

using namespace std::chrono_literals;

bool endsWithin(const std::future<void>& task, std::chrono::milliseconds wait) {
    return task.wait_for(wait) == std::future_status::ready;
}

void leaveToEnd(std::future<void> task) {
    static std::mutex mutex;
    static std::vector<std::future<void>> ending;
    const std::lock_guard lock(mutex);
    std::erase_if(ending, [](const std::future<void>& other) { return endsWithin(other, 0ms); });
    ending.push_back(std::move(task));
}

} // namespace

void runOnSideThread(std::function<void()> task, Deadline& deadline) {
    std::future<void> running;
    try {
        running = std::async(std::launch::async, std::move(task));
    } catch (const std::system_error& error) {
        throw SolverError(std::string("the search could not start a thread: ") + error.what());
    }
    for (bool isLate = false; !endsWithin(running, 5ms); isLate = deadline.passed())
        if (isLate)
            return leaveToEnd(std::move(running));
    running.get();
}

} // namespace railway
