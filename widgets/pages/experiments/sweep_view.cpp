#include "widgets/pages/experiments/sweep_view.h"

#include "widgets/common/text.h"
#include "widgets/pages/experiments/experiment_figures.h"

#include <QKeyEvent>
#include <QMouseEvent>

namespace railway {
namespace {

using Mark = SweepChart::Mark;

constexpr double pointerReach = 12;

} // namespace

SweepView::SweepView(ExperimentState& state, int sweep, const ExperimentMeasure& measure)
    : Canvas({}), state_(state), sweep_(sweep), measure_(measure) {
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    connect(&state, &ExperimentState::resultsChanged, this, &SweepView::follow);
    connect(&state, &ExperimentState::chosenChanged, this, [this] { update(); });
    follow();
}

std::string SweepView::figureName() const {
    return hasSweep() ? chartFigureName(measure_.name, sweep().parameter->name) : "";
}

const std::vector<Mark>& SweepView::marks() const {
    static const std::vector<Mark> none;
    return chart_ ? chart_->marks() : none;
}

void SweepView::follow() {
    // The marks of an earlier experiment must not be taken for points of the next.
    if (state_.experiment().done() == 0 && !marks().empty())
        chart_.reset();
    setObjectName(QString::fromStdString(figureName()));
    if (hasSweep())
        setAccessibleName(
            tr("Chart of %1 against %2").arg(measure_.title, userText(sweep().parameter->title)));
    setStale(state_.stale());
    update();
}

void SweepView::paint(QPainter& painter) {
    if (!hasSweep())
        return;
    if (!chart_)
        chart_ = std::make_unique<SweepChart>();
    chart_->paint(painter, area().adjusted(5, 2, -3, -2), sweep(), measure_, theme());
    paintSizeButton(painter);
    painter.setBrush(Qt::NoBrush);
    if (const Mark* mark = chosenMark()) {
        painter.setPen(QPen(theme().text, 1.3));
        painter.drawRoundedRect(QRectF(mark->place - QPointF(7, 7), QSizeF(14, 14)), 2, 2);
    }
    if (hasFocus()) {
        painter.setPen(QPen(theme().accent, 1));
        painter.drawRoundedRect(area().adjusted(0.5, 0.5, -0.5, -0.5), 4, 4);
    }
}

QRectF SweepView::sizeButton() const {
    return {area().right() - 24, 0, 22, 22};
}

/// Two corners that point outward, or inward once the chart is enlarged.
void SweepView::paintSizeButton(QPainter& painter) const {
    painter.setPen(QPen(theme().muted, 1.2));
    for (const double side : {-1, 1}) {
        const QPointF tip = sizeButton().center() + QPointF(side, -side) * (enlarged_ ? 1.5 : 4.5);
        const double arm = (enlarged_ ? 4 : -4) * side;
        painter.drawPolyline(QPolygonF({tip + QPointF(arm, 0), tip, tip - QPointF(0, arm)}));
        painter.drawLine(tip, tip + QPointF(arm, -arm) * 0.9);
    }
}

const Mark* SweepView::markNear(const QPointF& units) const {
    const auto distance = [&](const Mark& mark) { return QLineF(mark.place, units).length(); };
    const auto nearest = std::ranges::min_element(marks(), {}, distance);
    return nearest != marks().end() && distance(*nearest) <= pointerReach ? &*nearest : nullptr;
}

const Mark* SweepView::chosenMark() const {
    const auto found = std::ranges::find_if(marks(), [this](const Mark& mark) {
        return state_.chosen() == ChosenPoint{sweep_, mark.point, mark.series};
    });
    return found == marks().end() ? nullptr : &*found;
}

QString SweepView::textOf(const Mark& mark) const {
    return userText(sweep().series[mark.series]->title) + '\n' + pointText(sweep(), mark.point) +
           '\n' + summaryText(sweep().points[mark.point].series[mark.series]);
}

QString SweepView::tooltipAt(const QPointF& units) const {
    if (sizeButton().contains(units))
        return enlarged_ ? tr("Show all charts (Space)") : tr("Enlarge (Space)");
    const Mark* mark = markNear(units);
    return mark ? textOf(*mark) : QString();
}

void SweepView::choose(const Mark& mark, bool withFocus) {
    setAccessibleDescription(textOf(mark));
    state_.choose({sweep_, mark.point, mark.series});
    emit runsWanted(withFocus);
}

void SweepView::step(int points, int series) {
    if (marks().empty())
        return;
    // The marks go point by point, and each point has one for every series.
    const auto perPoint = std::ssize(sweep().series);
    const Mark* from = chosenMark();
    const auto [point, place] = std::div(from ? from - marks().data() : 0, perPoint);
    const auto toPoint =
        std::clamp<qsizetype>(point + points, 0, std::ssize(marks()) / perPoint - 1);
    choose(marks()[from ? toPoint * perPoint + (place + series + perPoint) % perPoint : 0]);
}

void SweepView::mousePressEvent(QMouseEvent* event) {
    const QPointF place = toUnits(event->position());
    if (event->button() != Qt::LeftButton)
        return;
    if (sizeButton().contains(place))
        emit sizeToggled();
    else if (const Mark* mark = markNear(place))
        choose(*mark);
}

void SweepView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !sizeButton().contains(toUnits(event->position())))
        emit sizeToggled();
}

void SweepView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF place = toUnits(event->position());
    setCursor(sizeButton().contains(place) || markNear(place) ? Qt::PointingHandCursor
                                                              : Qt::ArrowCursor);
}

void SweepView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        step(key == Qt::Key_Left ? -1 : 1, 0);
    else if (key == Qt::Key_Up || key == Qt::Key_Down)
        step(0, key == Qt::Key_Up ? -1 : 1);
    else if ((key == Qt::Key_Return || key == Qt::Key_Enter) && !marks().empty())
        choose(chosenMark() ? *chosenMark() : marks().front(), true);
    else if (key == Qt::Key_Space || (key == Qt::Key_Escape && enlarged_))
        emit sizeToggled();
    else
        Canvas::keyPressEvent(event);
}

} // namespace railway
