#pragma once

#include "widgets/common/theme.h"

#include <QHash>

#include <functional>
#include <memory>

namespace railway {

/// The names of a scenario's attributes, shortened so that none can be taken for another.
class ShortNames {
public:
    explicit ShortNames(const Scenario& scenario);
    /// Keeps what it has worked out for as long as the names stay the same.
    static std::shared_ptr<const ShortNames> of(const Scenario& scenario);

    /// Without a prefix such as "lo_" that every attribute has, which would crowd out the rest.
    const QString& whole(int attribute) const { return names_[attribute]; }
    /// The most of it that fits: "Refer…", or "S…Phrase" where another name starts alike. Empty if
    /// nothing that fits tells it from the others.
    QString within(int attribute, double room, const TextStyle& style) const;

private:
    QString shorten(int attribute, double room, const TextStyle& style) const;

    std::vector<std::string> given_;
    std::vector<QString> names_;
    mutable QHash<std::pair<int, size_t>, QString> shortened_;
};

/// "Q7, Q28 +11": as many as fit, of `count` in all. Nothing if not even one does.
QString listWithin(qsizetype count, const std::function<QString(qsizetype)>& nameOf, double room,
                   const TextStyle& style);

} // namespace railway
