// Imports from text in memory, and their results in forms that are easy to compare.
#pragma once

#include "core/import/import.h"
#include "tests/support/catch.h"

#include <map>

namespace railway::test {

using Figures = std::map<std::string, double>;

struct Imported {
    explicit Imported(const ImportRequest& request, const ImportControl& control = {})
        : scenario(importScenario(request, report, control)) {}

    Figures sizes() const {
        Figures sizes;
        for (const Attribute& attribute : scenario.attributes)
            sizes[attribute.name] = attribute.size;
        return sizes;
    }
    /// The weight of each set of attributes, which is spelled with spaces between their names.
    Figures kinds() const {
        Figures kinds;
        for (const QueryKind& query : scenario.queries) {
            std::string names;
            for (const int attribute : query.attributes)
                names += (names.empty() ? "" : " ") + scenario.attributes[attribute].name;
            kinds[names] += query.weight;
        }
        return kinds;
    }
    std::string warnings() const {
        std::string text;
        for (const Remark& warning : report.warnings)
            text += warning.withAdvice() + '\n';
        return text;
    }
    Origin origin() const { return scenario.origin.value_or(Origin()); }

    ImportReport report;
    Scenario scenario;
};

inline Imported importEdges(const std::string& text, ImportRequest request = {}) {
    request.edges = {"calls.csv", text};
    return Imported(request);
}

inline Imported importSchema(const std::string& text, ImportRequest request = {}) {
    request.schema = {"schema.sql", text};
    return Imported(request);
}

inline std::string replaced(std::string text, const std::string& old, const std::string& fresh) {
    for (auto at = text.find(old); at != std::string::npos; at = text.find(old, at + fresh.size()))
        text.replace(at, old.size(), fresh);
    return text;
}

inline std::string repeated(const std::string& text, int count) {
    std::string result;
    for (int i = 0; i < count; ++i)
        result += text;
    return result;
}

} // namespace railway::test
