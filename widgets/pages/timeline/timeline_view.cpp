#include "widgets/pages/timeline/timeline_view.h"

#include <QCoreApplication>
#include <QMouseEvent>
#include <QScrollBar>

#include <cmath>

namespace railway {
namespace {

constexpr double scrollSteps = 1e6;
constexpr double mostZoom = 1e5;
constexpr double lanesShare = 0.35;

QScrollBar* scrollBar(Qt::Orientation orientation, const QString& name, QWidget* parent) {
    auto* bar = new QScrollBar(orientation, parent);
    bar->setAccessibleName(name);
    bar->hide();
    return bar;
}

bool isZoomKey(int key) {
    return key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus || key == Qt::Key_0;
}

} // namespace

TimelineView::TimelineView(TimelineState& state)
    : Canvas(tr("Periods, time ranges and trains")), state_(state),
      timeBar_(scrollBar(Qt::Horizontal, tr("Scroll through time"), this)),
      laneBar_(scrollBar(Qt::Vertical, tr("Scroll through the query kinds"), this)) {
    setObjectName("timelineView");
    setFocusPolicy(Qt::StrongFocus);
    connect(&state, &TimelineState::changed, this, &TimelineView::follow);
    connect(&state, &TimelineState::selectionChanged, this, &TimelineView::revealSelection);
    connect(&state.document(), &Document::changed, this, [this] { diagram_.reset(); });
    connect(&state.document(), &Document::replaced, this, [this] {
        zoomed_.reset();
        press_.reset();
    });
    connect(laneBar_, &QScrollBar::valueChanged, this, &TimelineView::follow);
    connect(timeBar_, &QScrollBar::valueChanged, this, [this](int value) {
        const TimeSpan whole = wholeSpan(state_.document().scenario());
        const double from = whole.from + whole.length() * value / scrollSteps;
        setSpan({from, from + span().length()});
    });
}

const TimelineDiagram& TimelineView::diagram() const {
    const int lanes = lanesInView();
    const int hidden = static_cast<int>(state_.document().scenario().queries.size()) - lanes;
    if (!diagram_)
        diagram_ = std::make_unique<TimelineDiagram>(
            state_.scene(), theme(),
            TimelineDiagram::Frame{area().size(), span(), lanes,
                                   std::min(laneBar_->value(), hidden), hasFocus()});
    return *diagram_;
}

TimeSpan TimelineView::span() const {
    // The axis holds still under a bar that is dragged.
    if (press_ && press_->drag)
        return press_->span;
    return zoomed_ ? *zoomed_ : wholeSpan(state_.document().scenario());
}

int TimelineView::lanesInView() const {
    const int room = static_cast<int>(lanesShare * area().height() / TimelineDiagram::laneHeight);
    return std::min(room, static_cast<int>(state_.document().scenario().queries.size()));
}

void TimelineView::setSpan(TimeSpan span) {
    const TimeSpan whole = wholeSpan(state_.document().scenario());
    const double from = std::max(whole.from, std::min(span.from, whole.to - span.length()));
    zoomed_.reset();
    if (span.length() < whole.length() * (1 - 1e-9))
        zoomed_ = TimeSpan{from, from + span.length()};
    follow();
}

void TimelineView::zoomAround(double time, double factor) {
    const TimeSpan old = span();
    const double shortest = std::max(wholeSpan(state_.document().scenario()).length() / mostZoom,
                                     std::abs(time) * 1e-12);
    factor = std::min(factor, old.length() / shortest);
    setSpan({time - (time - old.from) / factor, time + (old.to - time) / factor});
}

void TimelineView::zoomBy(double factor) {
    const std::optional<Bar> selected = state_.selected();
    const QRectF box = selected && selected->isPeriod() ? diagram().boxOf(*selected) : QRectF();
    zoomAround(diagram().scale().timeAt((box.isNull() ? diagram().lanes() : box).center().x()),
               factor);
    if (!box.isNull())
        revealSelection();
}

void TimelineView::fit() {
    setSpan(wholeSpan(state_.document().scenario()));
}

void TimelineView::follow() {
    diagram_.reset();
    const Scenario& scenario = state_.document().scenario();
    const TimeSpan whole = wholeSpan(scenario);
    // An edit may have taken away the time that was in view.
    if (zoomed_ && (zoomed_->from >= whole.to || zoomed_->to <= whole.from ||
                    zoomed_->length() >= whole.length()))
        zoomed_.reset();
    const QSignalBlocker quietTime(timeBar_);
    const auto steps = [&](double time) {
        return qRound(scrollSteps * std::clamp(time / whole.length(), 0.0, 1.0));
    };
    timeBar_->setPageStep(steps(span().length()));
    timeBar_->setSingleStep(std::max(1, timeBar_->pageStep() / 10));
    timeBar_->setMaximum(qRound(scrollSteps) - timeBar_->pageStep());
    timeBar_->setValue(steps(span().from - whole.from));
    timeBar_->setVisible(zoomed_.has_value());

    const QSignalBlocker quietLanes(laneBar_);
    laneBar_->setPageStep(lanesInView());
    laneBar_->setMaximum(static_cast<int>(scenario.queries.size()) - lanesInView());
    laneBar_->setFixedHeight(toPixels({0, 24 + lanesInView() * TimelineDiagram::laneHeight}).y());
    laneBar_->setVisible(laneBar_->maximum() > 0);
    update();
    emit spanChanged();
}

void TimelineView::revealSelection() {
    const std::optional<Bar> bar = state_.selected();
    if (!bar)
        return;
    const Scenario& scenario = state_.document().scenario();
    setAccessibleDescription(describeBar(scenario, *bar));
    if (!bar->isPeriod()) {
        laneBar_->setValue(
            std::max(std::min(laneBar_->value(), bar->index), bar->index - lanesInView() + 1));
        return;
    }
    lastPeriod_ = bar->index;
    const Period& period = scenario.periods[bar->index];
    const TimeSpan old = span();
    if (press_ || period.to - period.from > old.length())
        return;
    const double from = std::max(std::min(old.from, period.from), period.to - old.length());
    setSpan({from, from + old.length()});
}

void TimelineView::paint(QPainter& painter) {
    diagram().paint(painter);
}

QString TimelineView::tooltipAt(const QPointF& point) const {
    return diagram().tooltipAt(point);
}

bool TimelineView::event(QEvent* event) {
    switch (event->type()) {
    case QEvent::Resize:
    case QEvent::FontChange:
    case QEvent::PaletteChange:
    case QEvent::FocusIn:
    case QEvent::FocusOut:
        if (isVisible())
            follow();
        diagram_.reset();
        break;
    case QEvent::Show:
        follow();
        break;
    case QEvent::Hide:
        endPress();
        [[fallthrough]];
    case QEvent::Leave:
        state_.workspace().changeView([](View& view) { view.pointedQuery.reset(); });
        break;
    case QEvent::ShortcutOverride:
        // The menu's zoom keys are for the trains of the Compare page.
        if (isZoomKey(static_cast<QKeyEvent*>(event)->key())) {
            event->accept();
            return true;
        }
        break;
    default:
        break;
    }
    return Canvas::event(event);
}

void TimelineView::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    const QPointF point = toUnits(event->position());
    const std::optional<Grip> grip = diagram().gripAt(point);
    const std::optional<int> query = diagram().queryAt(point);
    Press press{point, span()};
    if (grip)
        press.drag.emplace(state_.document().snapshot(), diagram().scale(), *grip, point.x());
    press_ = std::move(press);
    if (grip) {
        state_.document().beginGesture();
        state_.select(grip->bar);
    } else if (query) {
        state_.select({Bar::Kind::Query, *query});
    }
}

