#include "core/io/result_json.h"

#include "core/io/layout_json.h"
#include "core/model/cost_model.h"
#include "core/model/devices.h"

#include <cmath>

namespace railway {
namespace {

Json secondsJson(double seconds) {
    return jsonNumber(std::round(seconds * 1e6) / 1e6);
}

Json readsJson(const Scenario& scenario, const Reads& reads) {
    Json all = Json::array();
    for (std::size_t query = 0; query < reads.plans.size(); ++query)
        all.push_back({{"query", scenario.queries[query].name},
                       {"sub_blocks", reads.plans[query].subBlocks},
                       {"bytes", jsonNumber(reads.plans[query].bytes)}});
    return all;
}

Json resultJson(const Scenario& scenario, const Result& result) {
    const Costs& costs = result.costs;
    const Traffic traffic = trafficOf(scenario, costs.cheapest);
    Json json{{"algorithm", result.algorithm},
              {"status", statusName(result.status)},
              {"sub_blocks", layoutJson(scenario, result.layout)},
              {"io", jsonNumber(costs.cheapest.io)},
              {"io_per_query", jsonNumber(costs.cheapest.ioPerQuery)},
              {"io_greedy", jsonNumber(costs.greedy.io)},
              {"lower_bound", jsonNumber(result.lowerBound)},
              {"storage", jsonNumber(costs.storage)},
              {"overhead", jsonNumber(costs.overhead)},
              {"within_budget", withinBudget(costs.overhead, scenario.alpha)},
              {"seconds", secondsJson(result.seconds)},
              {"reads_proven", costs.cheapestProven},
              {"bytes_per_query", jsonNumber(traffic.bytes)},
              {"requests_per_query", jsonNumber(traffic.requests)}};
    if (const auto seconds = secondsOf(scenario, costs.cheapest.ioPerQuery))
        json["seconds_per_query"] = jsonNumber(*seconds);
    json["reads"] = readsJson(scenario, costs.cheapest);
    return json;
}

Json frontierJson(const Scenario& scenario, const Frontier& frontier) {
    Json points = Json::array();
    for (const FrontierPoint& point : frontier.points)
        points.push_back({{"sub_blocks", layoutJson(scenario, point.layout)},
                          {"io", jsonNumber(point.io)},
                          {"storage", jsonNumber(point.storage)},
                          {"overhead", jsonNumber(point.overhead)},
                          {"proven", point.proven},
                          {"lower_bound", jsonNumber(point.lowerBound)}});
    return {{"algorithm", frontier.algorithm},
            {"complete", frontier.complete},
            {"seconds", secondsJson(frontier.seconds)},
            {"points", std::move(points)}};
}

} // namespace

std::string resultsJsonText(const Scenario& scenario, const std::vector<Result>& results) {
    Json all = Json::array();
    for (const Result& result : results)
        all.push_back(resultJson(scenario, result));
    return jsonText({{"alpha", jsonNumber(scenario.alpha)},
                     {"block_bytes", jsonNumber(blockBytes(scenario))},
                     {"floor", jsonNumber(floorIo(scenario))},
                     {"results", std::move(all)}},
                    4);
}

std::string frontiersJsonText(const Scenario& scenario, const std::vector<Frontier>& frontiers) {
    Json all = Json::array();
    for (const Frontier& frontier : frontiers)
        all.push_back(frontierJson(scenario, frontier));
    return jsonText({{"block_bytes", jsonNumber(blockBytes(scenario))},
                     {"floor", jsonNumber(floorIo(scenario))},
                     {"results", std::move(all)}},
                    4);
}

} // namespace railway
