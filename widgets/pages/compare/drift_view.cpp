#include "widgets/pages/compare/drift_view.h"

#include "core/model/cost_model.h"
#include "widgets/charts/drift_chart.h"
#include "widgets/common/canvas.h"
#include "widgets/common/controls.h"
#include "widgets/common/number_field.h"
#include "widgets/common/text.h"
#include "widgets/figures/drift_figure.h"
#include "widgets/figures/export_dialog.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QMouseEvent>
#include <QScrollBar>
#include <QToolButton>

namespace railway {
namespace {

std::shared_ptr<const Drift> driftIn(const Outlook& outlook) {
    return outlook.findings() ? outlook.findings()->drift : nullptr;
}

QString everythingText(const Outlook::Findings& findings) {
    const double cost = findings.everything.cost();
    const double more = changeOf(cost, findings.everythingFromSingle.cost());
    return Outlook::tr("A query that reads everything pays %1, %2 from the single block.")
        .arg(costText(*findings.scenario, cost),
             more == 0 ? Outlook::tr("as much as")
                       : Outlook::tr("%1 more than").arg(percentText(more)));
}

QToolButton* buttonFor(const QString& name, const QString& text, const QString& tip,
                       QWidget& parent) {
    auto* action = new QAction(text, &parent);
    action->setIconText(text);
    action->setToolTip(tip);
    QToolButton* button = toolButton(action);
    button->setObjectName(name);
    return button;
}

/// All is drawn, so that it fades as one and its height never follows its text.
class DriftCanvas : public Canvas {
public:
    DriftCanvas(Workspace& workspace, Outlook& outlook, QScrollBar& rows)
        : Canvas(Outlook::tr("Chart of how far the layout falls behind if a weight is off")),
          workspace_(workspace), outlook_(outlook), rows_(rows) {
        setObjectName("drift");
        goOn_->setParent(this);
        goOn_->hide();
        connect(goOn_, &QToolButton::clicked, &outlook, &Outlook::goOn);
        connect(&outlook, &Outlook::changed, this, &DriftCanvas::layOut);
        connect(&rows, &QScrollBar::valueChanged, this, &DriftCanvas::layOut);
    }

protected:
    void paint(QPainter& painter) override {
        drawLines(painter, {}, lead_, theme().body());
        if (!chart_)
            return;
        chart_->paint(painter, current() ? workspace_.display().query : std::nullopt);
        drawLines(painter, {0, footTop_}, foot_, theme().caption());
    }

    QString tooltipAt(const QPointF& point) const override {
        return chart_ ? chart_->tooltipAt(point) : QString();
    }

    bool event(QEvent* event) override {
        const QEvent::Type type = event->type();
        if (type == QEvent::Resize || type == QEvent::PaletteChange || type == QEvent::FontChange)
            layOut();
        if (type == QEvent::Leave)
            pointAt(std::nullopt);
        if (type == QEvent::Wheel)
            return QCoreApplication::sendEvent(&rows_, event);
        return Canvas::event(event);
    }

    void mouseMoveEvent(QMouseEvent* event) override {
        pointAt(chart_ && current() ? chart_->queryAt(toUnits(event->position())) : std::nullopt);
    }

private:
    bool current() const { return drift_ && drift_->scenario == workspace_.comparedScenario(); }

    void pointAt(std::optional<int> query) {
        workspace_.changeView([&](View& view) { view.pointedQuery = query; });
    }

    /// Returns the top left of the corner that it takes, which is empty once all is proven.
    QPointF placeGoOn() {
        const bool open = drift_ && !drift_->settled();
        goOn_->setVisible(open);
        goOn_->defaultAction()->setEnabled(!outlook_.working() && !outlook_.stale());
        goOn_->setText(outlook_.working() ? Outlook::tr("Solving…") : Outlook::tr("Go on"));
        goOn_->adjustSize();
        goOn_->move(width() - goOn_->width(), height() - goOn_->height());
        return open ? toUnits(goOn_->pos()) : area().bottomRight();
    }

