#include "core/model/cost_model.h"

#include "core/model/equality.h"
#include "core/model/validation.h"

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

/// For the public functions that are called in loops: they look only at the numbers that they use.
void require(bool sound, const Scenario& scenario) {
    if (!sound)
        validateWorkload(scenario);
}

double sizeOf(const Scenario& scenario, int attribute) {
    if (attribute < 0 || attribute >= std::ssize(scenario.attributes))
        throw InputError("there is no attribute with the index " + std::to_string(attribute));
    const double size = scenario.attributes[attribute].size;
    require(size > 0 && size <= limits::size, scenario);
    return size;
}

double weightOf(const Scenario& scenario, const QueryKind& query) {
    require(query.weight >= 0 && std::isfinite(query.weight), scenario);
    return query.weight;
}

double bytesInBlock(const Scenario& scenario, double bytesAnEdge) {
    const Block& block = scenario.block;
    require(block.lists >= 1 && block.edges >= block.lists && block.edgeBytes >= 0 &&
                block.listBytes >= 0 && std::isfinite(block.structureBytes()),
            scenario);
    return block.edges * bytesAnEdge;
}

template <typename BytesFor>
double ioOf(const Scenario& scenario, BytesFor bytesFor) {
    double io = 0;
    for (const QueryKind& query : scenario.queries)
        io += weightOf(scenario, query) * readCost(scenario, query).of(bytesFor(query));
    return io;
}

} // namespace

double attributeBytes(const Scenario& scenario, int attribute) {
    return bytesInBlock(scenario, sizeOf(scenario, attribute));
}

std::vector<double> attributeBytes(const Scenario& scenario) {
    std::vector<double> bytes(scenario.attributes.size());
    for (int attribute = 0; attribute < std::ssize(bytes); ++attribute)
        bytes[attribute] = attributeBytes(scenario, attribute);
    return bytes;
}

double payloadBytes(const Scenario& scenario, const SubBlock& attributes) {
    double size = 0;
    for (const int attribute : attributes)
        size += sizeOf(scenario, attribute);
    return bytesInBlock(scenario, size);
}

double subBlockBytes(const Scenario& scenario, const SubBlock& subBlock) {
    return scenario.block.structureBytes() + payloadBytes(scenario, subBlock);
}

double blockBytes(const Scenario& scenario) {
    double size = 0;
    for (int attribute = 0; attribute < std::ssize(scenario.attributes); ++attribute)
        size += sizeOf(scenario, attribute);
    return scenario.block.structureBytes() + bytesInBlock(scenario, size);
}

double budgetBytes(const Scenario& scenario) {
    return budgetBytes(blockBytes(scenario), scenario.alpha);
}

double overheadOf(double storage, double singleBlockBytes) {
    return singleBlockBytes > 0 ? std::max(0.0, storage / singleBlockBytes - 1) : 0;
}

double runOf(const Scenario& scenario, const QueryKind& query) {
    const double run = query.run.value_or(scenario.device ? scenario.device->run : 1);
    require(run >= 1 && run <= limits::run, scenario);
    return run;
}

ReadCost readCost(const Scenario& scenario, const QueryKind& query) {
    if (!scenario.device)
        return {};
    const Device& device = *scenario.device;
    require(device.latency >= 0 && device.latency <= limits::latency && device.bandwidth >= 1 &&
                device.bandwidth <= limits::bandwidth,
            scenario);
    return {device.latency * device.bandwidth / runOf(scenario, query)};
}

std::optional<double> secondsOf(const Scenario& scenario, double cost) {
    if (!scenario.device)
        return {};
    return cost / scenario.device->bandwidth;
}

double totalWeight(const Scenario& scenario) {
    double weight = 0;
    for (const QueryKind& query : scenario.queries)
        weight += weightOf(scenario, query);
    return weight;
}

double perQuery(const Scenario& scenario, double io) {
    const double weight = totalWeight(scenario);
    return weight > 0 ? io / weight : 0;
}

double shareOfQueries(const Scenario& scenario, const QueryKind& query) {
    return perQuery(scenario, query.weight);
}

double singleBlockIo(const Scenario& scenario) {
    return ioOf(scenario, [bytes = blockBytes(scenario)](const QueryKind&) { return bytes; });
}

double floorIo(const Scenario& scenario) {
    return ioOf(scenario,
                [&](const QueryKind& query) { return subBlockBytes(scenario, query.attributes); });
}

double singleBlockCost(const Scenario& scenario, std::optional<int> query) {
    if (!query)
        return perQuery(scenario, singleBlockIo(scenario));
    return readCost(scenario, scenario.queries[*query]).of(blockBytes(scenario));
}

double floorCost(const Scenario& scenario, std::optional<int> query) {
    if (!query)
        return perQuery(scenario, floorIo(scenario));
    const QueryKind& kind = scenario.queries[*query];
    return readCost(scenario, kind).of(subBlockBytes(scenario, kind.attributes));
}

bool nearlyEqual(double a, double b) {
    return !clearlyLess(a, b) && !clearlyLess(b, a);
}

bool withinBudget(double overhead, double alpha) {
    return overhead <= alpha + tolerance;
}

double changeOf(double cost, double before) {
    return before > 0 && !nearlyEqual(cost, before) ? cost / before - 1 : 0;
}

double savingOf(double cost, double before) {
    return 0 - changeOf(cost, before);
}

double excessOf(double cost, double best) {
    return std::max(0.0, changeOf(cost, best));
}

double gapOf(double io, double lowerBound, double step) {
    const double excess = excessOf(io, lowerBound);
    // An excess of just 3% must not become 3.1% by rounding.
    return excess == 0 ? 0 : std::max(1.0, std::ceil(excess / step - 1e-9)) * step;
}

} // namespace railway
