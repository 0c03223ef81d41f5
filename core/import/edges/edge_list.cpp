#include "core/import/edges/edge_list.h"

#include "core/import/edges/blocks.h"
#include "core/import/edges/column_profile.h"
#include "core/import/edges/time_reader.h"
#include "core/import/request/attributes.h"
#include "core/import/request/names.h"
#include "core/import/table/roles.h"
#include "core/model/wording.h"

#include <algorithm>
#include <map>

namespace railway::importer {
namespace {

constexpr std::size_t previewBytes = 4 << 20;
constexpr std::size_t shownRows = 50;

/// One end of the edges.
class EndColumn {
public:
    EndColumn(int column, const ColumnLook& look)
        : column_(column),
          holdsCountryCodes_(!look.values.empty() && std::ranges::all_of(look.values, isCode)) {}

    /// Empty if the row has no vertex here. Nan and Nil are people, so letter case counts.
    std::string_view vertex(Cells cells) const {
        const std::string_view cell = cells[column_];
        const bool missing = cell.size() <= 4 && !cell.empty() && !isDigit(cell.front()) &&
                             ((cell == "NA" && !holdsCountryCodes_) ||
                              isOneOf(cell, "N/A n/a #N/A <NA> NaN nan NULL null None \\N"));
        return missing ? std::string_view() : cell;
    }

private:
    static bool isCode(std::string_view value) {
        return value.size() == 2 &&
               std::ranges::all_of(value, [](char c) { return c >= 'A' && c <= 'Z'; });
    }

    int column_;
    bool holdsCountryCodes_; ///< Then NA is Namibia.
};

class EdgeListImport {
public:
    EdgeListImport(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report)
        : request_(request), control_(control), report_(report), text_(source, control) {}

    Scenario run() {
        head_ = readTableHead(text_, request_, report_.warnings);
        reportHead();
        const std::vector<ColumnLook> looks = lookAtColumns(head_);
        Roles& roles = report_.roles;
        roles = givenRoles(head_.names, request_, text_.name());
        guessRoles(roles, head_, looks, text_.name());
        const int source = roles.source.value_or(0);
        const int target = roles.target.value_or(0);

        TimeReader times(roles.time, head_, looks, request_, text_.name());
        readRows({source, looks[source]}, {target, looks[target]}, times);
        report_.timeReading = times.description();
        report_.encoding = text_.encoding();
        text_.warnOfEncoding(report_.warnings);
        reportSkippedRows();
        measureColumns();

        Scenario scenario{.timeKind = times.kind()};
        scenario.attributes = attributesOf(report_, request_, text_.name());
        // The rest of a long file may yet tell the order.
        edges_.sort(report_.partial ? DateOrder::DayFirst : times.settledOrder(), control_);
        edges_.shape(scenario, request_, control_);
        warnOfSmallBlocks(scenario);
        scenario.storeEdges = static_cast<double>(edges_.size());
        scenario.origin = Origin{.rows = static_cast<double>(edges_.size()),
                                 .skipped = static_cast<double>(skippedCount_),
                                 .source = head_.names[source],
                                 .target = head_.names[target]};
        for (const int column : roles.time)
            scenario.origin->time.push_back(head_.names[column]);
        return scenario;
    }

private:
    struct Skipped {
        LineTally rows;
        std::string example;
    };

    /// From the sample alone, so that there is something to see while the roles are open.
    void reportHead() {
        report_.encoding = text_.encoding();
        report_.format = separatorName(head_.separator) + "-separated, " +
                         (head_.headerLine > 0 ? "with a header" : "no header");
        report_.separator = head_.separator;
        report_.headerLine = head_.headerLine;
        for (std::size_t row = 0; row < std::min(shownRows, head_.rows.size()); ++row)
            report_.firstRows.push_back(head_.rows[row].cells);
        for (std::size_t column = 0; column < head_.names.size(); ++column) {
            ColumnProfile profile;
            for (const SampleRecord& row : head_.rows)
                profile.add(row.cells[column], row.line);
            report_.columns.push_back(profile.measure(head_.names[column], DecimalMark::Point));
        }
    }

    void readRows(const EndColumn& sources, const EndColumn& targets, TimeReader& times) {
        const std::size_t width = head_.names.size();
        profiles_.resize(width);
        for (int column = 0; column < std::ssize(profiles_); ++column)
            if (!report_.roles.holds(column))
                attributeColumns_.push_back(column);

        text_.release();
        CsvReader reader(text_, head_.separator);
        reader.expectWidth(width);
        reader.skipThrough(head_.lastLineAbove);
        while (reader.next()) {
            if (control_.preview && reader.bytesRead() > previewBytes && edges_.size() > 0) {
                report_.partial = true;
                return;
            }
            const LineNumber line = reader.line();
            const Cells cells = reader.cells().size() == width ? reader.cells() : fitted(reader);
            if (cells.empty())
                continue;
            const std::string_view source = sources.vertex(cells);
            if (source.empty())
                skip("no source", line);
            else if (targets.vertex(cells).empty())
                skip("no target", line);
            else if (const auto time = times.read(cells, line))
                keep(*time, source, reader, cells);
            else
                skipForTime(cells, line);
        }
    }

    /// A cell for each column, or none if the record is not a row.
    Cells fitted(const CsvReader& reader) {
        const Cells cells = reader.cells();
        if (isComment(cells.front()) &&
            (cells.size() < 3 || cells.front().size() == 1 || cells.front()[1] == ' ')) {
            comments_.add(reader.line());
            return {};
        }
        if (isTooWide(cells, head_.names.size())) {
            skip("more cells than the " + countText(std::ssize(head_.names), "column") +
                     ", perhaps from a separator that is not in quotes",
                 reader.line());
            return {};
        }
        padded_.assign(cells.begin(), cells.end());
        padded_.resize(head_.names.size());
        return padded_;
    }

