#include "tests/bench/bench.h"

#include "tests/gui_support/gui.h"

#include <algorithm>
#include <cmath>
#include <fstream>
#include <iostream>
#include <map>

namespace railway::bench {
namespace {

std::map<std::string, const Suite*>& suites() {
    static std::map<std::string, const Suite*> all;
    return all;
}

} // namespace

Suite::Suite(std::string name, std::string summary, std::function<void()> run)
    : name(std::move(name)), summary(std::move(summary)), run(std::move(run)) {
    suites()[this->name] = this;
}

double percentile(std::vector<double> samples, double share) {
    std::ranges::sort(samples);
    const double place = share * static_cast<double>(samples.size() - 1);
    const auto below = static_cast<std::size_t>(place);
    return std::lerp(samples[below], samples[std::min(below + 1, samples.size() - 1)],
                     place - static_cast<double>(below));
}

double peakMegabytes() {
    std::ifstream status("/proc/self/status");
    for (std::string word; status >> word;)
        if (double kibibytes = 0; word == "VmHWM:" && status >> kibibytes)
            return kibibytes * 1024 / 1e6;
    return NAN;
}

void resetPeakMemory() {
    std::ofstream("/proc/self/clear_refs") << "5";
}

} // namespace railway::bench

int main(int argc, char** argv) {
    const auto& suites = railway::bench::suites();
    std::vector<std::string> chosen(argv + 1, argv + argc);
    if (!std::ranges::all_of(chosen, [&](const auto& name) { return suites.contains(name); })) {
        std::cerr << "Usage: tests/bench/run [SUITE...]\n";
        for (const auto& [name, suite] : suites)
            std::cerr << "  " << name << ": " << suite->summary << '\n';
        return 2;
    }
    return railway::test::runWithApplication(argc, argv, [&] {
        for (const auto& [name, suite] : suites) {
            if (!chosen.empty() && std::ranges::find(chosen, name) == chosen.end())
                continue;
            std::cout << "\n## " << name << ": " << suite->summary << "\n\n" << std::flush;
            suite->run();
        }
        return 0;
    });
}
