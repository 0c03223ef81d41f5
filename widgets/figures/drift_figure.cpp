#include "widgets/figures/drift_figure.h"

#include "core/io/drift_output.h"
#include "widgets/charts/drift_chart.h"
#include "widgets/common/text.h"
#include "widgets/figures/comparison_figures.h"

#include <algorithm>

namespace railway {
namespace {

constexpr auto name = "drift";
constexpr auto title = "If a weight is off";
/// More would not fit a page.
constexpr int mostRows = 24;

QString restText(const Drift& drift) {
    Drift rest = drift;
    rest.kinds = drift.worstFirst();
    if (std::ssize(rest.kinds) <= mostRows)
        return {};
    rest.kinds.erase(rest.kinds.begin(), rest.kinds.begin() + mostRows);
    return countText(std::ssize(rest.kinds), "more query kind") + ": at most " +
           gapText(1 + rest.behindAtMost(), 1) + " behind";
}

Figure figureOf(const Algorithm& held, const std::shared_ptr<const Drift>& drift) {
    const QString heading = scenarioHeading(*drift->scenario) + ": " + userText(held.title);
    const auto sheets = [=](const FigureStyle& style) {
        const Theme theme = style.theme();
        const double width = contentWidth(style);
        const QStringList lead = wrappedLines(driftSentence(*drift), theme.body(), width);
        const double rows = std::min<double>(mostRows, static_cast<double>(drift->kinds.size()));
        const double pitch = rows > 12 ? DriftChart::leastPitch : 24;
        const QRectF area(0, lineHeight(theme.body()) * static_cast<double>(lead.size()) + 6, width,
                          DriftChart::headerHeight + rows * pitch);
        const QString rest = restText(*drift);
        const QRectF foot(0, area.bottom(), width, rest.isEmpty() ? 0 : 20);
        return std::vector{framedSheet(style, heading, foot.bottom(), [=](QPainter& painter) {
            drawLines(painter, {}, lead, theme.body());
            DriftChart(*drift, theme, area).paint(painter);
            drawText(painter, foot, rest, theme.caption());
        })};
    };
    return {heading, sheets, driftCsv(*drift)};
}

Figure make(const FigureRequest& request) {
    const Algorithm& algorithm = request.algorithms.empty()
                                     ? reportAlgorithm(AlgorithmKind::Optimal, true)
                                     : algorithmNamed(request.algorithms.front());
    const DriftOptions options{.factor = request.driftFactor, .effort = request.effort};
    const Answer* known = request.known ? request.known->answer(algorithm.name) : nullptr;
    return figureOf(algorithm,
                    std::make_shared<const Drift>(
                        known && known->scored
                            ? driftOf(request.scenario, known->result, options)
                            : solveAndDrift(request.scenario, algorithm.name, options).second));
}

} // namespace

FigureKind driftFigure() {
    return {.name = name,
            .title = title,
            .make = make,
            .algorithms = FigureKind::Algorithms::One,
            .choices = choicesLedBy(reportAlgorithm(AlgorithmKind::Optimal, true))};
}

FigureKind driftFigure(const Algorithm& held, std::shared_ptr<const Drift> drift) {
    return {.name = name,
            .title = title,
            .make = [&held, drift = std::move(drift)](
                        const FigureRequest&) { return figureOf(held, drift); },
            .algorithms = FigureKind::Algorithms::None};
}

} // namespace railway
