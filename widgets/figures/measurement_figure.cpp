#include "widgets/figures/measurement_figure.h"

#include "core/io/measurement_output.h"
#include "widgets/common/device_text.h"
#include "widgets/common/drawing.h"
#include "widgets/common/text.h"
#include "widgets/figures/comparison_figures.h"

#include <algorithm>

namespace railway {
namespace {

/// Returns the area that is left below it.
QRectF paintHeading(QPainter& painter, const QRectF& area, const Measurement& measurement,
                    const Theme& theme) {
    drawText(painter, {area.topLeft(), QSizeF(area.width(), 18)},
             measurement.uncached ? "Time per query and block"
                                  : "Time per query and block, in memory",
             theme.strong());
    QString basis = speedsText(measurement.device) + ", " + runsText(*measurement.scenario);
    if (measurement.weightReplayed < 1)
        basis += "; query kinds with " + percentText(measurement.weightReplayed) + " of the weight";
    const double height =
        drawLines(painter, area.topLeft() + QPointF(0, 18),
                  wrappedLines(basis, theme.caption(), area.width()), theme.caption());
    return area.adjusted(0, 22 + height, 0, 0);
}

} // namespace

void paintMeasurement(QPainter& painter, const QRectF& area, const Measurement& measurement,
                      const Theme& theme) {
    QRectF rest = paintHeading(painter, area, measurement, theme);
    const Fill predictedFill{mix(theme.graph, theme.surface, 0.82), Pattern::Rising};
    const Fill measuredFill{theme.useful};
    const QPen spreadPen(theme.text, 1, Qt::SolidLine, Qt::FlatCap);
    const QPen standardPen(theme.muted, 0.8, Qt::DashLine, Qt::FlatCap);
    const Timing* standard = measurement.standard();
    Legend legend(theme.caption());
    legend.add(predictedFill, "predicted");
    legend.add(measuredFill, "measured");
    legend.add(spreadPen, "fastest to slowest round");
    if (standard)
        legend.add(standardPen, "single block");
    const double legendTop = rest.bottom() - legend.height(rest.width());
    legend.paint(painter, QRectF(QPointF(rest.left(), legendTop), rest.bottomRight()));
    rest.setBottom(legendTop - 4);

    const auto nameOf = [&](const Timing& timing) {
        return userText(area.width() > 480 ? timing.algorithm->title
                                           : timing.algorithm->shortTitle);
    };
    double longest = 1e-12;
    double nameWidth = 0;
    for (const Timing& timing : measurement.timings) {
        longest = std::max({longest, timing.predicted, timing.slowest});
        nameWidth = std::max(nameWidth, textWidth(nameOf(timing), theme.caption()));
    }
    const TextStyle numbers = theme.type(11);
    const QRectF frame = rest.adjusted(nameWidth + 6, 0, -textWidth("88.8 ms", numbers) - 8, 0);
    const auto placeOf = [&](double time) { return frame.left() + time / longest * frame.width(); };

    if (standard) {
        const double x = placeOf(standard->measured);
        painter.setPen(standardPen);
        painter.drawLine(QLineF(x, frame.top(), x, frame.bottom()));
    }
    const double pitch = frame.height() / static_cast<double>(measurement.timings.size());
    const double thickness = std::min(14.0, 0.42 * pitch);
    const auto paintBar = [&](double top, double time, double reach, const Fill& fill) {
        drawFill(painter, QRectF(frame.left(), top, placeOf(time) - frame.left(), thickness), fill);
        const QString text = durationText(time);
        const QRectF label(placeOf(reach) + 3, top, textWidth(text, numbers) + 4, thickness);
        painter.fillRect(label, theme.surface);
        drawText(painter, label, text, numbers, Qt::AlignHCenter);
    };
    double y = frame.top() - pitch / 2;
    for (const Timing& timing : measurement.timings) {
        y += pitch;
        drawText(painter, QRectF(QPointF(area.left() - 2, y - 7), QPointF(frame.left() - 6, y + 7)),
                 nameOf(timing), theme.caption(), Qt::AlignRight);
        paintBar(y - thickness, timing.predicted, timing.predicted, predictedFill);
        paintBar(y, timing.measured, timing.slowest, measuredFill);

        const QLineF spread(placeOf(timing.fastest), y + thickness / 2, placeOf(timing.slowest),
                            y + thickness / 2);
        painter.setPen(spreadPen);
        painter.drawLine(spread);
        for (const QPointF& end : {spread.p1(), spread.p2()})
            painter.drawLine(end - QPointF(0, 3), end + QPointF(0, 3));
    }
}

Figure measurementFigure(std::shared_ptr<const Measurement> measurement) {
    // The scenario's device chose the layouts, and is not the one that was timed.
    Scenario plain = *measurement->scenario;
    plain.device.reset();
    const QString heading =
        scenarioHeading(plain) + ", layouts for " + deviceSummary(*measurement->scenario);
    std::string csv = measurementCsv(*measurement);
    const auto sheets = [heading, measurement = std::move(measurement)](const FigureStyle& style) {
        const QRectF area(0, 0, contentWidth(style),
                          72 + 36 * static_cast<double>(measurement->timings.size()));
        return std::vector{framedSheet(style, heading, area.height(), [=](QPainter& painter) {
            paintMeasurement(painter, area, *measurement, style.theme());
        })};
    };
    return {heading, sheets, std::move(csv)};
}

} // namespace railway
