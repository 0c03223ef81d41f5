#include <railway/scenario_file.h>
#include <railway/solve.h>

#include <iostream>

int main(int, char** argv) {
    const railway::Scenario scenario = railway::loadScenario(argv[1]).scenario;
    const railway::Result result = railway::solve(scenario, "optimal-overlapping");
    std::cout << result.layout.size() << " sub-blocks, " << result.costs.cheapest.ioPerQuery
              << " B\n";
}