    void keep(const Date& time, std::string_view source, const CsvReader& reader, Cells cells) {
        edges_.add(time, source);
        for (const int column : attributeColumns_)
            profiles_[column].add(cells[column], reader.line());
        const std::size_t count = reader.cells().size();
        if (count < cells.size() && head_.named[count])
            shortRows_.add(reader.line());
    }

    Skipped& skip(const std::string& cause, LineNumber line) {
        ++skippedCount_;
        Skipped& skipped = skipped_[cause];
        skipped.rows.add(line);
        return skipped;
    }

    void skipForTime(Cells cells, LineNumber line) {
        std::string text;
        bool missing = false;
        for (const int column : report_.roles.time) {
            text += (text.empty() ? "" : " ") + std::string(cells[column]);
            missing = missing || isMissing(cells[column]);
        }
        Skipped& skipped = skip(missing ? "no time" : "a time that cannot be read", line);
        if (!missing && skipped.example.empty())
            skipped.example = ", such as " + quotedName(text);
    }

    void warn(const std::string& text, const std::string& advice = "") {
        report_.warnings.push_back({text_.name() + ": " + text, advice});
    }

    void reportSkippedRows() {
        std::string causes;
        for (const auto& [cause, skipped] : skipped_)
            causes += (causes.empty() ? "" : "; ") + std::to_string(skipped.rows.count()) +
                      " with " + cause + skipped.example + " (" + skipped.rows.lines() + ")";
        if (edges_.size() == 0)
            throw UnclearInput(text_.name() + ": no row is an edge: " + causes,
                               "see that --source, --target and --time name the right columns");
        if (skippedCount_ > 0)
            warn("skipped " + std::to_string(skippedCount_) + " of " +
                 countText(skippedCount_ + edges_.size(), "row") + ": " + causes);
        if (comments_.count() > 0)
            warn("passed over " + comments_.lines() + " as a comment");
        if (shortRows_.count() > 0)
            warn("cells are missing at the end of " + shortRows_.lines() + ", and count as empty");
    }

    /// The mark that the other columns prove, if they agree.
    std::optional<DecimalMark> knownMark() const {
        std::set<DecimalMark> marks;
        for (const ColumnProfile& profile : profiles_)
            if (const auto mark = profile.provenMark())
                marks.insert(*mark);
        if (request_.decimalMark || marks.size() != 1)
            return request_.decimalMark;
        return *marks.begin();
    }

    void measureColumns() {
        const auto known = knownMark();
        std::vector<std::string> wholeButLong;
        for (const int column : attributeColumns_) {
            const ColumnProfile& profile = profiles_[column];
            const std::string& name = head_.names[column];
            const DecimalMark mark = known ? *known : guessMark(profile, name);
            report_.columns[column] = profile.measure(name, mark);
            if (!profile.hasValues() && !head_.named[column])
                report_.columns[column].size = 0;
            if (const SampleCell* stray = profile.strayText())
                report_.warnings.push_back({placeText(text_.name(), stray->line) +
                                                quotedName(stray->text) + " makes column " +
                                                quotedName(name) + " count as text",
                                            "--size gives it another size"});
            if (profile.isWholeWithFractions(mark))
                wholeButLong.push_back(name);
        }
        if (!wholeButLong.empty())
            warn("whole numbers written with decimals take 8 bytes in " + namesText(wholeButLong),
                 "--size gives them another size");
    }

    /// For a column like 1,234 in a file where no other number tells.
    DecimalMark guessMark(const ColumnProfile& profile, const std::string& name) {
        const SampleCell* cell = profile.unclearNumber();
        if (cell == nullptr)
            return DecimalMark::Point;
        const bool hasComma = cell->text.find(',') != std::string::npos;
        const bool european = head_.separator == ';';
        const bool decimal = !hasComma || european;
        if (hasComma || head_.separator != ',')
            report_.warnings.push_back(
                {placeText(text_.name(), cell->line) + quotedName(cell->text) + " in column " +
                     quotedName(name) + " was read as " +
                     (decimal ? "a fraction, not as thousands" : "thousands, not as a fraction"),
                 "--decimal point or --decimal comma settles it"});
        return hasComma && european ? DecimalMark::Comma : DecimalMark::Point;
    }

    void warnOfSmallBlocks(const Scenario& scenario) {
        if (scenario.block.edges == 1 && edges_.size() > 1)
            warn("a block of " + countText(request_.blockSize, "byte") +
                     " has no room for two of these edges, so each has its own",
                 "--block-size makes blocks larger");
    }

    const ImportRequest& request_;
    const ImportControl& control_;
    ImportReport& report_;
    TextStream text_;
    TableHead head_;

    std::vector<int> attributeColumns_;
    std::vector<ColumnProfile> profiles_;
    std::vector<std::string_view> padded_;
    EdgeLog edges_;
    std::map<std::string, Skipped> skipped_;
    std::int64_t skippedCount_ = 0;
    LineTally comments_;
    LineTally shortRows_;
};

} // namespace

Scenario importEdgeList(const ImportSource& source, const ImportRequest& request,
                        const ImportControl& control, ImportReport& report) {
    return EdgeListImport(source, request, control, report).run();
}

} // namespace railway::importer
