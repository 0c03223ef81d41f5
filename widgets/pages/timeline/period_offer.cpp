#include "widgets/pages/timeline/period_offer.h"

#include "core/io/times.h"
#include "core/study/period_edits.h"
#include "widgets/common/controls.h"
#include "widgets/pages/timeline/time_scale.h"

#include <QDate>
#include <QFormLayout>
#include <QLineEdit>
#include <QPushButton>
#include <QSpinBox>

namespace railway {
namespace {

std::vector<double> queryBounds(const Scenario& scenario) {
    std::vector<double> bounds;
    for (const QueryKind& query : scenario.queries)
        for (const std::optional<double>& bound : {query.from, query.to})
            if (bound)
                bounds.push_back(*bound);
    return bounds;
}

/// The times that the query kinds name, if they name any.
TimeSpan proposedSpan(const Scenario& scenario) {
    const bool dates = scenario.timeKind == TimeKind::Dates;
    std::vector<double> bounds = queryBounds(scenario);
    if (bounds.empty())
        bounds = {dates ? startOfMonth(12 * QDate::currentDate().year()) : 0};
    const auto [first, last] = std::ranges::minmax(bounds);
    if (first < last)
        return {first, last};
    return {first, dates ? startOfMonth(monthOf(first) + 12) : first + 100};
}

class PeriodOffer : public Card {
public:
    explicit PeriodOffer(TimelineState& state) : state_(state) {
        count_->setObjectName("newPeriods");
        count_->setRange(1, limits::periods);
        count_->setValue(4);
        from_->setObjectName("newFrom");
        to_->setObjectName("newTo");
        make_->setObjectName("makePeriods");
        make_->setAutoDefault(true);

        auto* panel = new QWidget;
        panel->setMaximumWidth(26 * fontMetrics().height());
        auto* form = new QFormLayout(panel);
        form->setVerticalSpacing(9);
        form->addRow(new Label(tr("This scenario has no periods yet"), Label::Tone::Heading));
        form->addRow(new Label(
            tr("Old and new blocks see different queries. Cut time into periods and give the query "
               "kinds their time ranges, and each period gets a layout of its own. Times are "
               "numbers, or dates such as 2026-03-01."),
            Label::Tone::Note));
        form->addRow(tr("Periods"), count_);
        form->addRow(tr("From"), from_);
        form->addRow(tr("To"), to_);
        form->addRow("", make_);
        auto* middle = row();
        middle->addStretch(1);
        middle->addWidget(panel, 9);
        middle->addStretch(1);
        auto* layout = column(this);
        layout->addStretch(2);
        layout->addLayout(middle);
        layout->addStretch(3);

        connect(make_, &QPushButton::clicked, this, &PeriodOffer::make);
        for (QLineEdit* field : {from_, to_})
            connect(field, &QLineEdit::returnPressed, this, &PeriodOffer::make);
        connect(&state, &TimelineState::changed, this, &PeriodOffer::propose);
    }

private:
    void propose() {
        const Scenario& scenario = state_.document().scenario();
        if (!scenario.periods.empty())
            return;
        const TimeSpan span = proposedSpan(scenario);
        if (std::exchange(proposed_, span) == span)
            return;
        from_->setText(exactTimeText(span.from, scenario.timeKind));
        to_->setText(exactTimeText(span.to, scenario.timeKind));
    }

    void make() {
        const QString reason = state_.document().apply(tr("Make Periods"), [&](Scenario& scenario) {
            if (queryBounds(scenario).empty())
                scenario.timeKind =
                    parseIsoTime(from_->text().toStdString()) ? TimeKind::Dates : TimeKind::Numbers;
            makePeriods(scenario, parseTime(from_->text(), scenario.timeKind),
                        parseTime(to_->text(), scenario.timeKind), count_->value());
        });
        showRefusal(*make_, make_->rect(), reason);
    }

    TimelineState& state_;
    TimeSpan proposed_{0, 0};
    QSpinBox* count_ = new QSpinBox;
    QLineEdit* from_ = new QLineEdit;
    QLineEdit* to_ = new QLineEdit;
    QPushButton* make_ = new QPushButton(tr("Make Periods"));
};

} // namespace

QWidget* periodOffer(TimelineState& state) {
    return new PeriodOffer(state);
}

} // namespace railway
