#include "widgets/pages/timeline/period_trains.h"

#include "core/model/cost_model.h"
#include "widgets/common/device_text.h"
#include "widgets/common/text.h"
#include "widgets/state/view.h"

#include <cmath>

namespace railway {
namespace {

constexpr double widestTrain = 68;
constexpr double headroom = 1.1;
constexpr double footRowHeight = 15;
enum FootRow { IoRow, StorageRow, MoveRow, LoanRow };

/// Unlike drawText, it leaves out what does not fit: half a number tells nothing.
bool drawIfItFits(QPainter& painter, const QRectF& box, const QString& text,
                  const TextStyle& style) {
    const bool fits = box.width() > 20 && textWidth(text, style) <= box.width() - 3;
    if (fits)
        drawText(painter, box, text, style, Qt::AlignHCenter);
    return fits;
}

} // namespace

PeriodTrains::PeriodTrains(const TimelineScene& scene, const TimeScale& scale, const QRectF& area)
    : scene_(scene), scenario_(*scene.timeline->scenario), outcome_(*scene.outcome()), area_(area),
      footTop_(area.bottom() - footRowHeight * (scene.policy == Policy::Pooled ? 4 : 3)) {
    // A drag has room for every position of the slider, so that the scale holds still.
    const double alpha = scene.draggingAlpha ? sliderEnd : std::min(scenario_.alpha, sliderEnd);
    double longest = headroom * (1 + std::min(scene.timeline->reachOverhead, alpha));
    for (const int index : periodsInTimeOrder(scenario_)) {
        const Period& period = scenario_.periods[index];
        longest = std::max(longest, 1 + outcome_.periods[index].overhead);
        Column column{index, std::max(area.left(), scale.place(period.from)),
                      std::min(area.right(), scale.place(period.to))};
        if (column.right <= column.left ||
            (!columns_.empty() && column.right <= columns_.back().right))
            continue;
        column.right = std::max(column.right, std::floor(column.left) + 1);
        columns_.push_back(column);
    }
    blockLength_ = std::max(1.0, footTop_ - area.top() - 4) / longest;
}

Train PeriodTrains::trainOf(const Column& column, Scenario& block) const {
    block.block = blockOf(scenario_, scenario_.periods[column.period]);
    const double room = column.right - column.left;
    const double width = room < 5 ? room : std::min(widestTrain, room - std::min(9.0, room / 5));
    return Train::hanging(block, outcome_.periods[column.period].layout,
                          QRectF(column.left + (room - width) / 2, area_.top(), width, 0),
                          blockLength_ / blockBytes(block));
}

QRectF PeriodTrains::footRow(int row, double left, double right) const {
    return {left, footTop_ + row * footRowHeight, right - left, footRowHeight};
}

void PeriodTrains::paint(QPainter& painter, const Theme& theme) const {
    const bool current = scene_.scenario->queries == scenario_.queries;
    const double opacity = scene_.stale ? 0.3 : 1;
    // Behind the trains that borrow, whose names it would strike out.
    painter.setOpacity(opacity);
    paintBudget(painter, theme);
    Scenario block = scenario_;
    for (const Column& column : columns_) {
        if (!outcome_.periods[column.period].solved) {
            drawIfItFits(painter, {column.left, area_.top(), column.right - column.left, 30}, "…",
                         theme.caption());
            continue;
        }
        const bool unread =
            current && scene_.query &&
            !scenario_.queries[*scene_.query].meets(scenario_.periods[column.period]);
        painter.setOpacity(unread ? 0.25 : opacity);
        trainOf(column, block).paint(painter, theme, {.attribute = scene_.attribute});
    }
    painter.setOpacity(opacity);
    paintNumbers(painter, theme);
    paintMoves(painter, theme);
    if (scene_.policy == Policy::Pooled)
        paintLoans(painter, theme);
    painter.setOpacity(1);
}

void PeriodTrains::paintBudget(QPainter& painter, const Theme& theme) const {
    const double y = area_.top() + budgetBytes(blockLength_, scenario_.alpha);
    const bool inView = y < footTop_;
    painter.setPen(QPen(theme.alert, 1.2, Qt::DashLine, Qt::FlatCap));
    if (inView)
        painter.drawLine(QLineF(area_.left(), y, area_.right(), y));
    const QString label = scene_.policy == Policy::Pooled ? "own share" : "budget";
    drawText(painter, {0, std::min(y, footTop_ - 8) - 7, area_.left() - 4, 14},
             inView ? label : label + " ↓", theme.caption().colored(theme.alert));
    if (y > area_.top() + 26)
        drawText(painter, {0, area_.top(), area_.left() - 4, 16}, "One block", theme.caption());
}

void PeriodTrains::paintNumbers(QPainter& painter, const Theme& theme) const {
    double widest = 0;
    for (const Column& column : columns_)
        widest = std::max(widest, column.right - column.left);
    if (widest < 31)
        return;
    const int size = widest < 42 ? 9 : 11;
    drawText(painter, footRow(IoRow, 0, area_.left()), costTitle(scenario_), theme.caption());
    drawText(painter, footRow(StorageRow, 0, area_.left()), "Storage", theme.caption());
    for (const auto& [period, left, right] : columns_) {
        const Placement& placement = outcome_.periods[period];
        if (!placement.solved || right - left < 28)
            continue;
        drawIfItFits(painter, footRow(IoRow, left, right),
                     ioChangeText(*scene_.timeline, scene_.policy, period), theme.type(size, true));
        const bool excessive =
            placement.borrowed == 0 && !withinBudget(placement.overhead, scenario_.alpha);
        drawIfItFits(painter, footRow(StorageRow, left, right), changeText(placement.overhead),
                     theme.type(size).colored(excessive ? theme.alert : theme.muted));
    }
}

void PeriodTrains::paintBand(QPainter& painter, int row, const Band& band,
                             const std::function<bool(const Placement&)>& holds) const {
    const auto marked = [&](const Column& column) {
        return holds(outcome_.periods[column.period]);
    };
    auto first = std::ranges::find_if(columns_, marked);
    while (first != columns_.end()) {
        const auto end = std::find_if_not(first, columns_.end(), marked);
        const QRectF box = footRow(row, first->left, std::prev(end)->right);
        painter.fillRect(box.adjusted(0, 1, box.width() > 4 ? -1 : 0, 0), band.fill);
        for (const QString& label : band.labels)
            if (drawIfItFits(painter, box, label, band.style))
                break;
        first = std::find_if(end, columns_.end(), marked);
    }
}

void PeriodTrains::paintMoves(QPainter& painter, const Theme& theme) const {
    const auto unpaid = [](const Placement& placement) { return !placement.repaysMove; };
    drawText(painter, footRow(MoveRow, 0, area_.left()), "Moving", theme.caption());
    if (std::ranges::none_of(outcome_.periods, unpaid) &&
        std::ranges::all_of(outcome_.periods, &Placement::solved)) {
        const bool moves =
            std::ranges::any_of(outcome_.periods, [](const Placement& p) { return p.moved > 0; });
        drawIfItFits(painter, footRow(MoveRow, area_.left(), area_.right()),
                     moves ? "every move is repaid" : "nothing moves", theme.caption());
    }
    paintBand(painter, MoveRow,
              {mix(theme.surface, theme.alert, 0.2),
               theme.type(10),
               {"not repaid by the period's own reads", "not repaid", "×"}},
              unpaid);
}

void PeriodTrains::paintLoans(QPainter& painter, const Theme& theme) const {
    const auto borrows = [](const Placement& placement) { return placement.borrowed > 0; };
    drawText(painter, footRow(LoanRow, 0, area_.left()), "Pool", theme.caption());
    if (std::ranges::none_of(outcome_.periods, borrows))
        drawIfItFits(painter, footRow(LoanRow, area_.left(), area_.right()), "no period borrows",
                     theme.caption());
    paintBand(painter, LoanRow,
              {theme.alert, theme.type(10).colored(theme.surface), {"borrows", "+"}}, borrows);
    paintBand(painter, LoanRow,
              {mix(theme.useful, theme.surface, 0.6), theme.type(10), {"lends", "−"}},
              [](const Placement& placement) { return placement.borrowed < 0; });
}

const PeriodTrains::Column* PeriodTrains::columnAt(const QPointF& point) const {
    const auto found = std::ranges::lower_bound(columns_, point.x(), {}, &Column::right);
    return area_.contains(point) && found != columns_.end() && found->left <= point.x() ? &*found
                                                                                        : nullptr;
}

std::optional<int> PeriodTrains::periodAt(const QPointF& point) const {
    const Column* column = columnAt(point);
    return column ? std::optional(column->period) : std::nullopt;
}

QString PeriodTrains::tooltipAt(const QPointF& point) const {
    const Column* column = columnAt(point);
    if (!column || scene_.stale)
        return {};
    Scenario block = scenario_;
    const Train train = trainOf(*column, block);
    const std::optional<Train::Spot> spot = train.spotAt(point);
    QStringList lines{describeBar(scenario_, {Bar::Kind::Period, column->period}),
                      describeResult(*scene_.timeline, scene_.policy, column->period),
                      outcome_.periods[column->period].solved && spot ? train.describe(*spot)
                                                                      : QString(),
                      "Click to open it on the Compare page."};
    lines.removeAll(QString());
    return lines.join('\n');
}

} // namespace railway
