#include "widgets/pages/timeline/bar_editor.h"

#include "widgets/common/number_field.h"
#include "widgets/common/text.h"
#include "widgets/common/text_field.h"
#include "widgets/pages/timeline/time_scale.h"

#include <QBoxLayout>
#include <QPushButton>

namespace railway {

BarEditor::BarEditor(TimelineState& state)
    : state_(state), heading_(new Label({}, Label::Tone::Heading)), shape_(new QWidget),
      open_(new QPushButton(tr("Open in Compare"))), summary_(new Label({}, Label::Tone::Note)) {
    name_ = new TextField("barName", tr("Name of the period"), [this](const QString& text) {
        return editPeriod(tr("Rename Period"),
                          [&](Period& period) { period.name = text.trimmed().toStdString(); });
    });
    from_ = new TextField("barFrom", tr("From"),
                          [this](const QString& text) { return setBound(true, text); });
    to_ = new TextField("barTo", tr("To"),
                        [this](const QString& text) { return setBound(false, text); });
    blocks_ = new NumberField(
        tr("Blocks in the period"),
        [this](double blocks) {
            return editPeriod(tr("Change Blocks"), [&](Period& period) { period.blocks = blocks; });
        },
        8);
    blocks_->setObjectName("periodBlocks");
    edges_ = shapeField("periodEdges", tr("Edges in one of its blocks"), &Period::edges);
    lists_ = shapeField("periodLists", tr("Neighbor lists in one of its blocks"), &Period::lists);
    open_->setObjectName("openPeriod");
    summary_->setObjectName("barSummary");
    summary_->setAlignment(Qt::AlignTop);
    summary_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    summary_->setMinimumHeight(2 * fontMetrics().height());

    auto* layout = column(this, 10, 7);
    auto* top = row();
    layout->addLayout(top);
    top->addWidget(heading_);
    top->addWidget(name_, 1);
    top->addWidget(open_);
    const auto addFields = [](QBoxLayout* line, const QList<std::pair<QString, QWidget*>>& fields) {
        for (const auto& [title, field] : fields) {
            line->addWidget(new Label(title, Label::Tone::Muted));
            line->addWidget(field, 1);
        }
    };
    auto* range = row();
    layout->addLayout(range);
    addFields(range, {{tr("From"), from_}, {tr("to"), to_}});
    layout->addWidget(shape_);
    addFields(row(shape_), {{tr("Blocks"), blocks_}, {tr("Edges"), edges_}, {tr("Lists"), lists_}});
    layout->addWidget(summary_, 1);

    connect(open_, &QPushButton::clicked, this, [this] {
        if (const std::optional<Bar> bar = state_.selected(); bar && bar->isPeriod())
            state_.open(bar->index);
    });
    connect(&state, &TimelineState::changed, this, &BarEditor::follow);
}

NumberField* BarEditor::shapeField(const QString& name, const QString& title,
                                   std::optional<double> Period::*value) {
    const auto set = [this, value](std::optional<double> number) {
        return editPeriod(tr("Change Block Shape"),
                          [&](Period& period) { period.*value = number; });
    };
    auto* field = new NumberField(title, set);
    field->setObjectName(name);
    field->setToolTip(title + tr(". Blank for the scenario's own."));
    field->onCleared([this, field, set] {
        showRefusal(*field, field->rect(), set(std::nullopt));
        follow();
    });
    return field;
}

QString BarEditor::editPeriod(const QString& undoText, const PeriodEdit& edit) {
    const std::optional<Bar> bar = state_.selected();
    if (!bar || !bar->isPeriod())
        return {};
    const int index = bar->index;
    return state_.document().apply(undoText,
                                   [&](Scenario& scenario) { edit(scenario.periods[index]); });
}

QString BarEditor::setBound(bool start, const QString& text) {
    const TimeKind kind = state_.document().scenario().timeKind;
    const std::optional<Bar> bar = state_.selected();
    if (!bar || bar->isPeriod())
        return editPeriod(tr("Move Period"), [&](Period& period) {
            (start ? period.from : period.to) = parseTime(text, kind);
        });
    const int index = bar->index;
    return state_.document().apply(tr("Change Time Range"), [&](Scenario& scenario) {
        QueryKind& query = scenario.queries[index];
        (start ? query.from : query.to) =
            text.trimmed().isEmpty() ? std::nullopt : std::optional(parseTime(text, kind));
    });
}

void BarEditor::follow() {
    const std::optional<Bar> bar = state_.selected();
    if (!bar)
        return;
    const Scenario& scenario = state_.document().scenario();
    const bool period = bar->isPeriod();
    heading_->setText(period ? tr("Period") : tr("Query kind"));
    name_->setEnabled(period);
    shape_->setVisible(period);
    open_->setVisible(period);
    from_->setPlaceholderText(period ? "" : tr("the beginning"));
    to_->setPlaceholderText(period ? "" : tr("no end"));
    if (period) {
        showPeriod(scenario, bar->index);
        return;
    }
    const QueryKind& query = scenario.queries[bar->index];
    name_->setValue(userText(query.name));
    from_->setValue(query.from ? exactTimeText(*query.from, scenario.timeKind) : "");
    to_->setValue(query.to ? exactTimeText(*query.to, scenario.timeKind) : "");
    summary_->setText(describeBar(scenario, *bar) +
                      tr(" Both ends are part of its range, and a blank one is open."));
}

void BarEditor::showPeriod(const Scenario& scenario, int index) {
    const Period& period = scenario.periods[index];
    name_->setValue(userText(period.name));
    from_->setValue(exactTimeText(period.from, scenario.timeKind));
    to_->setValue(exactTimeText(period.to, scenario.timeKind));
    blocks_->setValue(period.blocks);
    edges_->setValue(period.edges);
    edges_->setPlaceholderText(exactText(scenario.block.edges));
    lists_->setValue(period.lists);
    lists_->setPlaceholderText(exactText(scenario.block.lists));

    const TimelineScene scene = state_.scene();
    const bool known = scene.timeline && !scene.stale &&
                       scene.timeline->scenario->periods.size() == scenario.periods.size();
    summary_->setText(known ? describeResult(*scene.timeline, scene.policy, index) : QString());
}

} // namespace railway