void TimelineView::mouseMoveEvent(QMouseEvent* event) {
    const QPointF point = toUnits(event->position());
    if (!press_) {
        hover(point);
        return;
    }
    Press& press = *press_;
    press.moved = press.moved || std::abs(point.x() - press.place.x()) > 3;
    if (!press.moved)
        return;
    if (const std::optional<BarDrag> drag = press.drag) {
        const bool apart = event->modifiers().testFlag(Qt::ShiftModifier);
        state_.document().apply(drag->undoText(), [&drag = *drag, &point, apart](Scenario& edited) {
            drag.apply(edited, point.x(), apart);
        });
        return;
    }
    const double shift =
        (press.place.x() - point.x()) / diagram().lanes().width() * press.span.length();
    setSpan({press.span.from + shift, press.span.to + shift});
}

void TimelineView::hover(const QPointF& point) {
    const std::optional<Grip> grip = diagram().gripAt(point);
    const PeriodTrains* trains = diagram().trains();
    if (grip)
        setCursor(grip->part == Grip::Part::Body ? Qt::OpenHandCursor : Qt::SizeHorCursor);
    else
        setCursor(trains && trains->periodAt(point) ? Qt::PointingHandCursor : Qt::ArrowCursor);
    const std::optional<int> query = diagram().queryAt(point);
    state_.workspace().changeView([&](View& view) { view.pointedQuery = query; });
}