    void layOut() {
        const Theme look = theme();
        const QRectF whole = area();
        chart_.reset();
        drift_ = driftIn(outlook_);
        const QString lead = drift_ ? driftSentence(*drift_) : outlook_.obstacle();
        const QString foot = drift_ ? everythingText(*outlook_.findings()) : QString();
        lead_ = wrappedLines(lead, look.body(), whole.width()).mid(0, 3);
        const QPointF corner = placeGoOn();
        foot_ = wrappedLines(foot, look.caption(), corner.x());
        const double footHeight = lineHeight(look.caption()) * static_cast<double>(foot_.size());
        const double bottom = std::min(corner.y(), whole.bottom() - footHeight);
        footTop_ = (bottom + whole.bottom() - footHeight) / 2;
        const double top = lineHeight(look.body()) * static_cast<double>(lead_.size()) + 3;
        if (drift_)
            chart_.emplace(*drift_, look, QRectF(0, top, whole.width(), bottom - top - 3),
                           rows_.value());

        const int shown = chart_ ? chart_->rowsShown() : 0;
        const QSignalBlocker quiet(rows_);
        rows_.setPageStep(shown);
        rows_.setMaximum(drift_ ? static_cast<int>(drift_->kinds.size()) - shown : 0);
        rows_.setVisible(rows_.maximum() > 0);
        setAccessibleDescription(lead + ' ' + foot);
        setStale(outlook_.stale());
        update();
    }

    Workspace& workspace_;
    Outlook& outlook_;
    QScrollBar& rows_;
    QToolButton* goOn_ = buttonFor("driftGoOn", Outlook::tr("Go on"),
                                   Outlook::tr("Narrow the ranges, with twice the time"), *this);
    std::shared_ptr<const Drift> drift_;
    std::optional<DriftChart> chart_;
    QStringList lead_;
    QStringList foot_;
    double footTop_ = 0;
};

} // namespace

QWidget* driftView(Workspace& workspace, Outlook& outlook) {
    auto* rows = new QScrollBar;
    rows->setObjectName("driftRows");
    rows->setAccessibleName(Outlook::tr("Scroll through the query kinds"));
    rows->setFocusPolicy(Qt::TabFocus);
    // Text would wrap anew as the bar came and went, and so change whether it is needed.
    QSizePolicy policy = rows->sizePolicy();
    policy.setRetainSizeWhenHidden(true);
    rows->setSizePolicy(policy);
    auto* view = new QWidget;
    auto* layout = row(view, 0, 2);
    layout->addWidget(new DriftCanvas(workspace, outlook, *rows), 1);
    layout->addWidget(rows);
    return view;
}

QWidget* driftControls(Workspace& workspace, Outlook& outlook) {
    auto* controls = new QWidget;
    auto* factor = new NumberField(
        Outlook::tr("How many times a weight may be off"),
        [&workspace](double times) {
            if (times < 1 || times > mostDriftFactor)
                return Outlook::tr("the factor lies between 1 and %1")
                    .arg(amountText(mostDriftFactor));
            workspace.changeView([&](View& view) { view.driftFactor = times; });
            return QString();
        },
        3);
    factor->setObjectName("driftFactor");
    factor->setValue(workspace.view().driftFactor);
    QToolButton* figure = buttonFor("exportDrift", Outlook::tr("Export…"),
                                    Outlook::tr("Export this chart as a figure"), *controls);
    auto* layout = row(controls, 0, 4);
    layout->addWidget(new Label(Outlook::tr("Factor"), Label::Tone::Muted));
    layout->addWidget(factor);
    layout->addWidget(figure);

    QObject::connect(figure, &QToolButton::clicked, controls, [&workspace, &outlook, controls] {
        const Outlook::Findings& findings = *outlook.findings();
        offerExport(workspace, {driftFigure(*findings.algorithm, findings.drift)}, *controls);
    });
    QObject::connect(&outlook, &Outlook::changed, controls, [&outlook, figure] {
        figure->defaultAction()->setEnabled(!outlook.stale() && driftIn(outlook));
    });
    return controls;
}

} // namespace railway
