#include "widgets/editors/budget_bar.h"

#include "core/model/cost_model.h"
#include "core/study/what_if.h"
#include "widgets/common/canvas.h"
#include "widgets/common/drawing.h"
#include "widgets/common/number_field.h"
#include "widgets/common/text.h"

#include <QBoxLayout>
#include <QMouseEvent>

#include <cmath>

namespace railway {
namespace {

constexpr double stepsPerUnit = 100;
constexpr double inset = 11;
constexpr double grooveY = 11;
constexpr double stretchedShare = 0.7;
constexpr double blindJump = 0.05;

/// As wide as its longest text, so that the slider keeps its length under the mouse.
class BudgetLabel : public Label {
public:
    BudgetLabel() : Label({}, Tone::Muted) {}

    QSize sizeHint() const override { return fontMetrics().size(0, "up to 888,888 B a block"); }
    QSize minimumSizeHint() const override { return {1, sizeHint().height()}; }
};

} // namespace

AlphaSlider::AlphaSlider(Workspace& workspace) : QSlider(Qt::Horizontal), workspace_(workspace) {
    setObjectName("alphaSlider");
    setAccessibleName(tr("Storage budget α, in hundredths"));
    setToolTip(tr("Each tick is a change of layout. Page Up and Page Down jump between them."));
    setRange(0, qRound(sliderEnd * stepsPerUnit));
    setFocusPolicy(Qt::StrongFocus);
    connect(this, &QSlider::valueChanged, this,
            [this](int value) { workspace_.setAlpha(value / stepsPerUnit); });
    connect(&workspace.document(), &Document::changed, this, &AlphaSlider::follow);
    connect(&workspace, &Workspace::displayChanged, this, &AlphaSlider::follow);
    follow();
}

void AlphaSlider::follow() {
    const QSignalBlocker quiet(this);
    setValue(qRound(std::min(alpha(), sliderEnd) * stepsPerUnit));
    const Display display = workspace_.display();
    ticks_ = pageTicks_                                  ? *pageTicks_
             : display.comparison && !workspace_.stale() ? layoutChanges(display.curves())
                                                         : std::vector<double>();
    const AlphaRange range = workspace_.alphaRange();
    const bool stretches = alphaStepIn(range) < 1 / stepsPerUnit && range.to <= sliderEnd;
    stretched_ = stretches ? range : AlphaRange{0, sliderEnd};
    update();
}

void AlphaSlider::setPageTicks(std::optional<std::vector<double>> ticks) {
    if (pageTicks_ == ticks)
        return;
    pageTicks_ = std::move(ticks);
    follow();
}

void AlphaSlider::jump(bool upward) {
    // There are none while results are hidden or behind.
    if (ticks_.empty()) {
        workspace_.setAlpha(
            std::max(0.0, roundedTo(alpha() + (upward ? blindJump : -blindJump), blindJump)));
    } else if (upward) {
        if (const auto next = std::ranges::upper_bound(ticks_, alpha()); next != ticks_.end())
            workspace_.setAlpha(*next);
    } else {
        const auto next = std::ranges::lower_bound(ticks_, alpha());
        workspace_.setAlpha(next == ticks_.begin() ? 0 : *std::prev(next));
    }
}

double AlphaSlider::shareOf(double alpha) const {
    alpha = std::min(alpha, sliderEnd);
    const double rest = sliderEnd - stretched_.length();
    if (rest == 0)
        return alpha / sliderEnd;
    const double inside = std::clamp(alpha, stretched_.from, stretched_.to) - stretched_.from;
    return stretchedShare * inside / stretched_.length() +
           (1 - stretchedShare) * (alpha - inside) / rest;
}

double AlphaSlider::stepAt(double alpha) const {
    const bool inside = alpha >= stretched_.from && alpha <= stretched_.to;
    return inside ? alphaStepIn(stretched_) : 1 / stepsPerUnit;
}

double AlphaSlider::alphaAt(double x) const {
    double from = 0;
    for (const double to : {stretched_.from, stretched_.to, sliderEnd}) {
        if (to > from && x <= placeOf(to)) {
            const double share = std::max(0.0, (x - placeOf(from)) / (placeOf(to) - placeOf(from)));
            const double alpha = std::lerp(from, to, share);
            return roundedTo(alpha, stepAt(alpha));
        }
        from = to;
    }
    return sliderEnd;
}

/// The budgets that are written out: as many round ones as have room.
std::vector<double> AlphaSlider::marks() const {
    std::vector<double> wanted = marksIn(stretched_, stretched_.length() < sliderEnd ? 6 : 4);
    wanted.insert(wanted.begin(), {0, sliderEnd});
    wanted.insert(wanted.end(), {1, 0.5, 1.5});
    std::vector<double> kept;
    for (const double mark : wanted)
        if (std::ranges::none_of(kept, [&](double other) {
                return std::abs(placeOf(other) - placeOf(mark)) < 32 * magnification(*this);
            }))
            kept.push_back(mark);
    return kept;
}

double AlphaSlider::placeOf(double alpha) const {
    const double edge = inset * magnification(*this);
    return edge + shareOf(alpha) * (width() - 2 * edge);
}

QSize AlphaSlider::sizeHint() const {
    return QSize(160, 39) * magnification(*this);
}

void AlphaSlider::paintEvent(QPaintEvent*) {
    const Theme theme = Theme::of(palette());
    const double scale = magnification(*this);
    const auto at = [&](double value) { return placeOf(value) / scale; };
    QPainter painter(this);
    painter.scale(scale, scale);
    for (double last = -1; const double tick : ticks_)
        if (const double x = std::floor(at(tick)); tick <= sliderEnd && std::exchange(last, x) != x)
            painter.fillRect(QRectF(x, grooveY + 8, 1, 5), theme.muted);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const double mark : marks())
        drawText(painter, {at(mark) - 20, grooveY + 14, 40, 13}, exactText(mark),
                 theme.type(10).colored(theme.muted), Qt::AlignHCenter);

