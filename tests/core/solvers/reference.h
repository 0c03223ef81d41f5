// The model and the algorithms written as plainly as can be, to hold the fast ones against.
// They share no code with those, and suit a few attributes only.
#pragma once

#include <railway/scenario.h>

namespace railway::test::reference {

double storage(const Scenario& scenario, const Layout& layout);
/// Tries every set of sub-blocks.
double cheapestIo(const Scenario& scenario, const Layout& layout);
double greedyIo(const Scenario& scenario, const Layout& layout);

Layout algorithm2(const Scenario& scenario);
Layout algorithm3(const Scenario& scenario);
Layout hillClimb(const Scenario& scenario);

struct Point {
    double storage;
    double io;
};
/// Tries every layout within α, and keeps those that no other beats in both storage and I/O.
std::vector<Point> exhaustiveFrontier(const Scenario& scenario, bool overlapping, double alpha);

} // namespace railway::test::reference
