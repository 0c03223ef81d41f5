#include "widgets/page/choosers.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"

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

LayoutChooser::LayoutChooser(Workspace& workspace, const QString& name) {
    setObjectName(name);
    setAccessibleName(tr("Layout"));
    const auto add = [this](const Algorithm& algorithm) {
        addItem(userText(algorithm.title), QString::fromStdString(algorithm.name));
    };
    for (const Algorithm& algorithm : algorithms())
        add(algorithm);
    choose({});
    const auto followOwnLayout = [this, add, &workspace] {
        const bool wanted = workspace.document().scenario().ownLayout.has_value();
        const bool listed = count() > std::ssize(algorithms());
        if (wanted && !listed)
            add(ownLayoutAlgorithm());
        if (wanted || !listed)
            return;
        if (algorithm() == ownLayoutAlgorithm().name)
            choose({});
        removeItem(count() - 1);
    };
    connect(&workspace.document(), &Document::changed, this, followOwnLayout);
    followOwnLayout();
}

void LayoutChooser::choose(const std::string& algorithm) {
    const int index = findData(QString::fromStdString(algorithm));
    setCurrentIndex(index >= 0 ? index : findData("optimal-overlapping"));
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

} // namespace railway
