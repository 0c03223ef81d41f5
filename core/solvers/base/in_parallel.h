#pragma once

#include <functional>
#include <vector>

namespace railway {

/// Runs the tasks on at most so many threads, this one included, and waits for them all.
/// If any throws, so does this.
void runInParallel(const std::vector<std::function<void()>>& tasks, int threads);

} // namespace railway
