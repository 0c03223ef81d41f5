#include "core/io/times.h"

#include "core/model/wording.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QTimeZone>

#include <cmath>

namespace railway {

std::optional<double> parseIsoTime(std::string_view text) {
    // Qt alone takes any punctuation between the fields, and local time where no zone is given.
    static const QRegularExpression shape(
        R"(\A(\d{4}-\d\d)(?:(-\d\d)(?:[Tt ](\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?) ?([Zz]|[+-]\d\d(?::?\d\d)?)?)?)?\z)");
    const auto parts = shape.match(QString::fromUtf8(text.data(), std::ssize(text)).trimmed());
    if (!parts.hasMatch())
        return std::nullopt;
    const auto part = [&](int index, const char* fallback) {
        return parts.captured(index).isEmpty() ? fallback : parts.captured(index).toUpper();
    };
    const QDateTime time = QDateTime::fromString(parts.captured(1) + part(2, "-01") + 'T' +
                                                     part(3, "00:00") + part(4, "Z"),
                                                 Qt::ISODateWithMs);
    if (!time.isValid())
        return std::nullopt;
    return static_cast<double>(time.toMSecsSinceEpoch()) / 1000;
}

std::string timeText(double time, TimeKind kind) {
    if (kind == TimeKind::Numbers)
        return numberText(time);
    const auto moment = QDateTime::fromMSecsSinceEpoch(std::llround(time * 1000), QTimeZone::utc());
    QString format = "yyyy-MM-dd";
    if (moment.time() != QTime(0, 0))
        format += moment.time().msec() == 0 ? "'T'HH:mm:ss'Z'" : "'T'HH:mm:ss.zzz'Z'";
    return moment.toString(format).toStdString();
}

} // namespace railway
