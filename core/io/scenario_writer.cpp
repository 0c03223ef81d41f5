#include <railway/scenario_file.h>

#include "core/io/files.h"
#include "core/io/layout_json.h"
#include "core/io/scenario_format.h"
#include "core/io/times.h"

namespace railway {
namespace {

Json withUnknownKeys(Json object, const UnknownKeys& unknownKeys) {
    if (!unknownKeys.empty())
        object.update(Json::parse(unknownKeys));
    return object;
}

Json timeJson(double time, const Scenario& scenario) {
    return scenario.timeKind == TimeKind::Dates ? Json(timeText(time, TimeKind::Dates))
                                                : jsonNumber(time);
}

Json toJson(const Block& block) {
    return withUnknownKeys({{"edges", jsonNumber(block.edges)},
                            {"lists", jsonNumber(block.lists)},
                            {"edge_bytes", jsonNumber(block.edgeBytes)},
                            {"list_bytes", jsonNumber(block.listBytes)}},
                           block.unknownKeys);
}

Json toJson(const Origin& origin) {
    return withUnknownKeys({{"rows", jsonNumber(origin.rows)},
                            {"skipped", jsonNumber(origin.skipped)},
                            {"source", origin.source},
                            {"target", origin.target},
                            {"time", origin.time}},
                           origin.unknownKeys);
}

void addFields(Json& object, const Attribute& attribute, const Scenario&) {
    object["size"] = jsonNumber(attribute.size);
}

void addFields(Json& object, const QueryKind& query, const Scenario& scenario) {
    object["attributes"] = namesJson(scenario, query.attributes);
    object["weight"] = jsonNumber(query.weight);
    if (query.from)
        object["from"] = timeJson(*query.from, scenario);
    if (query.to)
        object["to"] = timeJson(*query.to, scenario);
}

void addFields(Json& object, const Period& period, const Scenario& scenario) {
    object["from"] = timeJson(period.from, scenario);
    object["to"] = timeJson(period.to, scenario);
    object["blocks"] = jsonNumber(period.blocks);
    if (period.edges)
        object["edges"] = jsonNumber(*period.edges);
    if (period.lists)
        object["lists"] = jsonNumber(*period.lists);
}

template <typename Item>
Json listJson(const std::vector<Item>& items, const Scenario& scenario) {
    Json list = Json::array();
    for (const Item& item : items) {
        Json object{{"name", item.name}};
        addFields(object, item, scenario);
        list.push_back(withUnknownKeys(std::move(object), item.unknownKeys));
    }
    return list;
}

} // namespace

std::string scenarioText(const Scenario& scenario) {
    Json file{{"format", scenarioFormat}, {"version", scenarioVersion}, {"name", scenario.name}};
    if (!scenario.notes.empty())
        file["notes"] = scenario.notes;
    file["block"] = toJson(scenario.block);
    file["alpha"] = jsonNumber(scenario.alpha);
    file["attributes"] = listJson(scenario.attributes, scenario);
    file["queries"] = listJson(scenario.queries, scenario);
    if (!scenario.periods.empty())
        file["periods"] = listJson(scenario.periods, scenario);
    if (scenario.storeEdges)
        file["store_edges"] = jsonNumber(*scenario.storeEdges);
    if (scenario.ownLayout)
        file["own_layout"] = layoutJson(scenario, *scenario.ownLayout);
    if (scenario.origin)
        file["origin"] = toJson(*scenario.origin);
    return jsonText(withUnknownKeys(std::move(file), scenario.unknownKeys), 2);
}

void saveScenario(const Scenario& scenario, const std::string& path) {
    const std::string text = scenarioText(scenario);
    if (text.size() > mostJsonBytes)
        throw InputError(path + ": cannot be written: it would be larger than the limit of 16 " +
                         "MiB, and so could not be opened again; shorten the names or the notes");
    writeFile(path, text);
}

} // namespace railway
