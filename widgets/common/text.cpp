#include "widgets/common/text.h"

#include "core/model/cost_model.h"

#include <QLocale>
#include <QRegularExpression>

#include <array>
#include <cmath>

namespace railway {
namespace {

/// A tie such as 49.55 must round alike, whichever sums and units led to it.
double withoutNoise(double value) {
    return QString::number(value, 'g', 12).toDouble();
}

QString scaledText(double value, const std::array<const char*, 5>& units) {
    std::size_t unit = 0;
    for (value /= 1e6; std::abs(value) >= 999.5 && unit + 1 < units.size(); ++unit)
        value /= 1000;
    return QLocale().toString(value, 'g', 3) + ' ' + units[unit];
}

/// Its size is in seconds.
CostUnit timeUnit(double seconds) {
    const double size = std::abs(seconds) / 0.9995;
    if (size >= 1)
        return {1, "s"};
    if (size >= 1e-3)
        return {1e-3, "ms"};
    return size >= 1e-6 || size == 0 ? CostUnit{1e-6, "µs"} : CostUnit{1e-9, "ns"};
}

} // namespace

QString userText(const std::string& text) {
    QString shown = QString::fromStdString(text);
    for (QChar& character : shown)
        if (character.category() == QChar::Other_Control || character.unicode() >= 0xFFFE ||
            character == QChar::LineSeparator || character == QChar::ParagraphSeparator)
            character = ' ';
    return shown;
}

QString plainTooltip(const QString& text) {
    constexpr int longestUnwrapped = 70;
    if (text.isEmpty())
        return {};
    bool wraps = false;
    for (const QString& line : text.split('\n'))
        wraps = wraps || line.size() > longestUnwrapped;
    return QString("<p style='white-space:%1'>%2</p>")
        .arg(wraps ? "pre-wrap" : "pre", text.toHtmlEscaped());
}

QString plainMenuText(const QString& text) {
    return QString(text).replace('&', "&&");
}

QString asSentence(const QString& message) {
    if (message.isEmpty())
        return {};
    const bool latin = message.front() >= 'a' && message.front() <= 'z';
    return (latin ? message.front().toUpper() : message.front()) + message.mid(1) +
           (message.endsWith('.') ? "" : ".");
}

QString amountText(double value) {
    value = withoutNoise(value);
    const double size = std::abs(value);
    if (size >= 1e7)
        return scaledText(value, {"million", "billion", "trillion", "× 10¹⁵", "× 10¹⁸"});
    return size >= 99.95 ? QLocale().toString(value, 'f', 0) : QLocale().toString(value, 'g', 3);
}

QString bytesText(double bytes) {
    return bytes < 999999.5 ? amountText(bytes) + " B"
                            : scaledText(bytes, {"MB", "GB", "TB", "PB", "EB"});
}

QString durationText(double seconds) {
    const CostUnit unit = timeUnit(seconds);
    return unit.amount(seconds) + ' ' + unit.name;
}

QString costText(const Scenario& scenario, double cost) {
    const std::optional<double> seconds = secondsOf(scenario, cost);
    return seconds ? durationText(*seconds) : bytesText(cost);
}

QString costNoun(const Scenario& scenario) {
    return scenario.device ? "time" : "I/O";
}

CostUnit costUnit(const Scenario& scenario, double cost) {
    const std::optional<double> secondsAByte = secondsOf(scenario, 1);
    if (!secondsAByte)
        return {};
    const CostUnit unit = timeUnit(cost * *secondsAByte);
    return {unit.size / *secondsAByte, unit.name};
}

QString percentText(double share) {
    const double percent = withoutNoise(std::abs(share) * 100);
    if (percent > 1e-7 && percent < 0.05)
        return '<' + QLocale().toString(0.1) + '%';
    if (percent > 99.5 - 1e-7 && percent < 100 - 1e-7)
        return QLocale().toString(std::min(percent, 99.9), 'f', 1) + '%';
    return QLocale().toString(percent, 'f', percent > 1e-7 && percent < 0.95 ? 1 : 0) + '%';
}

QString changeText(double share) {
    return (share < -1e-9 ? "−" : "+") + percentText(share);
}

QString gapText(double cost, double lowerBound) {
    const double fine = gapOf(cost, lowerBound, 0.001);
    return percentText(fine < 0.01 ? fine : gapOf(cost, lowerBound, 0.01));
}

QString alphaText(double alpha) {
    const bool hundredths = std::abs(alpha * 100 - std::round(alpha * 100)) < 1e-9;
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    return hundredths ? locale.toString(alpha, 'f', 2) : exactText(alpha);
}

QString countText(qsizetype count, const QString& noun) {
    return QLocale().toString(count) + ' ' + noun + (count == 1 ? "" : "s");
}

QString exactText(double value) {
    QLocale locale;
    locale.setNumberOptions(QLocale::OmitGroupSeparator);
    const bool plain = value == 0 || (std::abs(value) >= 1e-6 && std::abs(value) < 1e16);
    return locale.toString(value, plain ? 'f' : 'g', QLocale::FloatingPointShortest);
}

std::optional<double> parseNumber(const QString& text) {
    const QString typed = text.trimmed();
    // No thousands follow a lone zero, so 0.125 has decimals even where the point groups digits.
    static const QRegularExpression leadingZero(R"(^[+-]?0[.,])");
    QLocale local;
    if (typed.contains(leadingZero))
        local.setNumberOptions(QLocale::RejectGroupSeparator);
    QLocale plain = QLocale::c();
    plain.setNumberOptions(QLocale::RejectGroupSeparator);
    for (const QLocale& locale : {local, plain}) {
        bool valid = false;
        const double value = locale.toDouble(typed, &valid);
        if (valid && std::isfinite(value))
            return value + 0.0;
    }
    // Only three digits after it could make a comma one between thousands.
    static const QRegularExpression decimalComma(
        R"(^[+-]?(0?,\d+|\d+,(\d\d?|\d{4,}))([eE][+-]?\d+)?$)");
    return typed.contains(decimalComma) ? parseNumber(QString(typed).replace(',', '.'))
                                        : std::nullopt;
}

QString notANumber(const QString& text) {
    return QString("\"%1\" is not a number such as %2")
        .arg(text.trimmed().left(40), QLocale().toString(12.5));
}

} // namespace railway
