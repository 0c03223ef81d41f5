#include "core/import/edges/edge_list.h"

#include "core/import/edges/blocks.h"
#include "core/import/edges/column_profile.h"
#include "core/import/edges/formats/format.h"
#include "core/import/edges/time_reader.h"
#include "core/import/request/attributes.h"
#include "core/import/request/names.h"
#include "core/import/table/roles.h"
#include "core/io/times.h"
#include "core/model/wording.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

namespace railway::importer {
namespace {

constexpr std::size_t previewBytes = 4 << 20;
constexpr std::size_t shownRows = 50;

/// The formats, with the one that takes any text last.
std::unique_ptr<EdgeRows> openEdgeRows(TextStream& text, const ImportRequest& request,
                                       Remarks& warnings) {
    for (OpenFormat* open : {refuseGraphFiles, openJson, openFieldLog, openDictionaries})
        if (auto rows = open(text, request, warnings))
            return rows;
    return openDelimited(text, request, warnings);
}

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
                              isOneOf(cell, "N/A n/a #N/A <NA> NaN nan NULL null None \\N -"));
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

bool hasComma(const SampleCell& cell) {
    return cell.text.find(',') != std::string::npos;
}

/// The mark that the columns prove, if they agree.
std::optional<DecimalMark> provenMark(const std::vector<ColumnProfile>& profiles) {
    std::set<DecimalMark> marks;
    for (const ColumnProfile& profile : profiles)
        if (const auto mark = profile.provenMark())
            marks.insert(*mark);
    return marks.size() == 1 ? std::optional(*marks.begin()) : std::nullopt;
}

class EdgeListImport {
public:
    EdgeListImport(const ImportSource& source, const ImportRequest& request,
                   const ImportControl& control, ImportReport& report)
        : request_(request), control_(control), report_(report), text_(source, control),
          rows_(openEdgeRows(text_, request, report.warnings)), head_(rows_->head()) {}

