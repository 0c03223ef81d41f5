#include "core/io/number_list.h"

#include "core/model/wording.h"

#include <railway/scenario.h>

#include <QRegularExpression>
#include <QStringList>

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

constexpr auto ellipsis = "…";
constexpr int mostSteps = 1000;

/// Rounded, so that three steps of 0.1 make 0.3.
double stepped(double from, double step, int count) {
    return std::round((from + step * count) * 1e9) / 1e9;
}

double numberOf(const QString& word) {
    bool valid = false;
    const double number = word.toDouble(&valid);
    if (!valid || !std::isfinite(number))
        throw InputError(quotedName(word.toStdString()) + " is not a number");
    return number + 0.0;
}

void continueTo(std::vector<double>& numbers, double last) {
    const double from = numbers.back();
    const double step = from - numbers[numbers.size() - 2];
    const double steps = std::round((last - from) / step);
    if (steps > mostSteps && step != 0)
        throw InputError("it takes more than " + std::to_string(mostSteps) + " steps to reach " +
                         numberText(last));
    if (step == 0 || steps < 1 || std::abs(from + step * steps - last) > 1e-6 * std::abs(step))
        throw InputError("steps of " + numberText(stepped(0, step, 1)) + " from " +
                         numberText(from) + " do not reach " + numberText(last));
    for (int count = 1; count < steps; ++count)
        numbers.push_back(stepped(from, step, count));
    numbers.push_back(last);
}

bool hasEvenSteps(const std::vector<double>& numbers) {
    const double step = numbers[1] - numbers[0];
    for (int i = 2; i < std::ssize(numbers); ++i)
        if (numbers[i] != stepped(numbers[1], step, i - 1))
            return false;
    return step != 0;
}

} // namespace

std::vector<double> parseNumberList(std::string_view text, bool decimalComma) {
    static const QRegularExpression commaBeforeDigit(R"(,(?=\d))");
    static const QRegularExpression dots(R"(\.{2,3}|…)");
    static const QRegularExpression separators(R"([\s,;]+)");
    QString typed = QString::fromUtf8(text.data(), std::ssize(text));
    typed.replace(dots, QString(" %1 ").arg(ellipsis));
    if (decimalComma)
        typed.replace(commaBeforeDigit, ".");
    const QStringList words = typed.split(separators, Qt::SkipEmptyParts);

    std::vector<double> numbers;
    for (qsizetype i = 0; i < words.size(); ++i) {
        if (words[i] != ellipsis)
            numbers.push_back(numberOf(words[i]));
        else if (numbers.size() >= 2 && i + 1 < words.size())
            continueTo(numbers, numberOf(words[++i]));
        else
            throw InputError(
                "the dots need two numbers before them and one after, as in 2, 4 … 16");
    }
    return numbers;
}

std::string numberListText(const std::vector<double>& numbers, bool decimalComma) {
    const bool shortened = numbers.size() > 4 && hasEvenSteps(numbers);
    std::string text;
    for (std::size_t i = 0; i < (shortened ? 2 : numbers.size()); ++i)
        text += (i == 0 ? "" : decimalComma ? "; " : ", ") + numberText(numbers[i]);
    if (shortened)
        text += std::string(" ") + ellipsis + " " + numberText(numbers.back());
    if (decimalComma)
        std::ranges::replace(text, '.', ',');
    return text;
}

} // namespace railway
