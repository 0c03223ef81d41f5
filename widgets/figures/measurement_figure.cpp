#include "widgets/figures/measurement_figure.h"

#include "core/io/measurement_output.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"
#include "widgets/figures/comparison_figures.h"

#include <algorithm>
#include <cmath>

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

void MeasurementChart::paint(QPainter& painter, const QRectF& area, const Measurement& measurement,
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

    // The first layout is the top row.
    const std::vector<Timing>& timings = measurement.timings;
    Axis seconds{.most = 1e-12};
    Axis rows{.least = static_cast<double>(timings.size()) - 0.5, .most = -0.5};
    for (const Timing& timing : timings) {
        seconds.most = std::max({seconds.most, timing.predicted, timing.slowest});
        rows.ticks.push_back(static_cast<double>(rows.ticks.size()));
    }
    const auto nameOf = [&](double row) {
        const Algorithm& algorithm = *timings[std::lround(row)].algorithm;
        return userText(area.width() > 480 ? algorithm.title : algorithm.shortTitle);
    };
    rows.label = nameOf;
    const TextStyle numbers = theme.type(11);
    const QRectF frame = rest.adjusted(rows.labelWidth(theme.caption()) + 6, 0,
                                       -textWidth("88.8 ms", numbers) - 8, 0);
    rows.label = {};
    plot_.setFrame(frame, seconds, rows);

    if (standard) {
        const double x = plot_.place(standard->measured, 0).x();
        painter.setPen(standardPen);
        painter.drawLine(QLineF(x, frame.top(), x, frame.bottom()));
    }
    const double thickness = std::min(14.0, 0.42 * frame.height() / (rows.least - rows.most));
    const auto paintBar = [&](double top, double time, double reach, const Fill& fill) {
        const double right = plot_.place(time, 0).x();
        drawFill(painter, QRectF(frame.left(), top, right - frame.left(), thickness), fill);
        const QString text = durationText(time);
        const QRectF label(plot_.place(reach, 0).x() + 3, top, textWidth(text, numbers) + 4,
                           thickness);
        painter.fillRect(label, theme.surface);
        drawText(painter, label, text, numbers, Qt::AlignHCenter);
    };
    for (const double row : rows.ticks) {
        const Timing& timing = timings[std::lround(row)];
        const double y = plot_.place(0, row).y();
        drawText(painter, QRectF(QPointF(area.left() - 2, y - 7), QPointF(frame.left() - 6, y + 7)),
                 nameOf(row), theme.caption(), Qt::AlignRight);
        paintBar(y - thickness, timing.predicted, timing.predicted, predictedFill);
        paintBar(y, timing.measured, timing.slowest, measuredFill);

        const QLineF spread(plot_.place(timing.fastest, 0).x(), y + thickness / 2,
                            plot_.place(timing.slowest, 0).x(), y + thickness / 2);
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
            MeasurementChart().paint(painter, area, *measurement, style.theme());
        })};
    };
    return {heading, sheets, std::move(csv)};
}

} // namespace railway
