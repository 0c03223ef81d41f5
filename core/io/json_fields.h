#pragma once

#include "core/io/json.h"

#include <railway/scenario.h>

#include <optional>
#include <string>
#include <vector>

namespace railway {

/// Reads one JSON object key by key. Every error is an InputError that names the place and the key.
class JsonFields {
public:
    /// The place reads like `attribute "imei"`, and is empty for the outermost object.
    JsonFields(const Json& object, std::string place);

    /// Null if the key is missing or its value is null.
    const Json* find(const std::string& key);
    const Json& require(const std::string& key);

    /// For a key that is newer than the format's version, and that a user may have had as a key of
    /// their own. If its value does not fit, it stays an unknown key, and this is null.
    const Json* findNewer(const std::string& key, bool (*fits)(const Json&));

    std::optional<double> number(const std::string& key);
    double requiredNumber(const std::string& key);
    std::optional<std::string> text(const std::string& key);
    /// An empty list if the key is missing.
    const Json& list(const std::string& key);
    std::vector<std::string> texts(const std::string& key);

    /// Adds a warning for each key that was never asked for, and returns those keys.
    UnknownKeys unknownKeys(std::vector<std::string>& warnings) const;

    void setPlace(std::string place) { place_ = std::move(place); }
    [[noreturn]] void refuse(const std::string& cause) const;
    [[noreturn]] void refuseType(const std::string& what, const std::string& wanted,
                                 const Json& found) const;

private:
    std::string placed(const std::string& message) const;

    const Json& object_;
    std::string place_;
    std::vector<std::string> askedFor_;
    std::vector<std::string> misfits_;
};

} // namespace railway
