#include "widgets/charts/chart_view.h"

#include "widgets/common/controls.h"

#include <QAction>
#include <QBoxLayout>
#include <QMouseEvent>
#include <QToolButton>

#include <cmath>

namespace railway {
namespace {

constexpr double shortestRange = 0.01;

} // namespace

ChartView::ChartView(Workspace& workspace, std::unique_ptr<Chart> chart,
                     const QString& accessibleName)
    : Canvas(accessibleName), workspace_(workspace), chart_(std::move(chart)) {
    connect(&workspace, &Workspace::displayChanged, this, [this] {
        setStale(workspace_.stale());
        update();
    });
}

void ChartView::paint(QPainter& painter) {
    if (const Display display = workspace_.display(); display.comparison)
        chart_->paint(painter, area(), display, theme());
}

QString ChartView::tooltipAt(const QPointF& point) const {
    const Display display = workspace_.display();
    return display.comparison ? chart_->tooltipAt(point, display) : QString();
}

TradeoffView::TradeoffView(Workspace& workspace)
    : ChartView(workspace, std::make_unique<TradeoffChart>(),
                tr("Chart of I/O against α. Plus and minus zoom")),
      buttons_(new QWidget(this)) {
    setObjectName("tradeoff");
    setFocusPolicy(Qt::TabFocus);
    row(buttons_, 0, 0);
    addButton("alphaZoomOut", "−", tr("Zoom out of α (the wheel)"), [this] { zoom(0.5); });
    addButton("alphaZoomIn", "+", tr("Zoom in on α (the wheel; with Shift, it moves along)"),
              [this] { zoom(2); });
    fit_ = addButton("alphaFit", tr("Fit"), tr("The range where things happen"), [this] { fit(); });
    connect(&workspace, &Workspace::displayChanged, this, &TradeoffView::followButtons);
    followButtons();
}

QAction* TradeoffView::addButton(const QString& name, const QString& sign, const QString& text,
                                 const std::function<void()>& act) {
    auto* action = new QAction(text, this);
    action->setIconText(sign);
    connect(action, &QAction::triggered, this, act);
    QToolButton* button = toolButton(action);
    button->setObjectName(name);
    button->setFocusPolicy(Qt::NoFocus);
    buttons_->layout()->addWidget(button);
    return action;
}

/// They stay out of a newcomer's way while the chart shows the slider's whole range.
void TradeoffView::followButtons() {
    const bool zoomed = workspace_.view().alphaZoom.has_value();
    const bool shown =
        zoomed || workspace_.alphaRange().to < sliderEnd || underMouse() || hasFocus();
    fit_->setEnabled(zoomed);
    const QSize size(buttons_->sizeHint().width(), qRound(20 * unit()));
    buttons_->setGeometry({QPoint(width() - size.width(), 0), size});
    buttons_->setVisible(shown);
    tradeoff().reserveCorner(shown ? size.width() / unit() + 2 : 0);
    update();
}

double TradeoffView::farthest() const {
    double end = std::max(sliderEnd, workspace_.document().scenario().alpha);
    if (const auto comparison = workspace_.display().comparison)
        for (const Curve& curve : comparison->curves)
            if (!curve.points.empty())
                end = std::max(end, curve.points.back().overhead);
    return end > sliderEnd ? std::min(std::ceil(end * 1.05), limits::alpha) : sliderEnd;
}

void TradeoffView::zoom(double factor, std::optional<double> pivot) {
    const AlphaRange range = workspace_.alphaRange();
    const double alpha = workspace_.document().scenario().alpha;
    const double still = pivot.value_or(
        alpha >= range.from && alpha <= range.to ? alpha : range.from + range.length() / 2);
    const double length = std::clamp(range.length() / factor, shortestRange, farthest());
    showRange(still - (still - range.from) * length / range.length(), length);
}

void TradeoffView::pan(double share) {
    const AlphaRange range = workspace_.alphaRange();
    showRange(range.from + share * range.length(), range.length());
}

void TradeoffView::showRange(double from, double length) {
    if (tradeoff().empty() || workspace_.view().draggingAlpha)
        return;
    from = std::max(0.0, std::min(from, farthest() - length));
    const AlphaRange range{roundedTo(from, 1e-6), roundedTo(from + length, 1e-6)};
    workspace_.changeView([&](View& view) { view.alphaZoom = range; });
}

void TradeoffView::fit() {
    workspace_.changeView([](View& view) { view.alphaZoom.reset(); });
}

void TradeoffView::paint(QPainter& painter) {
    ChartView::paint(painter);
    setCursor(tradeoff().empty() ? Qt::ArrowCursor : Qt::PointingHandCursor);
}

bool TradeoffView::event(QEvent* event) {
    const bool taken = ChartView::event(event);
    for (const QEvent::Type type : {QEvent::Enter, QEvent::Leave, QEvent::FocusIn, QEvent::FocusOut,
                                    QEvent::Resize, QEvent::FontChange})
        if (event->type() == type)
            followButtons();
    return taken;
}

void TradeoffView::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus)
        zoom(key == Qt::Key_Minus ? 0.5 : 2);
    else if (key == Qt::Key_Left || key == Qt::Key_Right)
        pan(key == Qt::Key_Left ? -0.2 : 0.2);
    else if (key == Qt::Key_0)
        fit();
    else
        ChartView::keyPressEvent(event);
}

void TradeoffView::wheelEvent(QWheelEvent* event) {
    const QPointF notches = QPointF(event->angleDelta()) / 120;
    if (event->modifiers() & Qt::ShiftModifier || std::abs(notches.x()) > std::abs(notches.y()))
        pan(-0.1 * (notches.x() + notches.y()));
    else if (!tradeoff().empty())
        zoom(std::pow(1.4, notches.y()), tradeoff().alphaAt(toUnits(event->position())));
}

void TradeoffView::mousePressEvent(QMouseEvent* event) {
    const QRectF target = chart().plot().area().adjusted(-6, -6, 6, 16);
    if (event->button() != Qt::LeftButton || tradeoff().empty() ||
        !target.contains(toUnits(event->position())))
        return;
    workspace_.setDraggingAlpha(true);
    mouseMoveEvent(event);
}

void TradeoffView::mouseMoveEvent(QMouseEvent* event) {
    if (workspace_.view().draggingAlpha)
        workspace_.setAlpha(tradeoff().alphaAt(toUnits(event->position())));
}

void TradeoffView::mouseReleaseEvent(QMouseEvent*) {
    workspace_.setDraggingAlpha(false);
}

} // namespace railway
