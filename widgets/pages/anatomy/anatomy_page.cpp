#include "widgets/pages/anatomy/anatomy_page.h"

#include "core/lessons/lesson.h"
#include "core/model/cost_model.h"
#include "core/model/edits.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/page/choosers.h"
#include "widgets/page/growth.h"
#include "widgets/pages/anatomy/bytes_view.h"
#include "widgets/pages/anatomy/graph_view.h"

#include <QBoxLayout>
#include <QScrollArea>

namespace railway {
namespace {

QString aboutSpecimen(const Scenario& scenario, const Specimen& specimen) {
    const QString what =
        specimen.wholeBlock
            ? Page::tr("The whole block: %1 in %2.")
                  .arg(countText(std::ssize(specimen.edges), "edge"),
                       countText(qRound(scenario.block.lists), "neighbor list"))
            : Page::tr("One neighbor list of the block's %1. The totals are for the whole block.")
                  .arg(amountText(scenario.block.lists));
    return what + Page::tr(" On disk, each row follows the one above it. Point at an edge to find "
                           "its bytes.");
}

QString aboutReads(const Display& display, const std::string& algorithm) {
    if (!display.query)
        return display.scenario().queries.empty()
                   ? QString()
                   : Page::tr("Choose a query kind to see what it reads.");
    const Scenario& scenario = display.scenario();
    const QueryKind& query = scenario.queries[*display.query];
    const double wasted = payloadBytes(scenario, attributesOutside(scenario, {query.attributes}));
    QString text =
        Page::tr("%1 reads all %2 of the block.")
            .arg(userText(query.name).left(80), bytesText(blockBytes(scenario))) +
        (wasted > 0 ? Page::tr(" The %1 that are hatched are not needed.").arg(bytesText(wasted))
                    : Page::tr(" It needs all of them."));
    const Answer* answer = display.comparison->answer(algorithm);
    if (!answer || !display.reveals(*answer) || answer->result.layout.size() == 1)
        return text;
    const Breakdown read = readBreakdown(scenario, display.reads(*answer), display.query);
    return text + Page::tr("\n\nOf the sub-blocks it reads %1: %2 needed, %3 of graph, and %4 not "
                           "needed.")
                      .arg(bytesText(display.reads(*answer).plans[*display.query].bytes),
                           bytesText(read.useful), bytesText(read.graph), bytesText(read.extra));
}

class AnatomyPage : public Page {
public:
    explicit AnatomyPage(Workspace& workspace)
        : workspace_(workspace), layouts_(new LayoutChooser(workspace, "blockLayout")),
          graph_(new GraphView), about_(new Label({}, Label::Tone::Muted)), reads_(new Label) {
        auto* scroller = new QScrollArea;
        bytes_ = new BytesView(*scroller);
        auto* card = new Card;
        auto* layout = column(card, 12, 8);
        layout->addLayout(makeChoosers());
        layout->addWidget(periodNote(workspace));
        auto* sides = row(nullptr, 0, 16);
        layout->addLayout(sides, 1);
        sides->addLayout(makeSide());
        sides->addWidget(scroller, 1);
        column(this)->addWidget(card);
        growWith(*this, {graph_, bytes_, about_, reads_});

        connect(graph_, &EdgeCanvas::litChanged, bytes_, &EdgeCanvas::light);
        connect(bytes_, &EdgeCanvas::litChanged, graph_, &EdgeCanvas::light);
        connect(layouts_, &QComboBox::currentIndexChanged, this, [this] { follow(); });
        connect(&workspace, &Workspace::displayChanged, this, [this] { follow(); });
    }

    std::string name() const override { return "block"; }
    QString title() const override { return tr("Inside a block"); }
    QString manualPage() const override { return "steps.md"; }
    void cue(const PageCue& cue) override { layouts_->choose(cue.algorithm); }

protected:
    void showEvent(QShowEvent*) override { follow(); }

private:
    QLayout* makeChoosers() {
        auto* bar = row();
        bar->addWidget(new Label(tr("Layout"), Label::Tone::Heading));
        bar->addWidget(layouts_);
        bar->addSpacing(14);
        bar->addWidget(new Label(tr("Query kind"), Label::Tone::Heading));
        bar->addWidget(new QueryChooser(workspace_, tr("None")));
        bar->addStretch();
        return bar;
    }

    QLayout* makeSide() {
        auto* side = column(nullptr, 0, 10);
        side->addWidget(graph_);
        reads_->setObjectName("readsSummary");
        for (Label* label : {reads_, about_}) {
            label->setAlignment(Qt::AlignTop);
            label->setMinimumSize(1, 1);
            label->setSizePolicy({QSizePolicy::Ignored, QSizePolicy::Preferred});
            label->setWordWrap(true);
            side->addWidget(label);
        }
        side->addStretch();
        return side;
    }

    void follow() {
        const Display display = workspace_.display();
        if (!isVisible() || !display.comparison)
            return;
        const Specimen specimen = specimenOf(display.scenario());
        graph_->setSpecimen(specimen);
        bytes_->setSpecimen(specimen);
        bytes_->showBytes(display, layouts_->algorithm());
        bytes_->setStale(workspace_.stale());
        // What a query kind reads takes the place of the introduction.
        about_->setText(display.query ? QString() : aboutSpecimen(display.scenario(), specimen));
        const QString reads = aboutReads(display, layouts_->algorithm()).replace(" B", "\u00A0B");
        reads_->setText(workspace_.stale() ? QString() : reads);
    }

    Workspace& workspace_;
    LayoutChooser* layouts_;
    GraphView* graph_;
    BytesView* bytes_ = nullptr;
    Label* about_;
    Label* reads_;
};

} // namespace

Page* anatomyPage(Workspace& workspace) {
    return new AnatomyPage(workspace);
}

} // namespace railway
