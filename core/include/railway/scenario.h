// What the user describes: a block, its attributes, the query kinds and the periods.
#pragma once

#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace railway {

/// Bad input. The message names the place and the cause, and is fit to show to the user.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

namespace limits {
constexpr int attributes = 1024;
constexpr int queryKinds = 512;
constexpr int periods = 1000;
constexpr double size = 1e9;
constexpr double edges = 1e9;
constexpr double weight = 1e15;
constexpr double alpha = 1000;
constexpr int exampleEdges = 16;
constexpr int colors = 16;
constexpr double latency = 100;
constexpr double bandwidth = 1e13;
constexpr double run = 1e9;
} // namespace limits

/// Indices into Scenario::attributes, rising. Every sub-block also holds the graph structure.
using SubBlock = std::vector<int>;
using Layout = std::vector<SubBlock>;

/// A JSON object with the keys of a file that this version does not know, or empty.
using UnknownKeys = std::string;

struct Block {
    double edges = 24;
    double lists = 8;
    double edgeBytes = 16;
    double listBytes = 12;
    UnknownKeys unknownKeys{};

    /// The bytes of one copy of the graph structure.
    double structureBytes() const { return edges * edgeBytes + lists * listBytes; }
    bool operator==(const Block&) const = default;
};

struct Attribute {
    std::string name;
    double size = 4; ///< Bytes an edge.
    UnknownKeys unknownKeys{};
    std::string column{};       ///< Its name in the user's database, where that differs.
    std::optional<int> color{}; ///< Its place in the palette, where its index does not give that.

    bool operator==(const Attribute&) const = default;
};

/// The time range [from, to), which holds some number of like blocks.
struct Period {
    std::string name;
    double from = 0;
    double to = 1;
    double blocks = 1;
    std::optional<double> edges{}; ///< Where its blocks differ from Scenario::block.
    std::optional<double> lists{};
    UnknownKeys unknownKeys{};

    bool operator==(const Period&) const = default;
};

struct QueryKind {
    std::string name;
    std::vector<int> attributes{}; ///< Indices into Scenario::attributes, rising. May be empty.
    double weight = 1;             ///< 0 switches the query kind off.
    std::optional<double> from{};  ///< A closed time range, open-ended where a bound is missing.
    std::optional<double> to{};
    UnknownKeys unknownKeys{};
    std::optional<double> run{}; ///< Where it differs from Device::run.

    bool meets(const Period& period) const {
        return (!from || *from < period.to) && (!to || *to >= period.from);
    }
    bool operator==(const QueryKind&) const = default;
};

/// Dates are held as seconds since 1970-01-01 UTC.
enum class TimeKind { Numbers, Dates };

/// What the import of an edge list found.
struct Origin {
    double rows = 0; ///< The edges kept.
    double skipped = 0;
    std::string source{};
    std::string target{};
    std::vector<std::string> time{};
    UnknownKeys unknownKeys{};

    bool operator==(const Origin&) const = default;
};

/// An edge of a small block, with its values as they are to be shown. No cost depends on it.
struct ExampleEdge {
    std::string source{};
    std::string target{};
    std::string time{};
    std::map<int, std::string> values{}; ///< By index into Scenario::attributes, where known.
    UnknownKeys unknownKeys{};

    bool operator==(const ExampleEdge&) const = default;
};

/// A disk that charges for each request, and not just for bytes.
struct Device {
    std::string name{};
    double latency = 0;   ///< Seconds a request.
    double bandwidth = 1; ///< Bytes a second.
    double run = 1;       ///< The neighboring blocks that a query fetches in one request.
    UnknownKeys unknownKeys{};

    bool operator==(const Device&) const = default;
};

/// The table that holds the edges, under the names that it has in the user's database.
struct Database {
    std::string table{};
    std::vector<std::string> structure{}; ///< The columns of the graph structure.
    std::string schema{};                 ///< Empty where the search path finds the table.
    UnknownKeys unknownKeys{};

    bool operator==(const Database&) const = default;
};

struct Scenario {
    std::string name{};
    std::string notes{};
    Block block{};
    double alpha = 1; ///< The budget: the storage overhead allowed.
    std::vector<Attribute> attributes{};
    std::vector<QueryKind> queries{};
    std::vector<Period> periods{};
    TimeKind timeKind = TimeKind::Numbers;
    std::optional<double> storeEdges{}; ///< The edges in the whole store.
    std::optional<Layout> ownLayout{};  ///< Built by the user; it may leave attributes out.
    std::optional<Origin> origin{};
    UnknownKeys unknownKeys{};
    std::vector<ExampleEdge> exampleEdges{};
    std::optional<Device> device{}; ///< With none, only bytes count.
    std::optional<Database> database{};

    bool operator==(const Scenario&) const = default;
};

/// Throws InputError at the first value that is not allowed.
void validate(const Scenario& scenario);

} // namespace railway
