#include <railway/scenario_file.h>

#include "core/io/files.h"
#include "core/io/layout_json.h"
#include "core/io/scenario_format.h"
#include "core/io/times.h"
#include "core/io/utf8.h"
#include "core/model/wording.h"

#include <algorithm>
#include <array>

namespace railway {
namespace {

/// A user may have had one of these as a key of their own, before the format did.
constexpr std::array<std::string_view, 6> newerKeys{"color",  "column",        "database",
                                                    "device", "example_edges", "run"};

Json withUnknownKeys(Json object, const UnknownKeys& unknownKeys, const std::string& place) {
    if (unknownKeys.empty())
        return object;
    try {
        const Json unknown = parseJson(unknownKeys);
        if (!unknown.is_object())
            throw InputError("it must be a JSON object");
        for (auto entry = unknown.begin(); entry != unknown.end(); ++entry) {
            std::string key = entry.key();
            if (object.contains(key) && std::ranges::count(newerKeys, key) == 0)
                throw InputError("the key " + quotedName(key) + " is a known one");
            while (object.contains(key))
                key.insert(0, "old_");
            object[key] = entry.value();
        }
    } catch (const InputError& error) {
        throw InputError("the unknownKeys of " + legible(place) + ": " + error.what());
    }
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
                           block.unknownKeys, "the block");
}

Json toJson(const Device& device) {
    Json object = Json::object();
    if (!device.name.empty())
        object["name"] = device.name;
    object["latency"] = jsonNumber(device.latency);
    object["bandwidth"] = jsonNumber(device.bandwidth);
    object["run"] = jsonNumber(device.run);
    return withUnknownKeys(std::move(object), device.unknownKeys, "the device");
}

Json toJson(const Database& database) {
    Json object = Json::object();
    if (!database.schema.empty())
        object["schema"] = database.schema;
    if (!database.table.empty())
        object["table"] = database.table;
    object["structure"] = database.structure;
    return withUnknownKeys(std::move(object), database.unknownKeys, "the database");
}

Json toJson(const Origin& origin) {
    return withUnknownKeys({{"rows", jsonNumber(origin.rows)},
                            {"skipped", jsonNumber(origin.skipped)},
                            {"source", origin.source},
                            {"target", origin.target},
                            {"time", origin.time}},
                           origin.unknownKeys, "the origin");
}

Json toJson(const ExampleEdge& edge, const Scenario& scenario) {
    Json values = Json::object();
    for (const auto& [attribute, value] : edge.values)
        values[scenario.attributes[attribute].name] = value;
    return withUnknownKeys(
        {{"source", edge.source}, {"target", edge.target}, {"time", edge.time}, {"values", values}},
        edge.unknownKeys, "an example edge");
}

void addFields(Json& object, const Attribute& attribute, const Scenario&) {
    object["size"] = jsonNumber(attribute.size);
    if (!attribute.column.empty())
        object["column"] = attribute.column;
    if (attribute.color)
        object["color"] = *attribute.color;
}

void addFields(Json& object, const QueryKind& query, const Scenario& scenario) {
    object["attributes"] = namesJson(scenario, query.attributes);
    object["weight"] = jsonNumber(query.weight);
    if (query.run)
        object["run"] = jsonNumber(*query.run);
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
        list.push_back(withUnknownKeys(std::move(object), item.unknownKeys, quotedName(item.name)));
    }
    return list;
}

Json toJson(const Scenario& scenario) {
    Json file{{"format", scenarioFormat}, {"version", scenarioVersion}, {"name", scenario.name}};
    if (!scenario.notes.empty())
        file["notes"] = scenario.notes;
    file["block"] = toJson(scenario.block);
    if (scenario.device)
        file["device"] = toJson(*scenario.device);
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
    if (scenario.database)
        file["database"] = toJson(*scenario.database);
    for (const ExampleEdge& edge : scenario.exampleEdges)
        file["example_edges"].push_back(toJson(edge, scenario));
    return withUnknownKeys(std::move(file), scenario.unknownKeys, "the scenario");
}

/// The first text that is not UTF-8, after the way to it: /attributes/0/name: "…". Or nothing.
std::string firstBadText(const Json& value) {
    if (const auto* text = value.get_ptr<const std::string*>(); text && !isUtf8(*text))
        return ": " + quotedName(*text);
    if (value.is_structured())
        for (const auto& entry : value.items())
            if (const std::string found = firstBadText(entry.value()); !found.empty())
                return '/' + entry.key() + found;
    return {};
}

} // namespace

std::string scenarioText(const Scenario& scenario) {
    validate(scenario);
    const Json file = toJson(scenario);
    if (const std::string bad = firstBadText(file); !bad.empty())
        throw InputError(legible(bad) + " is not UTF-8");
    std::string text = jsonText(file, 2);
    if (text.size() > mostJsonBytes)
        throw InputError("the file would be larger than the limit of 16 MiB, and so could not be "
                         "opened again; shorten the names or the notes");
    // Only the reader knows all that it refuses: deep nesting, or dates that round to the same.
    parseScenario(text, "the file would not open again");
    return text;
}

void saveScenario(const Scenario& scenario, const std::string& path) {
    std::string text;
    try {
        text = scenarioText(scenario);
    } catch (const InputError& error) {
        throw InputError(legible(path) + ": cannot be written: " + error.what());
    }
    writeFile(path, text);
}

} // namespace railway