    Scenario run() {
        const std::vector<ColumnProfile> sampled = reportHead();
        const std::vector<ColumnLook> looks = lookAtColumns(head_);
        Roles& roles = report_.roles;
        roles = givenRoles(head_.names, request_, text_.name());
        guessRoles(report_, head_, looks, text_.name());
        const int source = roles.source.value_or(0);
        const int target = roles.target.value_or(0);

        const DecimalMark mark = markOfTimes(sampled, looks);
        TimeReader times(roles.time, head_, looks, request_, mark, text_.name());
        readRows({source, looks[source]}, {target, looks[target]}, times);
        report_.timeReading = times.description();
        report_.encoding = text_.encoding();
        text_.warnOfEncoding(report_.warnings);
        refuseEmptyRoles();
        reportSkippedRows();
        const auto known = request_.decimalMark ? request_.decimalMark : provenMark(profiles_);
        if (const SampleCell* cell = times.unclearNumber();
            cell != nullptr && (known ? *known != mark : isDoubtful(*cell)))
            warnOfMark(*cell, head_.names[roles.time.front()], mark);
        measureColumns(known);
        warnOfUnseenColumns(looks);

        Scenario scenario{.timeKind = times.kind()};
        scenario.attributes = attributesOf(report_, request_, text_.name());
        // The rest of a long file may yet tell the order.
        edges_.sort(report_.partial ? DateOrder::DayFirst : times.settledOrder(), control_);
        if (scenario.timeKind == TimeKind::Dates)
            warnOfStrayTimes();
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
    using Moment = std::pair<double, LineNumber>;

    /// From the sample alone, so that there is something to see while the roles are open.
    std::vector<ColumnProfile> reportHead() {
        report_.encoding = text_.encoding();
        report_.format = head_.format;
        report_.separator = head_.separator;
        report_.headerLine = head_.headerLine;
        for (std::size_t row = 0; row < std::min(shownRows, head_.rows.size()); ++row)
            report_.firstRows.push_back(head_.rows[row].cells);
        std::vector<ColumnProfile> profiles(head_.names.size());
        for (std::size_t column = 0; column < head_.names.size(); ++column) {
            ColumnProfile& profile = profiles[column];
            for (const SampleRecord& row : head_.rows)
                profile.add(row.cells[column], row.line);
            report_.columns.push_back(profile.measure(head_.names[column], DecimalMark::Point));
        }
        return profiles;
    }

    /// Times are read as they come, so the sample has to tell.
    DecimalMark markOfTimes(const std::vector<ColumnProfile>& sampled, const ColumnLooks& looks) {
        const int column = report_.roles.time.front();
        const auto own =
            looks[column].decimalComma ? DecimalMark::Comma : sampled[column].provenMark();
        // Between commas, "1,2" in another column is rather a list.
        const auto others = head_.separator == ';' ? provenMark(sampled) : std::nullopt;
        for (const auto& mark : {request_.decimalMark, own, others})
            if (mark)
                return *mark;
        return likelyMark(sampled[column].unclearNumber());
    }

    void readRows(const EndColumn& sources, const EndColumn& targets, TimeReader& times) {
        addColumns();
        for (EdgeRow row; rows_->next(row);) {
            if (control_.preview && text_.bytesSkipped() > previewBytes && edges_.size() > 0) {
                report_.partial = true;
                return;
            }
            if (row.cells.size() > profiles_.size())
                addColumns();
            const std::string_view source = sources.vertex(row.cells);
            if (!row.fault.empty())
                skip(std::string(row.fault), row.line);
            else if (source.empty())
                skipForRole("no source", row);
            else if (targets.vertex(row.cells).empty())
                skipForRole("no target", row);
            else if (const auto time = times.read(row.cells, row.line))
                keep(*time, source, row);
            else
                skipForTime(row, times);
        }
    }

    /// Catches up with the head.
    void addColumns() {
        for (auto column = static_cast<int>(profiles_.size()); column < std::ssize(head_.names);
             ++column) {
            profiles_.emplace_back(edges_.size());
            if (!report_.roles.holds(column))
                attributeColumns_.push_back(column);
        }
        report_.columns.resize(profiles_.size());
        for (std::vector<std::string>& cells : report_.firstRows)
            cells.resize(profiles_.size());
    }

    void keep(const Date& time, std::string_view source, const EdgeRow& row) {
        edges_.add(time, source);
        if (time.seconds < earliest_.first)
            earliest_ = {time.seconds, row.line};
        if (time.seconds > latest_.first)
            latest_ = {time.seconds, row.line};
        for (const int column : attributeColumns_)
            profiles_[column].add(row.cells[column], row.line);
        if (row.endsEarly)
            shortRows_.add(row.line);
    }

    Skipped& skip(const std::string& cause, LineNumber line) {
        ++skippedCount_;
        Skipped& skipped = skipped_[cause];
        skipped.rows.add(line);
        return skipped;
    }

    /// Until there is an edge, it also notes which columns have any value.
    Skipped& skipForRole(const std::string& cause, const EdgeRow& row) {
        for (int column = 0; edges_.size() == 0 && column < std::ssize(row.cells); ++column)
            if (report_.roles.holds(column) && !isMissing(row.cells[column]))
                filledRoles_.insert(column);
        return skip(cause, row.line);
    }

    void skipForTime(const EdgeRow& row, const TimeReader& times) {
        const Cells cells = row.cells;
        std::string text;
        bool missing = false;
        for (const int column : report_.roles.time) {
            text += (text.empty() ? "" : " ") + std::string(cells[column]);
            missing = missing || times.isBlank(cells[column]);
        }
        Skipped& skipped = skipForRole(missing ? "no time" : "a time that cannot be read", row);
        if (skipped.example.empty() && (!missing || parseNumber(text)))
            skipped.example = ", such as " + quotedName(text);
    }

    void warn(const std::string& text, const std::string& advice = "") {
        report_.warnings.push_back({text_.name() + ": " + text, advice});
    }

    void refuseEmptyRoles() const {
        Remarks faults;
        const auto check = [&](int column, const std::string& role) {
            if (edges_.size() == 0 && !filledRoles_.contains(column))
                faults.push_back({text_.name() + ": the " + role + " column " +
                                      quotedName(head_.names[column]) + " is empty",
                                  "choose another with --" + role});
        };
        check(report_.roles.source.value_or(0), "source");
        check(report_.roles.target.value_or(0), "target");
        for (const int column : report_.roles.time)
            check(column, "time");
        if (!faults.empty())
            throw UnclearInput(faults);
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
        if (rows_->comments().count() > 0)
            warn("passed over " + rows_->comments().lines() + " as a comment");
        if (shortRows_.count() > 0)
            warn("cells are missing at the end of " + shortRows_.lines() + ", and count as empty");
    }

    void measureColumns(std::optional<DecimalMark> known) {
        std::vector<std::string> wholeButLong;
        for (const int column : attributeColumns_) {
            const ColumnProfile& profile = profiles_[column];
            const std::string& name = head_.names[column];
            const SampleCell* unclear = profile.unclearNumber();
            const DecimalMark mark = known.value_or(likelyMark(unclear));
            if (!known && unclear != nullptr && isDoubtful(*unclear))
                warnOfMark(*unclear, name, mark);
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

    /// For a number like 1,234 in a file where no other tells.
    DecimalMark likelyMark(const SampleCell* unclear) const {
        return unclear != nullptr && hasComma(*unclear) && head_.separator == ';'
                   ? DecimalMark::Comma
                   : DecimalMark::Point;
    }

    /// Between commas, and in JSON, a point is a decimal point.
    bool isDoubtful(const SampleCell& unclear) const {
        return hasComma(unclear) || (head_.separator != ',' && head_.separator != 0);
    }

    void warnOfMark(const SampleCell& cell, const std::string& column, DecimalMark mark) {
        const bool decimal = hasComma(cell) == (mark == DecimalMark::Comma);
        report_.warnings.push_back(
            {placeText(text_.name(), cell.line) + quotedName(cell.text) + " in column " +
                 quotedName(column) + " was read as " +
                 (decimal ? "a fraction, not as thousands" : "thousands, not as a fraction"),
             "--decimal point or --decimal comma settles it"});
    }

    void warnOfStrayTimes() {
        const auto [count, areEarly] = edges_.strays();
        const auto [time, line] = areEarly ? earliest_ : latest_;
        if (count > 0)
            report_.warnings.push_back(
                {placeText(text_.name(), line) + "the time " + timeText(time, TimeKind::Dates) +
                     " lies far " + (areEarly ? "before" : "after") +
                     " most others, so the periods stretch for the sake of " +
                     countText(count, "edge"),
                 "if it stands for an unknown time, leave the cell empty"});
    }

    /// With no name and no value in the sample, a column had no say in the guess of the roles.
    void warnOfUnseenColumns(const ColumnLooks& looks) {
        if (!request_.source.empty() && !request_.target.empty() && !request_.time.empty())
            return;
        std::vector<std::string> unseen;
        for (const int column : attributeColumns_)
            if (column < std::ssize(looks) && looks[column].count == 0 && !head_.named[column] &&
                profiles_[column].hasValues())
                unseen.push_back(head_.names[column]);
        if (!unseen.empty())
            warn("the roles may be wrong: they were guessed from the first " +
                     countText(std::ssize(head_.rows), "row") + ", which have no value in " +
                     namesText(unseen),
                 "--source, --target and --time settle them");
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
    std::unique_ptr<EdgeRows> rows_;
    const TableHead& head_;

    std::vector<int> attributeColumns_;
    std::vector<ColumnProfile> profiles_;
    EdgeLog edges_;
    Moment earliest_{INFINITY, 0};
    Moment latest_{-INFINITY, 0};
    std::map<std::string, Skipped> skipped_;
    std::int64_t skippedCount_ = 0;
    std::set<int> filledRoles_;
    LineTally shortRows_;
};

} // namespace

Scenario importEdgeList(const ImportSource& source, const ImportRequest& request,
                        const ImportControl& control, ImportReport& report) {
    return EdgeListImport(source, request, control, report).run();
}

} // namespace railway::importer
