#include "widgets/diagrams/short_names.h"

#include "widgets/common/drawing.h"
#include "widgets/common/text.h"

#include <algorithm>
#include <cmath>
#include <deque>

namespace railway {
namespace {

/// A name cut to a letter or two tells nothing.
constexpr qsizetype fewestLetters = 3;
constexpr QChar ellipsis(0x2026);

std::size_t sharedPrefixSize(const Scenario& scenario) {
    if (scenario.attributes.size() <= 3)
        return 0;
    const std::string& name = scenario.attributes.front().name;
    const std::string_view prefix(name.data(), name.find('_') + 1);
    const auto hasPrefix = [&](const Attribute& other) {
        return other.name.size() > prefix.size() && other.name.starts_with(prefix);
    };
    return prefix.size() <= 4 && std::ranges::all_of(scenario.attributes, hasPrefix) ? prefix.size()
                                                                                     : 0;
}

bool mayCut(const QString& name, qsizetype at) {
    return at == name.size() || !(name[at].isLowSurrogate() || name[at].isMark());
}

bool startsWord(const QString& name, qsizetype at) {
    const QChar before = name[at - 1];
    const QChar letter = name[at];
    return letter.isLetterOrNumber() &&
           (!before.isLetterOrNumber() || (letter.isUpper() && !before.isUpper()) ||
            letter.isDigit() != before.isDigit());
}

/// The ways to shorten one name that fit no other.
class Shortenings {
public:
    Shortenings(const std::vector<QString>& names, int attribute)
        : names_(names), name_(names[attribute]), leastTail_(name_.size() + 1) {
        for (const QString& other : names) {
            if (&other == &name_)
                continue;
            const auto head = std::ranges::mismatch(name_, other).in1 - name_.begin();
            const auto tail =
                std::mismatch(name_.rbegin(), name_.rend(), other.rbegin(), other.rend()).first -
                name_.rbegin();
            leastTail_[head] = std::max<qsizetype>(leastTail_[head], tail + 1);
            longestHead_ = std::max<qsizetype>(longestHead_, head);
        }
        for (qsizetype head = name_.size() - 1; head >= 0; --head)
            leastTail_[head] = std::max(leastTail_[head], leastTail_[head + 1]);
    }

    /// One that keeps this many letters, or nothing.
    QString keeping(qsizetype letters) const {
        if (tells(letters, 0))
            return joined(letters, 0);
        for (qsizetype tail = 1; tail < letters; ++tail)
            if (startsWord(name_, name_.size() - tail) && tells(letters - tail, tail))
                return joined(letters - tail, tail);
        for (qsizetype tail = letters / 2; tail <= letters; ++tail)
            if (tells(letters - tail, tail))
                return joined(letters - tail, tail);
        return middle(letters);
    }

private:
    bool tells(qsizetype head, qsizetype tail) const {
        return tail >= leastTail_[head] && mayCut(name_, head) &&
               mayCut(name_, name_.size() - tail);
    }

    QString joined(qsizetype head, qsizetype tail) const {
        return name_.left(head) + ellipsis + name_.right(tail);
    }

    /// For names that start and end alike: the part around the place where they differ.
    QString middle(qsizetype letters) const {
        const qsizetype first = longestHead_ - letters / 2;
        if (first <= 0 || first + letters >= name_.size() || !mayCut(name_, first) ||
            !mayCut(name_, first + letters))
            return {};
        const QString part = name_.mid(first, letters);
        const auto holders =
            std::ranges::count_if(names_, [&](const QString& name) { return name.contains(part); });
        return holders == 1 ? ellipsis + part + ellipsis : QString();
    }

    const std::vector<QString>& names_;
    const QString& name_;
    /// For each length of the head, the shortest tail with which it fits no other name.
    std::vector<qsizetype> leastTail_;
    qsizetype longestHead_ = 0;
};

} // namespace

ShortNames::ShortNames(const Scenario& scenario) {
    const std::size_t prefix = sharedPrefixSize(scenario);
    for (const Attribute& attribute : scenario.attributes) {
        given_.push_back(attribute.name);
        names_.push_back(userText(attribute.name.substr(prefix)));
    }
}

std::shared_ptr<const ShortNames> ShortNames::of(const Scenario& scenario) {
    constexpr std::size_t mostKept = 3;
    thread_local std::deque<std::shared_ptr<const ShortNames>> kept;
    for (const auto& names : kept)
        if (std::ranges::equal(names->given_, scenario.attributes, {}, {}, &Attribute::name))
            return names;
    if (kept.size() == mostKept)
        kept.pop_back();
    return kept.emplace_front(std::make_shared<const ShortNames>(scenario));
}

QString ShortNames::within(int attribute, double room, const TextStyle& style) const {
    constexpr qsizetype mostRemembered = 20000;
    if (textWidth(names_[attribute], style) <= room)
        return names_[attribute];
    const std::pair key(attribute, qHashMulti(0, style.font, std::floor(room)));
    if (const auto found = shortened_.constFind(key); found != shortened_.constEnd())
        return *found;
    if (shortened_.size() == mostRemembered)
        shortened_.clear();
    return shortened_[key] = shorten(attribute, std::floor(room), style);
}

QString ShortNames::shorten(int attribute, double room, const TextStyle& style) const {
    const Shortenings ways(names_, attribute);
    QString longest;
    for (qsizetype letters = fewestLetters; letters < names_[attribute].size(); ++letters) {
        const QString shorter = ways.keeping(letters);
        if (shorter.isEmpty())
            continue;
        if (textWidth(shorter, style) > room)
            break;
        longest = shorter;
    }
    return longest;
}

QString listWithin(qsizetype count, const std::function<QString(qsizetype)>& nameOf, double room,
                   const TextStyle& style) {
    QString names;
    QString longest;
    for (qsizetype named = 1; named <= count && textWidth(names, style) <= room; ++named) {
        names += (named > 1 ? ", " : "") + nameOf(named - 1);
        const QString list = named < count ? names + QString(" +%1").arg(count - named) : names;
        if (textWidth(list, style) <= room)
            longest = list;
    }
    return longest;
}

} // namespace railway
