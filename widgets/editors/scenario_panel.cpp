#include "widgets/editors/scenario_panel.h"

#include "core/model/edits.h"
#include "widgets/common/number_field.h"
#include "widgets/common/text.h"
#include "widgets/editors/attribute_table.h"
#include "widgets/editors/list_editor.h"
#include "widgets/editors/query_matrix.h"

#include <QBoxLayout>
#include <QEvent>

namespace railway {
namespace {

constexpr int longestNotes = 330;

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
      notes_(new Label({}, Label::Tone::Note)), hint_(new Label({}, Label::Tone::Note)) {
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
        if (name_->isModified())
            workspace_.document().apply(tr("Rename Scenario"), [this](Scenario& scenario) {
                scenario.name = name_->text().trimmed().toStdString();
            });
        name_->setModified(false);
    });

    auto* layout = column(this, 10, 6);
    layout->addWidget(name_);
    layout->addWidget(notes_);
    auto* block = row();
    layout->addLayout(block);
    block->addWidget(new Label(tr("Block"), Label::Tone::Heading), 1);
    addBlockField(*block, tr("Edges"), "edges", &Block::edges);
    addBlockField(*block, tr("Neighbor lists"), "lists", &Block::lists);

    auto* table = new AttributeTable(workspace, *attributes_);
    auto* matrix = new QueryMatrix(workspace, *queries_);
    auto* attributeEditor = new ListEditor(tr("Attributes"), *table, *table);
    auto* queryEditor = new ListEditor(tr("Query kinds"), matrix->names(), *matrix);
    layout->addWidget(new SharedHeight(attributeEditor, queryEditor), 1);
    layout->addWidget(hint_);
    // Adopted last, so that the models outlive their views.
    attributes_->setParent(this);
    queries_->setParent(this);

    for (const ListEditor* editor : {attributeEditor, queryEditor})
        connect(editor, &ListEditor::sqlPasted, this, &ScenarioPanel::sqlPasted);
    connect(&workspace.document(), &Document::changed, this, &ScenarioPanel::follow);
    follow();
}

void ScenarioPanel::addBlockField(QBoxLayout& line, const QString& label, const QString& name,
                                  double Block::*member) {
    Document& document = workspace_.document();
    auto* field = new NumberField(label, [&document, member](double value) {
        return document.apply(tr("Change Block"),
                              [&](Scenario& scenario) { scenario.block.*member = value; });
    });
    field->setObjectName(name);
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
    if (const QString name = QString::fromStdString(scenario.name); name_->text() != name) {
        name_->setText(name);
        name_->setCursorPosition(0);
    }
    name_->setToolTip(plainTooltip(userText(scenario.name)));
    const QString notes = userText(scenario.notes.substr(0, 4000));
    notes_->setText(notes.size() > longestNotes ? notes.left(longestNotes) + "…" : notes);
    notes_->setToolTip(notes.size() > longestNotes ? plainTooltip(notes) : QString());
    notes_->setVisible(!notes.isEmpty());
    hint_->setText(hintFor(scenario));
}

bool ScenarioPanel::eventFilter(QObject* watched, QEvent* event) {
    return watched == name_ && isDocumentUndo(*name_, *event);
}

} // namespace railway
