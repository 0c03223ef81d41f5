#include "widgets/editors/scenario_panel.h"

#include "core/model/edits.h"
#include "widgets/common/number_field.h"
#include "widgets/common/text.h"
#include "widgets/editors/attribute_table.h"
#include "widgets/editors/device_chooser.h"
#include "widgets/editors/list_editor.h"
#include "widgets/editors/name_filter.h"
#include "widgets/editors/query_matrix.h"

#include <QBoxLayout>
#include <QEvent>

namespace railway {
namespace {

constexpr int longestNotes = 330;
constexpr std::size_t mostRowsWithoutFilter = 24;

/// Two lists, one above the other. Each gets the height that it wants; where they want too much,
/// a short one keeps its rows and the long ones share the rest.
class SharedHeight : public QWidget {
public:
    SharedHeight(QWidget* upper, QWidget* lower) : upper_(upper), lower_(lower) {
        upper->setParent(this);
        lower->setParent(this);
    }

    QSize minimumSizeHint() const override {
        return {200, upper_->minimumSizeHint().height() + gap + lower_->minimumSizeHint().height()};
    }

protected:
    bool event(QEvent* event) override {
        if (event->type() == QEvent::LayoutRequest || event->type() == QEvent::Resize) {
            const int room = height() - gap;
            const int upperHeight =
                std::min(upper_->sizeHint().height(),
                         std::max(room * 42 / 100, room - lower_->sizeHint().height()));
            upper_->setGeometry(0, 0, width(), upperHeight);
            lower_->setGeometry(0, upperHeight + gap, width(), room - upperHeight);
        }
        return QWidget::event(event);
    }

private:
    static constexpr int gap = 8;