    const QPointF handle(at(alpha()), grooveY);
    painter.setPen(QPen(theme.line, 5, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(handle, QPointF(at(sliderEnd), grooveY));
    painter.setPen(QPen(theme.accent, 5, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(at(0), grooveY), handle);
    // A break in the groove, where its scale changes.
    painter.setPen(QPen(theme.surface, 3));
    for (const double end : {stretched_.from, stretched_.to})
        if (end > 0 && end < sliderEnd)
            painter.drawLine(QLineF(at(end) - 2, grooveY + 4, at(end) + 2, grooveY - 4));
    painter.setPen(QPen(theme.accent, 2));
    painter.setBrush(theme.surface);
    painter.drawEllipse(handle, 8, 8);
    if (alpha() > sliderEnd) {
        drawText(painter, {handle - QPointF(8, 9), QSizeF(16, 16)}, "›",
                 theme.strong().colored(theme.accent), Qt::AlignHCenter);
    } else if (hasFocus()) {
        painter.setBrush(theme.accent);
        painter.drawEllipse(handle, 2, 2);
    }
}

void AlphaSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton)
        return;
    workspace_.setDraggingAlpha(true);
    // Taking hold of the handle must not nudge it.
    if (std::abs(event->position().x() - placeOf(alpha())) > 8 * magnification(*this))
        mouseMoveEvent(event);
}

void AlphaSlider::mouseMoveEvent(QMouseEvent* event) {
    if (workspace_.view().draggingAlpha)
        workspace_.setAlpha(alphaAt(event->position().x()));
}

void AlphaSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        workspace_.setDraggingAlpha(false);
}

/// A dialog or another page that comes up in a drag keeps the button's release from the slider.
void AlphaSlider::focusOutEvent(QFocusEvent* event) {
    if (workspace_.view().draggingAlpha)
        workspace_.setDraggingAlpha(false);
    QSlider::focusOutEvent(event);
}

void AlphaSlider::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    const bool up = key == Qt::Key_Right || key == Qt::Key_Up;
    const bool down = key == Qt::Key_Left || key == Qt::Key_Down;
    const double step = stepAt(alpha() + (up ? 1e-9 : -1e-9));
    if (key == Qt::Key_PageUp || key == Qt::Key_PageDown)
        jump(key == Qt::Key_PageUp);
    else if ((up || down) && step < 1 / stepsPerUnit)
        workspace_.setAlpha(std::max(0.0, roundedTo(alpha() + (up ? step : -step), step)));
    else if (key == Qt::Key_Home)
        workspace_.setAlpha(0);
    else
        QSlider::keyPressEvent(event);
}

BudgetBar::BudgetBar(Workspace& workspace)
    : workspace_(workspace), slider_(new AlphaSlider(workspace)), bytes_(new BudgetLabel) {
    auto* field = new NumberField(
        tr("Storage budget α"), [&workspace](double alpha) { return workspace.setAlpha(alpha); },
        6);
    field->setObjectName("alpha");
    field->setFormat(alphaText);
    field->setStep(0.05);
    bytes_->setObjectName("budgetBytes");

    const auto follow = [this, field] {
        field->setValue(workspace_.document().scenario().alpha);
        showBytes();
    };
    connect(&workspace.document(), &Document::changed, this, follow);
    connect(&workspace, &Workspace::viewChanged, this, follow);
    follow();

    auto* layout = row(this, 0, 10);
    layout->setContentsMargins(12, 5, 8, 1);
    layout->addWidget(new Label(tr("Storage budget α"), Label::Tone::Heading));
    layout->addWidget(slider_, 1);
    layout->addWidget(field);
    layout->addWidget(bytes_);
}

void BudgetBar::setMarks(const std::optional<BudgetMarks>& marks) {
    slider_->setPageTicks(marks ? std::optional(marks->changes) : std::nullopt);
    storeBytes_ = marks ? std::optional(marks->storeBytes) : std::nullopt;
    showBytes();
}

void BudgetBar::showBytes() {
    bytes_->setText(
        storeBytes_
            ? tr("up to %1 in all").arg(bytesText(*storeBytes_))
            : tr("up to %1 a block").arg(bytesText(budgetBytes(*workspace_.comparedScenario()))));
}

} // namespace railway
