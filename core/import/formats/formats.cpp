#include "core/import/formats/formats.h"

namespace railway::importer {
namespace {

/// Those with the surer marks first: the records of one log can hold the lines of another.
const StatementFormat* const formats[] = {
    &postgresJsonLog, &jsonTable, &postgresCsvLog, &mySqlSlowLog, &mySqlGeneralLog,
    &postgresLog,     &railsLog,  &djangoLog,      &printedTable, &separatedTable};

constexpr std::size_t headBytes = 1 << 19;

class Script : public StatementReader {
public:
    explicit Script(TextStream& text) : script_(text) {}

    Form form() const override { return Form::Script; }
    std::optional<LoggedStatement> next() override {
        auto statement = script_.next();
        return statement ? std::optional(LoggedStatement{std::move(*statement)}) : std::nullopt;
    }

private:
    ScriptReader script_;
};

/// Whole lines, unless the first is longer than a statement may be.
std::string headOf(TextStream& text) {
    text.at(4 * headBytes);
    const std::string_view start = text.ahead().substr(0, 4 * headBytes);
    return withPlainSpaces(start.substr(0, start.find('\n', headBytes)));
}

} // namespace

OpenedStatements openStatements(TextStream& text, const ImportRequest& request,
                                ImportReport& report) {
    const std::string head = headOf(text);
    std::vector<std::string_view> lines;
    for (std::string_view rest = head; !rest.empty();) {
        lines.push_back(rest.substr(0, rest.find('\n')));
        rest.remove_prefix(std::min(lines.back().size() + 1, rest.size()));
    }
    OpenedStatements opened;
    for (const StatementFormat* format : formats)
        if (!opened.reader)
            opened = {format->name, format->open({text, head, lines, request, report})};
    text.release();
    return opened.reader ? std::move(opened) : OpenedStatements{"", std::make_unique<Script>(text)};
}

} // namespace railway::importer
