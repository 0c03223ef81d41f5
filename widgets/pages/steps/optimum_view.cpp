#include "widgets/pages/steps/optimum_view.h"

#include "widgets/common/canvas.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/train.h"
#include "widgets/pages/steps/optimum_tables.h"

#include <QBoxLayout>
#include <QGraphicsOpacityEffect>
#include <QHeaderView>

namespace railway {
namespace {

NumberTable* addTable(QBoxLayout& layout, const QString& name, const QString& title, int stretch) {
    auto* table = new NumberTable(title);
    table->setObjectName(name);
    table->setMinimumSize(1, 1);
    table->horizontalHeader()->setMinimumSectionSize(26);
    // The header past the last column would be a gray bar.
    QPalette clear;
    clear.setColor(QPalette::Window, Qt::transparent);
    table->horizontalHeader()->setPalette(clear);
    table->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    auto* heading = new Label(title, Label::Tone::Heading);
    heading->setMinimumWidth(1);
    layout.addWidget(heading);
    layout.addWidget(table, stretch);
    return table;
}

void fill(NumberTable& table, IlpTable content) {
    table.setContent(content.titles, std::move(content.rows));
    // With many columns, names that took only the room left over would get none.
    table.horizontalHeader()->setSectionResizeMode(0, QHeaderView::ResizeToContents);
}

} // namespace

/// The train, its cars numbered as the tables' partitions are.
class OptimumView::Strip : public Canvas {
public:
    Strip() : Canvas(OptimumView::tr("The optimal layout")) {}

    void setResult(std::shared_ptr<const Scenario> scenario, const Result& result) {
        scenario_ = std::move(scenario);
        layout_ = result.layout;
        storage_ = result.costs.storage;
        update();
    }

    QSize sizeHint() const override { return {1, qRound(76 * magnification(*this))}; }

protected:
    void paint(QPainter& painter) override {
        if (!scenario_)
            return;
        const Train shown = train();
        shown.paint(painter, theme());
        for (int p = 0; p < std::ssize(shown.cars()); ++p) {
            const QRectF& body = shown.cars()[p].body;
            const QString label = (body.width() > 50 ? "p = " : "") + QString::number(p + 1);
            if (textWidth(label, theme().caption()) <= body.width())
                drawText(painter, {body.left(), 0, body.width(), 13}, label, theme().caption());
        }
    }

    QString tooltipAt(const QPointF& point) const override {
        if (!scenario_)
            return {};
        const Train shown = train();
        const std::optional<Train::Spot> spot = shown.spotAt(point);
        return spot ? shown.describe(*spot) : QString();
    }

private:
    Train train() const {
        return {*scenario_, layout_, {1, 19}, 36, (area().width() - 2) / storage_};
    }

    std::shared_ptr<const Scenario> scenario_;
    Layout layout_;
    double storage_ = 1;
};

OptimumView::OptimumView()
    : summary_(new Label), strip_(new Strip), tables_(new QWidget),
      note_(new Label({}, Label::Tone::Note)) {
    summary_->setObjectName("optimumSummary");
    summary_->setWordWrap(true);
    summary_->setMinimumWidth(1);
    summary_->setAlignment(Qt::AlignTop);
    note_->setObjectName("partitionsNote");
    strip_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);

    auto* left = column(nullptr, 0, 2);

    u_ = addTable(*left, "uTable", tr("u: the sub-block is in use"), 0);
    u_->setSizeAdjustPolicy(QAbstractScrollArea::AdjustToContents);
    u_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    x_ = addTable(*left, "xTable", tr("x: the attribute is in the sub-block"), 1);
    left->addWidget(note_);
    auto* right = column(nullptr, 0, 2);
    y_ = addTable(*right, "yTable", tr("y: the query kind reads the sub-block"), 3);
    objective_ = addTable(*right, "objectiveTable", tr("The objective"), 4);
    objective_->horizontalHeader()->setMinimumSectionSize(88);
    auto* sides = row(tables_, 0, 20);
    sides->addLayout(left, 2);
    sides->addLayout(right, 3);

    auto* layout = column(this);
    layout->addWidget(summary_);
    layout->addWidget(strip_);
    layout->addWidget(tables_, 1);
    auto* fade = new QGraphicsOpacityEffect(this);
    fade->setOpacity(0.3);
    fade->setEnabled(false);
    setGraphicsEffect(fade);
}

void OptimumView::showOptimum(const Display& display, bool overlapping, bool stale) {
    const auto answerOf = [&](AlgorithmKind kind) {
        return display.comparison->answer(reportAlgorithm(kind, overlapping).name);
    };
    const Answer* optimum = display.comparison ? answerOf(AlgorithmKind::Optimal) : nullptr;
    const bool shown = optimum && display.reveals(*optimum);
    graphicsEffect()->setEnabled(stale);
    strip_->setVisible(shown);
    tables_->setVisible(shown);
    if (!shown) {
        summary_->setText(display.concealed              ? tr("The optimum is hidden.")
                          : !optimum || optimum->working ? tr("Working…")
                          : optimum->failure.empty() ? tr("The search stopped before an answer.")
                                                     : asSentence(userText(optimum->failure)));
        return;
    }
    const Scenario& scenario = display.scenario();
    const Answer* rival = answerOf(AlgorithmKind::Heuristic);
    const Result* heuristic = rival && rival->scored ? &rival->result : nullptr;
    summary_->setText(optimumSummary(scenario, *optimum, heuristic));
    strip_->setResult(display.comparison->scenario, optimum->result);
    fill(*x_, xTable(scenario, optimum->result));
    fill(*y_, yTable(scenario, optimum->result));
    fill(*u_, uTable(scenario, optimum->result));
    fill(*objective_, objectiveTable(scenario, optimum->result, heuristic));
    note_->setText(partitionsNote(scenario, optimum->result));
    note_->setHidden(note_->text().isEmpty());
}

} // namespace railway
