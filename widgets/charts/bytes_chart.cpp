#include "widgets/charts/bytes_chart.h"

#include "core/model/cost_model.h"
#include "core/model/devices.h"
#include "widgets/common/text.h"

#include <array>
#include <cmath>

namespace railway {
namespace {

bool provisional(const Answer* answer) {
    return answer->scored &&
           (answer->result.status == Status::Feasible || answer->result.status == Status::Stopped);
}

CostUnit unitOfReads(const Display& display) {
    return costUnit(display.scenario(), singleBlockCost(display.scenario(), display.query));
}

} // namespace

bool BytesChart::timed(const Display& display) const {
    return measure_ == Measure::Read && display.scenario().device;
}

QString BytesChart::title(const Display& display) const {
    if (measure_ == Measure::Stored)
        return "Bytes stored per block";
    const QString query =
        display.query ? userText(display.scenario().queries[*display.query].name) : QString();
    if (timed(display))
        return (display.query ? "Time of " + query : "Time per query") + " (" +
               unitOfReads(display).name + ')';
    return display.query ? "Bytes read by " + query : "Bytes read per query";
}

QStringList BytesChart::partNames(const Display& display) const {
    if (measure_ == Measure::Stored)
        return {"attributes", "graph", "copies"};
    return QStringList{"needed", "graph", "not needed", "requests"}.first(timed(display) ? 4 : 3);
}

std::optional<Breakdown> BytesChart::partsOf(const Display& display, const Answer& answer) const {
    if (!display.reveals(answer))
        return std::nullopt;
    return measure_ == Measure::Read
               ? readBreakdown(display.scenario(), display.reads(answer), display.query)
               : storageBreakdown(display.scenario(), answer.result);
}

std::optional<double> BytesChart::pinnedTotal(const Display& display, const Answer& answer) const {
    const std::optional<PinnedAnswer> pinned = display.pinnedFor(answer);
    const std::optional<Breakdown> parts =
        pinned ? partsOf(pinned->display, pinned->answer) : std::nullopt;
    if (!pinned || !parts)
        return std::nullopt;
    return measure_ == Measure::Stored
               ? parts->total()
               : equivalentCost(pinned->display.scenario(), parts->total(), display.scenario());
}

double BytesChart::leastScale(const Display& display) const {
    if (measure_ == Measure::Stored)
        return steady_ ? reachBytes(display) : blockBytes(display.scenario());
    const double single = singleBlockCost(display.scenario(), display.query);
    return single > 0 ? single : 1;
}

void BytesChart::paint(QPainter& painter, const QRectF& area, const Display& display,
                       const Theme& theme) {
    const bool greedy = measure_ == Measure::Read && display.plan == PlanChoice::Greedy;
    QStringList asides;
    if (greedy)
        asides << "greedy plan";
    if (!display.concealed && std::ranges::any_of(display.answers(), provisional))
        asides << "* not final";
    QRectF rest = paintTitle(painter, area, display, theme, asides.join(", "));

    std::vector<BarPart> parts{
        {{}, {theme.useful}}, {{}, {theme.graph}}, {{}, {theme.wasted, Pattern::Rising}}};
    if (timed(display))
        parts.push_back({{}, {mix(theme.graph, theme.surface, 0.7), Pattern::Level}});
    const CostUnit unit = timed(display) ? unitOfReads(display) : CostUnit();
    const QPen pinnedPen(theme.accent, 2, Qt::SolidLine, Qt::FlatCap);
    Legend legend(theme.caption());
    for (int i = 0; i < std::ssize(parts); ++i)
        legend.add(parts[i].fill, partNames(display)[i]);
    if (std::ranges::any_of(display.answers(), [&](const Answer* answer) {
            return pinnedTotal(display, *answer).has_value();
        }))
        legend.add(pinnedPen, "pinned");
    const double legendTop = rest.bottom() - legend.height(rest.width());
    legend.paint(painter, QRectF(QPointF(rest.left(), legendTop), rest.bottomRight()));
    rest.setBottom(legendTop - 4);

    std::vector<const Answer*> answers = display.answers();
    std::ranges::reverse(answers);

    Axis bytes{.most = leastScale(display)};
    const bool roomy = area.width() > 480;
    Axis rows{.least = -0.5, .most = std::max<int>(1, std::ssize(answers)) - 0.5};
    QStringList names;
    for (const Answer* answer : answers) {
        const Breakdown bar = partsOf(display, *answer).value_or(Breakdown());
        parts[0].lengths.push_back(bar.useful);
        parts[1].lengths.push_back(bar.graph);
        parts[2].lengths.push_back(bar.extra);
        if (timed(display))
            parts[3].lengths.push_back(bar.requests);
        bytes.most = std::max({bytes.most, bar.total(), pinnedTotal(display, *answer).value_or(0)});
        rows.ticks.push_back(static_cast<double>(names.size()));
        names << userText(roomy ? answer->algorithm->title : answer->algorithm->shortTitle);
    }
    rows.label = [names](double row) { return names[std::lround(row)]; };
    const TextStyle numbers = theme.type(11);
    plot_.setFrame(rest.adjusted(rows.labelWidth(theme.caption()) + 6, 0,
                                 -textWidth(unit.amount(bytes.most) + '*', numbers) - 10, 0),
                   bytes, rows);
    const double pitch = plot_.area().height() / (rows.most - rows.least);
    const double thickness = std::min(0.66, 26 / pitch);
    plot_.setBars(parts, thickness);
    plot_.paint(painter, theme);

    for (int row = 0; row < std::ssize(answers); ++row) {
        const std::optional<Breakdown> bar = partsOf(display, *answers[row]);
        const bool slower = bar && timed(display) &&
                            slowerThanSingleBlock(display.scenario(), bar->total(), display.query);
        const QPointF end = plot_.place(bar ? bar->total() : 0, row);
        drawText(painter, QRectF(end + QPointF(5, -7), QPointF(area.right() + 1, end.y() + 7)),
                 bar ? unit.amount(bar->total()) + (provisional(answers[row]) ? "*" : "")
                 : display.concealed ? "?"
                                     : "–",
                 slower ? numbers.colored(theme.alert) : numbers);
        if (const std::optional<double> before = pinnedTotal(display, *answers[row])) {
            const QPointF under(0, thickness * pitch / 2 + 2.2);
            painter.setPen(pinnedPen);
            painter.drawLine(plot_.place(0, row) + under, plot_.place(*before, row) + under);
        }
    }
}

QString BytesChart::tooltipAt(const QPointF& point, const Display& display) const {
    const std::vector<const Answer*> answers = display.answers();
    const long row = std::ssize(answers) - 1 - std::lround(plot_.valueAt(point).y());
    if (row < 0 || row >= std::ssize(answers))
        return {};
    const std::optional<Breakdown> bar = partsOf(display, *answers[row]);
    if (!bar)
        return {};
    const auto sizeText = [&](double size) {
        return timed(display) ? costText(display.scenario(), size) : bytesText(size);
    };
    const QStringList names = partNames(display);
    const std::array sizes{bar->useful, bar->graph, bar->extra, bar->requests};
    QString text = userText(answers[row]->algorithm->title) + ": " + sizeText(bar->total());
    for (int i = 0; i < names.size(); ++i)
        text += '\n' + names[i] + ": " + sizeText(sizes.at(i));
    if (const std::optional<double> before = pinnedTotal(display, *answers[row]))
        text += "\npinned: " + sizeText(*before);
    return text;
}

} // namespace railway
