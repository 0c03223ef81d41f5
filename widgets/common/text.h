// Numbers and names as the user reads and types them.
#pragma once

#include <QString>

#include <optional>
#include <string>

namespace railway {

struct Scenario;

/// A name to draw or show: control characters become spaces.
QString userText(const std::string& text);
/// Qt reads a tooltip as HTML if it looks like it. This one shows the text as it is.
QString plainTooltip(const QString& text);
/// For menus and buttons, where & would mark a shortcut.
QString plainMenuText(const QString& text);
/// The core's messages start in lower case and have no full stop.
QString asSentence(const QString& message);

/// Rounded for reading, in the user's locale: "1,709", "12.5", "3.2 billion".
QString amountText(double value);
/// "1,709 B", and larger units from a million bytes.
QString bytesText(double bytes);
/// "81.2 µs", "10 ms".
QString durationText(double seconds);
/// What reading costs: its bytes, or its time if the scenario has a device.
QString costText(const Scenario& scenario, double cost);
/// What those costs are called within a sentence: "I/O" or "time".
QString costNoun(const Scenario& scenario);

/// One unit for all the costs of an axis or a column.
struct CostUnit {
    double size = 1; ///< The cost that counts as one of it.
    QString name = "B";

    QString amount(double cost) const { return amountText(cost / size); }
};
/// The unit in which costText gives this cost, but never a multiple of bytes.
CostUnit costUnit(const Scenario& scenario, double cost);

/// "46%", with a decimal where a whole number would hide a difference from 0% or 100%.
QString percentText(double share);
/// "−46%", "+45%".
QString changeText(double share);
/// How far a cost may lie above the best, given a bound on that. It is an upper limit, so it is
/// rounded up: "4%" for 3.4%.
QString gapText(double cost, double lowerBound);
/// "0.50", "0.152".
QString alphaText(double alpha);
/// "1 attribute", "5 attributes". The plural adds an s.
QString countText(qsizetype count, const QString& noun);

/// Every digit, for an editor.
QString exactText(double value);
/// Reads the user's locale, and a decimal point where that cannot be mistaken.
std::optional<double> parseNumber(const QString& text);
/// The reason to give where parseNumber fails.
QString notANumber(const QString& text);

} // namespace railway
