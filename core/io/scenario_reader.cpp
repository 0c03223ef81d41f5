#include <railway/scenario_file.h>

#include "core/io/files.h"
#include "core/io/json_fields.h"
#include "core/io/layout_json.h"
#include "core/io/scenario_format.h"
#include "core/io/times.h"
#include "core/model/wording.h"

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

bool isNumber(const Json& value) {
    return value.is_number();
}

bool isText(const Json& value) {
    return value.is_string();
}

bool isObject(const Json& value) {
    return value.is_object();
}

bool isList(const Json& value) {
    return value.is_array();
}

bool isColor(const Json& value) {
    const double color = value.is_number() ? value.get<double>() : -1;
    return color >= 0 && color < limits::colors && color == std::floor(color);
}

bool isDevice(const Json& value) {
    return value.contains("latency") || value.contains("bandwidth");
}

constexpr std::size_t mostWarnings = 50;

class ScenarioReader {
public:
    LoadedScenario read(const Json& file) {
        JsonFields fields(file, "");
        readFormat(fields);
        scenario_.name = fields.text("name").value_or("");
        scenario_.notes = fields.text("notes").value_or("");
        if (const Json* block = fields.find("block"))
            readBlock({*block, "block"});
        if (const Json* device = fields.findNewer("device", isDevice))
            readDevice({*device, "device"});
        scenario_.alpha = fields.number("alpha").value_or(scenario_.alpha);

        fields.require("attributes");
        scenario_.attributes = readList<Attribute>(fields.list("attributes"), "attribute",
                                                   limits::attributes, readAttribute);
        // A repeated name must be reported as such, not as the unknown name that it displaced.
        validate(scenario_);

        const AttributeNames names(scenario_);
        scenario_.queries = readList<QueryKind>(
            fields.list("queries"), "query kind", limits::queryKinds,
            [&](JsonFields& item, QueryKind& query) { readQuery(item, query, names); });
        scenario_.periods =
            readList<Period>(fields.list("periods"), "period", limits::periods,
                             [&](JsonFields& item, Period& period) { readPeriod(item, period); });
        scenario_.timeKind = timeKind_.value_or(TimeKind::Numbers);
        scenario_.storeEdges = fields.number("store_edges");
        if (const Json* layout = fields.find("own_layout"))
            scenario_.ownLayout = names.layout(*layout, "own_layout");
        if (const Json* origin = fields.find("origin"))
            readOrigin({*origin, "origin"});
        if (const Json* database = fields.findNewer("database", isObject))
            readDatabase({*database, "database"});
        if (const Json* edges = fields.findNewer("example_edges", isList))
            for (const Json& edge : *edges)
                readExampleEdge(edge);
        scenario_.unknownKeys = fields.unknownKeys(warnings_);

        validate(scenario_);
        warnOfQueriesOutsidePeriods();
        return {std::move(scenario_), std::move(warnings_)};
    }

private:
    static void readFormat(JsonFields& fields) {
        const std::string format = fields.text("format").value_or(scenarioFormat);
        if (format != scenarioFormat)
            fields.refuse("format must be " + quotedName(scenarioFormat) + ", not " +
                          quotedName(format));
        const double version = fields.number("version").value_or(scenarioVersion);
        if (version > scenarioVersion)
            fields.refuse("version " + numberText(version) + " is newer than this program, which " +
                          "reads version " + std::to_string(scenarioVersion) +
                          "; open it with a newer Railway Explorer");
        if (version != scenarioVersion)
            fields.refuse("there is no version " + numberText(version) + " of this format");
    }

    template <typename Item, typename ReadItem>
    std::vector<Item> readList(const Json& entries, const std::string& noun, std::size_t most,
                               ReadItem readItem) {
        if (entries.size() > most)
            throw InputError("there are " + std::to_string(entries.size()) + " " + noun +
                             "s, and the limit is " + std::to_string(most));
        std::vector<Item> items;
        for (const Json& entry : entries) {
            JsonFields fields(entry, noun + " " + std::to_string(items.size() + 1));
            fields.require("name");
            Item item{.name = fields.text("name").value_or("")};
            fields.setPlace(noun + " " + quotedName(item.name));
            readItem(fields, item);
            item.unknownKeys = fields.unknownKeys(warnings_);
            items.push_back(std::move(item));
        }
        return items;
    }

    void readBlock(JsonFields fields) {
        Block& block = scenario_.block;
        block.edges = fields.number("edges").value_or(block.edges);
        block.lists = fields.number("lists").value_or(block.lists);
        block.edgeBytes = fields.number("edge_bytes").value_or(block.edgeBytes);
        block.listBytes = fields.number("list_bytes").value_or(block.listBytes);
        block.unknownKeys = fields.unknownKeys(warnings_);
    }

    void readDevice(JsonFields fields) {
        scenario_.device = Device{.name = fields.text("name").value_or(""),
                                  .latency = fields.requiredNumber("latency"),
                                  .bandwidth = fields.requiredNumber("bandwidth"),
                                  .run = fields.number("run").value_or(1),
                                  .unknownKeys = fields.unknownKeys(warnings_)};
    }

