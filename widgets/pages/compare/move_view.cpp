#include "widgets/pages/compare/move_view.h"

#include "core/model/cost_model.h"
#include "widgets/common/controls.h"
#include "widgets/common/number_table.h"
#include "widgets/common/text.h"

#include <QBoxLayout>

namespace railway {
namespace {

using Tone = NumberTable::Tone;

QString verdictOn(const MovePlan& plan) {
    const QString start =
        plan.fromOwnLayout ? Outlook::tr("your layout") : Outlook::tr("the single block");
    if (plan.move.changesNothing())
        return Outlook::tr("There is nothing to move: a move starts from %1, and this is the same.")
            .arg(start);
    if (!plan.paysAfter)
        return Outlook::tr("Moving here from %1 never pays: queries would cost no less.")
            .arg(start);
    return Outlook::tr("Moving here from %1 has paid after %2 reads of a block.")
        .arg(start, amountText(*plan.paysAfter));
}

QString bytesOf(const MovePlan& plan, bool ofPeriod) {
    if (plan.move.changesNothing())
        return {};
    const auto traffic = [](double read, double written) {
        return Outlook::tr("%1 read, %2 written.").arg(bytesText(read), bytesText(written));
    };
    QString text = Outlook::tr("A block: ") + traffic(plan.move.read, plan.move.written);
    if (plan.ofStore)
        text += (ofPeriod ? Outlook::tr(" The period: ") : Outlook::tr(" The whole store: ")) +
                traffic(plan.ofStore->read, plan.ofStore->written);
    return text;
}

QString countsOf(const Move& move) {
    return Outlook::tr("Sub-blocks: %1 new, %2 to go, %3 to stay")
        .arg(move.added.size())
        .arg(move.going.size())
        .arg(move.staying.size());
}

NumberTable::Rows rowsOf(const Scenario& scenario, const Move& move) {
    NumberTable::Rows rows;
    const auto add = [&](const Layout& subBlocks, const QString& fate, Tone tone) {
        for (const SubBlock& subBlock : subBlocks) {
            QStringList names;
            for (const int attribute : subBlock)
                names << userText(scenario.attributes[attribute].name);
            const QString all = names.isEmpty() ? Outlook::tr("the graph alone") : names.join(", ");
            const Tone plain = tone == Tone::Strong ? Tone::Plain : tone;
            rows.push_back({{all, plain, all},
                            {amountText(subBlockBytes(scenario, subBlock)), plain},
                            {fate, tone}});
        }
    };
    add(move.added, Outlook::tr("new"), Tone::Strong);
    add(move.going, Outlook::tr("goes"), Tone::Muted);
    add(move.staying, Outlook::tr("stays"), Tone::Plain);
    return rows;
}

} // namespace

QWidget* moveView(Workspace& workspace, Outlook& outlook) {
    auto* verdict = new Label;
    verdict->setObjectName("moveVerdict");
    verdict->setWordWrap(true);
    auto* bytes = new Label({}, Label::Tone::Note);
    bytes->setObjectName("moveBytes");
    auto* table = new NumberTable(Outlook::tr("What becomes of each sub-block"));
    table->setObjectName("move");
    auto* view = new QWidget;
    auto* layout = column(view, 0, 2);
    layout->addWidget(verdict);
    layout->addWidget(bytes);
    layout->addWidget(table, 1);

    QObject::connect(&outlook, &Outlook::changed, view, [=, &workspace, &outlook] {
        if (!view->isVisible())
            return;
        const Outlook::Findings* found = outlook.findings();
        verdict->setText(found ? verdictOn(found->move) : outlook.obstacle());
        bytes->setText(found ? bytesOf(found->move, workspace.view().period.has_value())
                             : QString());
        table->setContent({found ? countsOf(found->move.move) : QString(), Outlook::tr("Bytes"),
                           Outlook::tr("Change")},
                          found ? rowsOf(*found->scenario, found->move.move) : NumberTable::Rows());
        view->setEnabled(!outlook.stale());
    });
    return view;
}

} // namespace railway
