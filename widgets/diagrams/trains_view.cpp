#include "widgets/diagrams/trains_view.h"

#include <QWheelEvent>

#include <cmath>

namespace railway {
namespace {

constexpr double mostZoom = 512;

} // namespace

TrainsView::TrainsView(Workspace& workspace)
    : Canvas(tr("Layouts as trains")), workspace_(workspace), editor_(workspace, *this) {
    setObjectName("trains");
    setFocusPolicy(Qt::StrongFocus);
    connect(&workspace, &Workspace::displayChanged, this, &TrainsView::follow);
    connect(&workspace.document(), &Document::replaced, this, &TrainsView::fit);
    follow();
}

void TrainsView::follow() {
    const Display display = workspace_.display();
    if (!display.comparison)
        return;
    if (diagram_ && !sameWorkload(diagram_->display().scenario(), display.scenario()))
        roomForDrag_ = false;
    const bool dragging = workspace_.view().draggingAlpha;
    if (dragging && !std::exchange(roomForDrag_, true))
        span_ = std::max(TrainDiagram::fittedSpan(display), reachBytes(display));
    if (!dragging) {
        span_ = roomForDrag_ ? std::max(TrainDiagram::longestTrain(display), span_)
                             : TrainDiagram::fittedSpan(display);
        span_ = std::max(span_, OwnLayoutEditor::spanNeeded(display));
    }
    setMinimumHeight(static_cast<int>(TrainDiagram::leastHeight(display) * magnification(*this)));
    setStale(workspace_.stale());
    layOut();

    QStringList spoken;
    for (const TrainDiagram::Row& row : diagram()->rows())
        spoken << row.caption.spoken();
    setAccessibleDescription(spoken.join('\n'));
}

void TrainsView::layOut() {
    const Display display = workspace_.display();
    if (!display.comparison)
        return;
    diagram_.emplace(display, theme(),
                     TrainDiagram::Frame{.width = area().width(),
                                         .height = area().height(),
                                         .span = span_ / zoom_,
                                         .start = scrolled_ * span_});
    update();
    emit frameChanged();
}

void TrainsView::zoomBy(double factor, double pivot) {
    const double pinned = scrolled_ + pivot / zoom_;
    zoom_ = std::clamp(zoom_ * factor, 1.0, mostZoom);
    scrollTo(pinned - pivot / zoom_);
}

void TrainsView::scrollTo(double share) {
    scrolled_ = std::clamp(share, 0.0, 1 - 1 / zoom_);
    layOut();
}

void TrainsView::fit() {
    zoom_ = 1;
    scrolled_ = 0;
    roomForDrag_ = false;
    follow();
}

bool TrainsView::fitted() const {
    return zoom_ == 1 && !roomForDrag_;
}

void TrainsView::paint(QPainter& painter) {
    if (!diagram_)
        return;
    diagram_->paint(painter);
    editor_.paint(painter, *diagram_);
}

QString TrainsView::tooltipAt(const QPointF& point) const {
    return diagram_ ? diagram_->tooltipAt(point) : QString();
}

bool TrainsView::event(QEvent* event) {
    if (diagram_ && editor_.handle(*event, *diagram_))
        return true;
    switch (event->type()) {
    case QEvent::MouseMove:
        pointAt(toUnits(static_cast<QMouseEvent*>(event)->position()));
        break;
    case QEvent::Leave:
        pointAt({-1, -1});
        break;
    case QEvent::Resize:
    case QEvent::PaletteChange:
    case QEvent::FontChange:
        follow();
        break;
    default:
        break;
    }
    return Canvas::event(event);
}

void TrainsView::wheelEvent(QWheelEvent* event) {
    const QPoint turn = event->angleDelta();
    const int sideways = event->modifiers() & Qt::ShiftModifier ? turn.y() : turn.x();
    if (diagram_ && !diagram_->rows().empty() && event->modifiers() & Qt::ControlModifier) {
        const QRectF track = diagram_->rows().front().track;
        const double pivot = (toUnits(event->position()).x() - track.left()) / track.width();
        zoomBy(std::pow(1.3, turn.y() / 120.0), std::clamp(pivot, 0.0, 1.0));
    } else if (sideways != 0) {
        scrollTo(scrolled_ - sideways / 1200.0 / zoom_);
    } else {
        event->ignore();
    }
}

void TrainsView::pointAt(const QPointF& point) {
    std::optional<int> attribute;
    const TrainDiagram::Row* row = diagram_ ? diagram_->rowAt(point) : nullptr;
    if (row && row->track.contains(point) && workspace_.scheduler().current())
        if (const auto spot = row->train.spotAt(point))
            if (spot->segment && spot->segment->attributes.size() == 1)
                attribute = spot->segment->attributes.front();
    workspace_.changeView([&](View& view) { view.pointedAttribute = attribute; });
}

} // namespace railway