    QWidget* upper_;
    QWidget* lower_;
};

QString hintFor(const Scenario& scenario) {
    if (scenario.queries.empty())
        return ScenarioPanel::tr(
            "Add a query kind with +, then tick the attributes that it reads.");
    Layout read;
    for (const QueryKind& query : scenario.queries)
        if (query.weight > 0)
            read.push_back(query.attributes);
    const std::vector<int> unread = attributesOutside(scenario, read);
    QString hint = ScenarioPanel::tr("Point at a query kind to see its reads; click to hold.");
    if (unread.size() == 1)
        hint += ScenarioPanel::tr(" No query reads %1.")
                    .arg(userText(scenario.attributes[unread[0]].name).left(30));
    else if (!unread.empty())
        hint += ScenarioPanel::tr(" %1 attributes are never read.").arg(unread.size());
    return hint;
}

} // namespace

ScenarioPanel::ScenarioPanel(Workspace& workspace)
    : workspace_(workspace), attributes_(new AttributeModel(workspace.document())),
      queries_(new QueryModel(workspace.document())), name_(new QLineEdit),
      notes_(new Label({}, Label::Tone::Note)), hint_(new Label({}, Label::Tone::Note)),
      filter_(new NameFilter), table_(new AttributeTable(workspace, *attributes_)),
      matrix_(new QueryMatrix(workspace, *queries_)) {
    hint_->setObjectName("editorsHint");
    name_->setObjectName("scenarioName");
    name_->setAccessibleName(tr("Scenario name"));
    name_->setPlaceholderText(tr("Untitled scenario"));
    name_->setFrame(false);
    QFont title;
    title.setWeight(QFont::DemiBold);
    title.setPixelSize(fontInfo().pixelSize() * 6 / 5);
    name_->setFont(title);
    name_->installEventFilter(this);
    connect(name_, &QLineEdit::editingFinished, this, [this] {
        if (!name_->isModified())
            return;
        name_->setModified(false);
        workspace_.document().apply(tr("Rename Scenario"), [this](Scenario& scenario) {
            scenario.name = name_->text().trimmed().toStdString();
        });
    });

    auto* layout = column(this, 10, 6);
    layout->addWidget(name_);
    layout->addWidget(notes_);
    auto* block = row();
    layout->addLayout(block);
    block->addWidget(new Label(tr("Block"), Label::Tone::Heading), 1);
    addBlockField(*block, tr("Edges"),
                  tr("The edges in one disk block: the rows, in a plain table"), "edges",
                  &Block::edges);
    addBlockField(*block, tr("Neighbor lists"),
                  tr("The vertices that those edges start from: the rows' distinct sources"),
                  "lists", &Block::lists);
    auto* device = new DeviceChooser(workspace.document());
    layout->addWidget(device);
    connect(device, &DeviceChooser::measureWanted, this, &ScenarioPanel::measureWanted);

    auto* attributeEditor = new ListEditor(tr("Attributes"), *table_, *table_);
    auto* queryEditor = new ListEditor(tr("Query kinds"), matrix_->names(), *matrix_);
    layout->addWidget(filter_);
    layout->addWidget(new SharedHeight(attributeEditor, queryEditor), 1);
    layout->addWidget(hint_);
    // Adopted last, so that the models outlive their views.
    attributes_->setParent(this);
    queries_->setParent(this);

    for (const ListEditor* editor : {attributeEditor, queryEditor}) {
        connect(editor, &ListEditor::sqlPasted, this, &ScenarioPanel::sqlPasted);
        connect(editor, &ListEditor::allRowsWanted, filter_, &NameFilter::clear);
    }
    connect(filter_, &NameFilter::textChanged, this, &ScenarioPanel::filter);
    connect(filter_, &NameFilter::finished, this, &ScenarioPanel::focusFirstMatch);
    connect(&workspace.document(), &Document::replaced, filter_, &NameFilter::clear);
    connect(&workspace.document(), &Document::changed, this, &ScenarioPanel::follow);
    follow();
}

void ScenarioPanel::addBlockField(QBoxLayout& line, const QString& label, const QString& meaning,
                                  const QString& name, double Block::*member) {
    Document& document = workspace_.document();
    auto* field = new NumberField(label, [&document, member](double value) {
        return document.apply(tr("Change Block"),
                              [&](Scenario& scenario) { scenario.block.*member = value; });
    });
    field->setObjectName(name);
    field->setToolTip(meaning);
    const auto show = [&document, field, member] {
        field->setValue(document.scenario().block.*member);
    };
    connect(&document, &Document::changed, field, show);
    show();
    line.addWidget(new Label(label, Label::Tone::Muted));
    line.addWidget(field);
}

void ScenarioPanel::follow() {
    const Scenario& scenario = workspace_.document().scenario();
    const QString name = QString::fromStdString(scenario.name);
    if (!name_->isModified() && name_->text() != name) {
        name_->setText(name);
        name_->setCursorPosition(0);
    }
    name_->setToolTip(plainTooltip(userText(scenario.name)));
    const QString notes = userText(scenario.notes.substr(0, 4000));
    notes_->setText(notes.size() > longestNotes ? notes.left(longestNotes) + "…" : notes);
    notes_->setToolTip(notes.size() > longestNotes ? plainTooltip(notes) : QString());
    notes_->setVisible(!notes.isEmpty());
    filter_->setOffered(scenario.attributes.size() + scenario.queries.size() >
                        mostRowsWithoutFilter);
    if (filter_->active())
        filter();
    else
        hint_->setText(hintFor(scenario));
}

void ScenarioPanel::openFilter() {
    // A field that is out of sight would still take the keys.
    if (isVisible())
        filter_->open();
}

void ScenarioPanel::filter() {
    const Scenario& scenario = attributes_->scenario();
    const Matches matches = filter_->matches(scenario);
    table_->showOnly(matches.attributes);
    matrix_->filter(matches);
    const auto share = [](const std::vector<bool>& shown, const QString& noun) {
        return tr("%L1 of %2")
            .arg(std::ranges::count(shown, true))
            .arg(countText(std::ssize(shown), noun));
    };
    hint_->setText(filter_->active() ? tr("Showing %1 and %2.")
                                           .arg(share(matches.attributes, "attribute"),
                                                share(matches.queries, "query kind"))
                                     : hintFor(scenario));
}

void ScenarioPanel::focusFirstMatch() {
    for (ListView* list : std::initializer_list<ListView*>{table_, &matrix_->names()})
        for (int row = 0; row < list->list().rowCount(); ++row)
            if (!list->isRowHidden(row)) {
                list->setFocus();
                if (filter_->active())
                    list->setCurrentIndex(list->list().index(row, ListModel::NameColumn));
                return;
            }
}

bool ScenarioPanel::eventFilter(QObject* watched, QEvent* event) {
    return watched == name_ && isDocumentUndo(*name_, *event);
}

} // namespace railway
