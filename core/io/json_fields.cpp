#include "core/io/json_fields.h"

#include "core/model/wording.h"

#include <algorithm>

namespace railway {
namespace {

std::string describe(const Json& value) {
    if (value.is_string())
        return "the text " + quotedName(value.get_ref<const std::string&>());
    if (value.is_structured())
        return value.is_array() ? "a list" : "an object";
    return value.dump();
}

} // namespace

JsonFields::JsonFields(const Json& object, std::string place)
    : object_(object), place_(std::move(place)) {
    if (!object.is_object())
        refuseType("it", "an object in { }", object);
}

const Json* JsonFields::find(const std::string& key) {
    askedFor_.push_back(key);
    const auto found = object_.find(key);
    return found == object_.end() || found->is_null() ? nullptr : &*found;
}

const Json* JsonFields::findNewer(const std::string& key, bool (*fits)(const Json&)) {
    const Json* value = find(key);
    if (!value || fits(*value))
        return value;
    askedFor_.pop_back();
    misfits_.push_back(key);
    return nullptr;
}

const Json& JsonFields::require(const std::string& key) {
    const Json* value = find(key);
    if (!value)
        refuse("the key " + quotedName(key) + " is missing");
    return *value;
}

std::optional<double> JsonFields::number(const std::string& key) {
    if (find(key))
        return requiredNumber(key);
    // Many programs write a number that went wrong as null, which must not pass for the default.
    if (object_.contains(key))
        refuseType(key, "a number", nullptr);
    return std::nullopt;
}

double JsonFields::requiredNumber(const std::string& key) {
    const Json& value = require(key);
    if (!value.is_number())
        refuseType(key, "a number", value);
    return value.get<double>();
}

std::optional<std::string> JsonFields::text(const std::string& key) {
    const Json* value = find(key);
    if (value && !value->is_string())
        refuseType(key, "text in quotation marks", *value);
    return value ? std::optional(value->get<std::string>()) : std::nullopt;
}

const Json& JsonFields::list(const std::string& key) {
    static const Json none = Json::array();
    const Json* value = find(key);
    if (value && !value->is_array())
        refuseType(key, "a list in [ ]", *value);
    return value ? *value : none;
}

std::vector<std::string> JsonFields::texts(const std::string& key) {
    std::vector<std::string> found;
    for (const Json& entry : list(key)) {
        if (!entry.is_string())
            refuseType("each entry of " + key, "text in quotation marks", entry);
        found.push_back(entry.get<std::string>());
    }
    return found;
}

UnknownKeys JsonFields::unknownKeys(std::vector<std::string>& warnings) const {
    Json unknown = Json::object();
    for (auto entry = object_.begin(); entry != object_.end(); ++entry) {
        if (std::ranges::find(askedFor_, entry.key()) != askedFor_.end())
            continue;
        const bool isMisfit = std::ranges::find(misfits_, entry.key()) != misfits_.end();
        warnings.push_back(
            placed("the key " + quotedName(entry.key()) +
                   (isMisfit ? " is unused, as its value is not of the form that the manual gives"
                             : " is unknown and unused")));
        unknown[entry.key()] = entry.value();
    }
    return unknown.empty() ? "" : unknown.dump();
}

void JsonFields::refuse(const std::string& cause) const {
    throw InputError(placed(cause));
}

void JsonFields::refuseType(const std::string& what, const std::string& wanted,
                            const Json& found) const {
    refuse(what + " must be " + wanted + ", not " + describe(found));
}

std::string JsonFields::placed(const std::string& message) const {
    return place_.empty() ? message : place_ + ": " + message;
}

} // namespace railway
