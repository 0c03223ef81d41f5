#pragma once

#include "core/import/formats/formats.h"

#include <deque>
#include <unordered_map>

namespace railway::importer {

/// The statements of a file of any format, as the server would run them: an EXECUTE comes as what
/// it executes, and each has the search path of its session.
class QueryLog {
public:
    QueryLog(const ImportSource& source, const ImportRequest& request, const ImportControl& control,
             ImportReport& report);

    std::optional<LoggedStatement> next();
    /// Makes these come again, before the rest.
    void putBack(std::deque<LoggedStatement> statements) { waiting_ = std::move(statements); }
    /// Reports the parts of the file that could not be used.
    void finish();
    const std::string& name() const { return text_.name(); }
    /// By its first statements.
    bool isMySql() const { return isMySql_; }

private:
    struct Prepared {
        Statement statement;
        /// The weight of its PREPARE, which the first EXECUTEs do not add again.
        double counted = 0;
    };
    struct Session {
        SearchPath searchPath{};
        std::optional<SearchPath> afterTransaction{};
        std::map<std::string, Prepared> prepared{};
        std::map<std::string, Token> texts{}; ///< Of its variables.
    };

    void judgeDialect();
    /// The next statement as the file has it.
    std::optional<LoggedStatement> read();
    /// Each returns whether there is a statement left to count.
    bool follow(LoggedStatement& logged);
    void setVariable(const LoggedStatement& logged);
    Token valueOf(const Token& token, const std::string& session);
    bool prepare(LoggedStatement& logged);
    bool execute(LoggedStatement& logged, std::size_t nameIndex);
    Session& sessionToChange(const std::string& id, std::size_t tokens);

    ImportReport& report_;
    TextStream text_;
    std::unique_ptr<StatementReader> reader_;
    std::deque<LoggedStatement> sample_; ///< Read to judge the dialect, and not yet followed.
    bool isMySql_ = false;
    std::deque<LoggedStatement> waiting_;
    std::unordered_map<std::string, Session> sessions_;
    std::size_t tokensKept_ = 0;
};

} // namespace railway::importer
