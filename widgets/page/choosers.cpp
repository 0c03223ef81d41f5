#include "widgets/page/choosers.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"

#include <QBoxLayout>
#include <QToolButton>

namespace railway {

QueryChooser::QueryChooser(Workspace& workspace, QString none)
    : workspace_(workspace), none_(std::move(none)) {
    setObjectName("heldQuery");
    setAccessibleName(tr("Query kind"));
    setToolTip(tr("The query kind whose reads are shown"));
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(9);
    connect(this, &QComboBox::activated, this, [this](int index) {
        const int query = none_.isEmpty() ? index : index - 1;
        workspace_.changeView(
            [&](View& view) { view.heldQuery = query >= 0 ? std::optional(query) : std::nullopt; });
    });
    connect(&workspace, &Workspace::viewChanged, this, [this] { follow(); });
    connect(&workspace.document(), &Document::changed, this, [this] { follow(); });
}

void QueryChooser::showEvent(QShowEvent* event) {
    QComboBox::showEvent(event);
    follow();
}

void QueryChooser::follow() {
    if (!isVisible())
        return;
    QStringList names = none_.isEmpty() ? QStringList() : QStringList(none_);
    const int first = static_cast<int>(names.size());
    for (const QueryKind& query : workspace_.document().scenario().queries)
        names << userText(query.name);
    if (std::exchange(listed_, names) != names) {
        clear();
        addItems(names);
    }
    const std::optional<int> held = workspace_.view().heldQuery;
    setCurrentIndex(held ? first + *held : 0);
    setEnabled(names.size() > first);
}

LayoutChooser::LayoutChooser(Workspace& workspace, const QString& name, bool withOwnLayout) {
    setObjectName(name);
    setAccessibleName(tr("Layout"));
    const auto follow = [this, &workspace, withOwnLayout] {
        std::vector<const Algorithm*> offered = offeredAlgorithms(workspace.view());
        if (withOwnLayout && workspace.document().scenario().ownLayout)
            offered.push_back(&ownLayoutAlgorithm());
        list(offered);
    };
    connect(&workspace.document(), &Document::changed, this, follow);
    connect(&workspace, &Workspace::viewChanged, this, follow);
    follow();
}

void LayoutChooser::list(const std::vector<const Algorithm*>& algorithms) {
    if (std::exchange(listed_, algorithms) == algorithms)
        return;
    const std::string chosen = algorithm();
    {
        const QSignalBlocker quiet(this);
        clear();
        for (const Algorithm* listed : algorithms)
            addItem(userText(listed->title), QString::fromStdString(listed->name));
        choose(chosen);
    }
    if (algorithm() != chosen)
        emit currentIndexChanged(currentIndex());
}

void LayoutChooser::choose(const std::string& algorithm) {
    const auto indexOf = [this](const std::string& name) {
        return findData(QString::fromStdString(name));
    };
    const int index = indexOf(algorithm);
    setCurrentIndex(index >= 0 ? index
                               : indexOf(reportAlgorithm(AlgorithmKind::Optimal, true).name));
}

QWidget* periodNote(Workspace& workspace) {
    auto* note = new Label({}, Label::Tone::Muted);
    note->setMinimumWidth(1);
    note->hide();
    QObject::connect(&workspace, &Workspace::displayChanged, note, [note, &workspace] {
        const std::optional<int> period = workspace.view().period;
        if (period)
            note->setText(
                Label::tr("For one block of the period “%1”, as chosen on the Compare page.")
                    .arg(userText(workspace.document().scenario().periods[*period].name)));
        note->setVisible(period.has_value());
    });
    return note;
}

QWidget* zoomButtons(Workspace& workspace, const QList<QAction*>& actions) {
    auto* buttons = new QWidget;
    auto* layout = row(buttons, 0, 2);
    for (QAction* action : actions)
        layout->addWidget(toolButton(action));
    QObject::connect(&workspace, &Workspace::viewChanged, buttons,
                     [buttons, &workspace] { buttons->setHidden(workspace.view().presenting); });
    return buttons;
}

} // namespace railway
