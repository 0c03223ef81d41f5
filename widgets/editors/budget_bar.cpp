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
    ticks_ = display.comparison && !workspace_.stale() ? layoutChanges(display.curves())
                                                       : std::vector<double>();
    update();
}

void AlphaSlider::jump(bool upward) {
    if (upward) {
        if (const auto next = std::ranges::upper_bound(ticks_, alpha()); next != ticks_.end())
            workspace_.setAlpha(*next);
    } else {
        const auto next = std::ranges::lower_bound(ticks_, alpha());
        workspace_.setAlpha(next == ticks_.begin() ? 0 : *std::prev(next));
    }
}

double AlphaSlider::placeOf(double alpha) const {
    const double edge = inset * magnification(*this);
    return edge + std::min(alpha / sliderEnd, 1.0) * (width() - 2 * edge);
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
    for (const double tick : ticks_)
        if (tick <= sliderEnd)
            painter.fillRect(QRectF(std::floor(at(tick)), grooveY + 8, 1, 5), theme.muted);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const double mark : roundTicks(sliderEnd, 4))
        drawText(painter, {at(mark) - 20, grooveY + 14, 40, 13}, amountText(mark),
                 theme.type(10).colored(theme.muted), Qt::AlignHCenter);

    const QPointF handle(at(alpha()), grooveY);
    painter.setPen(QPen(theme.line, 5, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(handle, QPointF(at(sliderEnd), grooveY));
    painter.setPen(QPen(theme.accent, 5, Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(at(0), grooveY), handle);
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
    if (!workspace_.view().draggingAlpha)
        return;
    const double share = (event->position().x() - placeOf(0)) / (placeOf(sliderEnd) - placeOf(0));
    workspace_.setAlpha(std::round(std::clamp(share, 0.0, 1.0) * maximum()) / stepsPerUnit);
}

void AlphaSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton)
        workspace_.setDraggingAlpha(false);
}

void AlphaSlider::keyPressEvent(QKeyEvent* event) {
    if (event->key() == Qt::Key_PageUp || event->key() == Qt::Key_PageDown)
        jump(event->key() == Qt::Key_PageUp);
    else
        QSlider::keyPressEvent(event);
}

BudgetBar::BudgetBar(Workspace& workspace) : slider_(new AlphaSlider(workspace)) {
    auto* field = new NumberField(
        tr("Storage budget α"), [&workspace](double alpha) { return workspace.setAlpha(alpha); },
        6);
    field->setObjectName("alpha");
    field->setFormat(alphaText);
    field->setStep(0.05);
    auto* bytes = new BudgetLabel;
    bytes->setObjectName("budgetBytes");

    const auto follow = [&workspace, field, bytes] {
        const Scenario& scenario = *workspace.comparedScenario();
        field->setValue(scenario.alpha);
        bytes->setText(tr("up to %1 a block").arg(bytesText(budgetBytes(scenario))));
    };
    connect(&workspace.document(), &Document::changed, this, follow);
    connect(&workspace, &Workspace::viewChanged, this, follow);
    follow();

    auto* layout = row(this, 0, 10);
    layout->setContentsMargins(12, 5, 8, 1);
    layout->addWidget(new Label(tr("Storage budget α"), Label::Tone::Heading));
    layout->addWidget(slider_, 1);
    layout->addWidget(field);
    layout->addWidget(bytes);
}

} // namespace railway
