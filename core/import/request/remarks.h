// What an import has to tell the user: warnings, and the reason for a refusal.
#pragma once

#include <railway/scenario.h>

#include <cstdint>
#include <string>
#include <vector>

namespace railway {

using LineNumber = std::int64_t;

struct Remark {
    std::string text;
    /// The option that settles it. Kept apart, as the window has fields instead of options.
    std::string advice{};

    std::string withAdvice() const { return advice.empty() ? text : text + "; " + advice; }
    bool operator==(const Remark&) const = default;
};
using Remarks = std::vector<Remark>;

/// Bad input that options can settle.
class UnclearInput : public InputError {
public:
    explicit UnclearInput(Remarks questions);
    UnclearInput(const std::string& text, const std::string& advice)
        : UnclearInput(Remarks{{text, advice}}) {}

    const Remarks& questions() const { return questions_; }

private:
    Remarks questions_;
};

/// The inner parts of the import, whose short names mean other things elsewhere.
namespace importer {

/// Counts the lines that share a fault, and keeps the first few for the message.
class LineTally {
public:
    void add(LineNumber line);
    std::int64_t count() const { return count_; }
    /// "line 4", or "lines 4, 9 and 120 more".
    std::string lines() const;

private:
    std::int64_t count_ = 0;
    std::vector<LineNumber> first_;
};

/// "calls.csv, line 3: "
std::string placeText(const std::string& source, LineNumber line);
/// "1 row", "2,911 rows"
std::string countText(std::int64_t count, const std::string& noun);
/// The names in quotation marks, with commas between them. A long list is cut short.
std::string namesText(const std::vector<std::string>& names);

} // namespace importer
} // namespace railway