void TimelineView::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton || !press_)
        return;
    const bool clicked = !press_->moved && !press_->drag;
    endPress();
    follow();
    const PeriodTrains* trains = diagram().trains();
    if (!clicked || !trains || !state_.current())
        return;
    if (const std::optional<int> period = trains->periodAt(toUnits(event->position())))
        state_.open(*period);
}

void TimelineView::endPress() {
    if (press_ && press_->drag)
        state_.document().endGesture();
    press_.reset();
}

void TimelineView::mouseDoubleClickEvent(QMouseEvent* event) {
    const std::optional<Grip> grip = diagram().gripAt(toUnits(event->position()));
    if (event->button() == Qt::LeftButton && grip && grip->bar.isPeriod())
        state_.open(grip->bar.index);
}

void TimelineView::wheelEvent(QWheelEvent* event) {
    const QPointF point = toUnits(event->position());
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    if (event->modifiers().testFlag(Qt::ControlModifier)) {
        zoomAround(diagram().scale().timeAt(point.x()), std::pow(1.4, notches.y()));
    } else if (laneBar_->isVisible() && diagram().queryAt(point) && notches.x() == 0) {
        QCoreApplication::sendEvent(laneBar_, event);
    } else {
        const TimeSpan old = span();
        const double shift = -0.1 * old.length() * (notches.x() + notches.y());
        setSpan({old.from + shift, old.to + shift});
    }
}

void TimelineView::keyPressEvent(QKeyEvent* event) {
    const std::optional<Bar> selected = state_.selected();
    const int key = event->key();
    if (key == Qt::Key_0)
        fit();
    else if (isZoomKey(key))
        zoomBy(key == Qt::Key_Minus ? 0.5 : 2);
    else if (selected && selected->isPeriod() && (key == Qt::Key_Return || key == Qt::Key_Enter))
        state_.open(selected->index);
    else if (!selected || !moveSelection(key, *selected))
        Canvas::keyPressEvent(event);
}

bool TimelineView::moveSelection(int key, const Bar& from) {
    const Scenario& scenario = state_.document().scenario();
    if (key == Qt::Key_Up || key == Qt::Key_Down) {
        // The periods are the row below the last query kind.
        const int rows = static_cast<int>(scenario.queries.size());
        const int row =
            std::max(0, (from.isPeriod() ? rows : from.index) + (key == Qt::Key_Up ? -1 : 1));
        if (from.isPeriod())
            lastPeriod_ = from.index;
        state_.select(row < rows ? Bar{Bar::Kind::Query, row}
                                 : Bar{Bar::Kind::Period, lastPeriod_});
        return true;
    }
    const std::vector<int> order = periodsInTimeOrder(scenario);
    auto place =
        std::ranges::find(order, from.isPeriod() ? from.index : lastPeriod_) - order.begin();
    if (key == Qt::Key_Left || key == Qt::Key_Right)
        place += key == Qt::Key_Left ? -1 : 1;
    else if (key == Qt::Key_Home || key == Qt::Key_End)
        place = key == Qt::Key_Home ? 0 : std::ssize(order);
    else
        return false;
    state_.select(
        {Bar::Kind::Period, order[std::clamp<qsizetype>(place, 0, std::ssize(order) - 1)]});
    return true;
}

} // namespace railway