    static void readAttribute(JsonFields& fields, Attribute& attribute) {
        attribute.size = fields.requiredNumber("size");
        if (const Json* column = fields.findNewer("column", isText))
            attribute.column = column->get<std::string>();
        if (const Json* color = fields.findNewer("color", isColor))
            attribute.color = color->get<int>();
    }

    void readQuery(JsonFields& fields, QueryKind& query, const AttributeNames& names) {
        query.attributes =
            names.indices(fields.require("attributes"), "query kind " + quotedName(query.name));
        query.weight = fields.number("weight").value_or(query.weight);
        if (const Json* run = fields.findNewer("run", isNumber))
            query.run = run->get<double>();
        if (fields.find("from"))
            query.from = readTime(fields, "from");
        if (fields.find("to"))
            query.to = readTime(fields, "to");
    }

    void readPeriod(JsonFields& fields, Period& period) {
        period.from = readTime(fields, "from");
        period.to = readTime(fields, "to");
        period.blocks = fields.number("blocks").value_or(period.blocks);
        period.edges = fields.number("edges");
        period.lists = fields.number("lists");
    }

    double readTime(JsonFields& fields, const std::string& key) {
        const Json& value = fields.require(key);
        std::optional<double> time;
        if (value.is_number())
            time = value.get<double>();
        else if (value.is_string())
            time = parseIsoTime(value.get_ref<const std::string&>());
        if (!time)
            fields.refuseType(key, R"(a number or an ISO 8601 time such as "2026-03-01T09:00")",
                              value);

        const TimeKind kind = value.is_number() ? TimeKind::Numbers : TimeKind::Dates;
        if (!timeKind_) {
            timeKind_ = kind;
            firstWithTime_ = fields.text("name").value_or("");
        }
        if (kind != *timeKind_)
            fields.refuse(key + (value.is_number() ? " is a number" : " is a date") + ", but " +
                          quotedName(firstWithTime_) + " has " +
                          (value.is_number() ? "a date" : "a number") +
                          "; times must be all numbers or all dates");
        return *time;
    }

    void readOrigin(JsonFields fields) {
        scenario_.origin = Origin{.rows = fields.number("rows").value_or(0),
                                  .skipped = fields.number("skipped").value_or(0),
                                  .source = fields.text("source").value_or(""),
                                  .target = fields.text("target").value_or(""),
                                  .time = fields.texts("time"),
                                  .unknownKeys = fields.unknownKeys(warnings_)};
    }

    void readDatabase(JsonFields fields) {
        scenario_.database = Database{.table = fields.text("table").value_or(""),
                                      .structure = fields.texts("structure"),
                                      .schema = fields.text("schema").value_or(""),
                                      .unknownKeys = fields.unknownKeys(warnings_)};
    }

    void readExampleEdge(const Json& entry) {
        const std::string place =
            "example edge " + std::to_string(scenario_.exampleEdges.size() + 1);
        JsonFields fields(entry, place);
        fields.require("source");
        fields.require("target");
        ExampleEdge edge{.source = fields.text("source").value_or(""),
                         .target = fields.text("target").value_or(""),
                         .time = fields.text("time").value_or("")};
        if (const Json* values = fields.find("values"))
            edge.values = readValues(*values, place + ": values");
        edge.unknownKeys = fields.unknownKeys(warnings_);
        scenario_.exampleEdges.push_back(std::move(edge));
        if (std::ssize(scenario_.exampleEdges) > limits::exampleEdges)
            fields.refuse("the limit is " + std::to_string(limits::exampleEdges));
    }

    std::map<int, std::string> readValues(const Json& object, const std::string& place) {
        JsonFields fields(object, place);
        std::map<int, std::string> values;
        for (int i = 0; i < std::ssize(scenario_.attributes); ++i)
            if (const auto value = fields.text(scenario_.attributes[i].name))
                values.emplace(i, *value);
        // Only a warning, as a release that does not know the values may have renamed an attribute.
        fields.unknownKeys(warnings_);
        return values;
    }

    void warnOfQueriesOutsidePeriods() {
        for (const QueryKind& query : scenario_.queries) {
            const auto meets = [&](const Period& period) { return query.meets(period); };
            if (!scenario_.periods.empty() && std::ranges::none_of(scenario_.periods, meets))
                warnings_.push_back("query kind " + quotedName(query.name) +
                                    ": its time range meets no period");
        }
    }

    Scenario scenario_;
    std::vector<std::string> warnings_;
    std::optional<TimeKind> timeKind_;
    std::string firstWithTime_;
};

} // namespace

LoadedScenario parseScenario(std::string_view bytes, const std::string& sourceName) {
    try {
        LoadedScenario loaded = ScenarioReader().read(parseJson(bytes));
        if (const std::size_t count = loaded.warnings.size(); count > mostWarnings + 1) {
            loaded.warnings.resize(mostWarnings);
            loaded.warnings.push_back(std::to_string(count - mostWarnings) + " more warnings");
        }
        for (std::string& warning : loaded.warnings)
            warning.insert(0, sourceName + ": ");
        return loaded;
    } catch (const InputError& error) {
        throw InputError(sourceName + ": " + error.what());
    }
}

LoadedScenario loadScenario(const std::string& path) {
    return parseScenario(readFile(path, mostJsonBytes), sourceName(path));
}

} // namespace railway
