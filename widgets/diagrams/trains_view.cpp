#include "widgets/diagrams/trains_view.h"

#include "widgets/diagrams/standings.h"

#include <QWheelEvent>

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

constexpr double mostZoom = 512;

const Answer* selectedIn(const Display& display, const Algorithm* chosen) {
    const Answer* answer =
        chosen && display.shows(*chosen) ? display.comparison->answer(chosen->name) : nullptr;
    return answer ? answer : bestAnswer(display);
}

} // namespace

TrainsView::TrainsView(Workspace& workspace)
    : Canvas(tr("Layouts as trains")), workspace_(workspace), editor_(workspace, *this) {
    setObjectName("trains");
    setFocusPolicy(Qt::StrongFocus);
    connect(&workspace, &Workspace::displayChanged, this, &TrainsView::follow);
    connect(&workspace.document(), &Document::replaced, this, [this] {
        chosen_ = nullptr;
        editor_.deselect();
        fit();
    });
    follow();
}

void TrainsView::follow() {
    const Display display = workspace_.display();
    if (!display.comparison)
        return;
    const bool dragging = workspace_.view().draggingAlpha;
    if (!std::exchange(roomForDrag_, dragging) || !dragging)
        span_ = std::max({TrainDiagram::fittedSpan(display), OwnLayoutEditor::spanNeeded(display),
                          dragging ? reachBytes(display) - TrainDiagram::foldedBytes(display) : 0});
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
    const Answer* listed = listed_ ? selectedIn(display, chosen_) : nullptr;
    diagram_.emplace(display, theme(),
                     TrainDiagram::Frame{.width = area().width(),
                                         .height = area().height(),
                                         .span = span_,
                                         .zoom = zoom_,
                                         .scrolled = scrolled_,
                                         .listed = listed ? listed->algorithm : nullptr});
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

const Answer* TrainsView::selected() const {
    return diagram_ ? selectedIn(diagram_->display(), chosen_) : nullptr;
}

void TrainsView::select(const Algorithm& algorithm) {
    if (std::exchange(chosen_, &algorithm) == &algorithm)
        return;
    lightCar(std::nullopt);
    layOut();
}

void TrainsView::setListed(bool listed) {
    if (std::exchange(listed_, listed) != listed)
        layOut();
}

void TrainsView::lightCar(std::optional<int> car) {
    if (std::exchange(litCar_, car) == car)
        return;
    update();
    emit litCarChanged();
}

void TrainsView::paint(QPainter& painter) {
    if (!diagram_)
        return;
    diagram_->paint(painter, litCar_);
    editor_.paint(painter, *diagram_);
}

QString TrainsView::tooltipAt(const QPointF& point) const {
    return diagram_ ? diagram_->tooltipAt(point) : QString();
}

bool TrainsView::event(QEvent* event) {
    if (event->type() == QEvent::MouseButtonPress && diagram_)
        if (const auto* row =
                diagram_->rowAt(toUnits(static_cast<QMouseEvent*>(event)->position())))
            select(*row->answer->algorithm);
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

void TrainsView::mousePressEvent(QMouseEvent* event) {
    const QPointF point = toUnits(event->position());
    const TrainDiagram::Row* row = diagram_ ? diagram_->rowAt(point) : nullptr;
    if (!row || event->button() != Qt::LeftButton)
        return;
    const auto spot = row->track.contains(point) ? row->train.spotAt(point) : std::nullopt;
    emit picked(spot ? std::optional(spot->car) : std::nullopt);
}

void TrainsView::keyPressEvent(QKeyEvent* event) {
    const int step = event->key() == Qt::Key_Up ? -1 : event->key() == Qt::Key_Down ? 1 : 0;
    // A presenter's clicker sends these keys too.
    if (step == 0 || !selected() || workspace_.view().presenting)
        return Canvas::keyPressEvent(event);
    const auto& rows = diagram_->rows();
    const auto at = std::ranges::find(rows, selected(), &TrainDiagram::Row::answer) - rows.begin();
    select(*rows[std::clamp<std::ptrdiff_t>(at + step, 0, std::ssize(rows) - 1)].answer->algorithm);
    emit picked(std::nullopt);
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
    const auto spot = row && row->track.contains(point) && workspace_.scheduler().current()
                          ? row->train.spotAt(point)
                          : std::nullopt;
    if (spot && spot->segment && spot->segment->attributes.size() == 1)
        attribute = spot->segment->attributes.front();
    lightCar(spot && listed_ && row->answer == selected() ? std::optional(spot->car)
                                                          : std::nullopt);
    workspace_.changeView([&](View& view) { view.pointedAttribute = attribute; });
}

} // namespace railway
