#include "widgets/editors/details_dialog.h"

#include "core/io/sql_engines.h"
#include "widgets/common/controls.h"
#include "widgets/common/number_field.h"
#include "widgets/common/text.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPlainTextEdit>

namespace railway {

DetailsDialog::DetailsDialog(Document& document, QWidget* parent)
    : QDialog(parent), document_(document), block_(document.scenario().block),
      notes_(new QPlainTextEdit(QString::fromStdString(document.scenario().notes))) {
    setWindowTitle(tr("Scenario Details"));
    auto* form = new QFormLayout(this);
    notes_->setTabChangesFocus(true);
    form->addRow(tr("&Notes"), notes_);

    addStructure(*form);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &DetailsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    resize(560, 320);
}

void DetailsDialog::addStructure(QFormLayout& form) {
    auto* presets = new QComboBox;
    presets->setObjectName("structurePreset");
    presets->setPlaceholderText(tr("Your own"));
    presets->addItem(tr("The report's neighbor lists"));
    std::vector<Block> blocks{block_};
    blocks[0].edgeBytes = Block().edgeBytes;
    blocks[0].listBytes = Block().listBytes;
    for (const Engine& engine : engines()) {
        presets->addItem(tr("Rows of %1").arg(userText(engine.title)));
        blocks.push_back(engine.rowsOf(block_));
    }
    const auto showPreset = [=, this] {
        const auto found = std::ranges::find(blocks, block_);
        presets->setCurrentIndex(found == blocks.end() ? -1
                                                       : static_cast<int>(found - blocks.begin()));
    };
    showPreset();
    form.addRow(tr("&Structure"), presets);

    const auto addField = [&](const QString& label, const QString& meaning, double Block::*member) {
        auto* field = new NumberField(
            label,
            [=, this](double value) {
                Scenario trial = document_.scenario();
                trial.block = block_;
                trial.block.*member = value;
                QString reason = refusalOf([&] { validate(trial); });
                if (reason.isEmpty())
                    block_.*member = value;
                showPreset();
                return reason;
            },
            8);
        field->setValue(block_.*member);
        connect(presets, &QComboBox::activated, field, [=, this](int preset) {
            block_.*member = blocks[preset].*member;
            field->setValue(block_.*member);
        });
        auto* line = row();
        line->addWidget(field);
        line->addWidget(new Label(meaning, Label::Tone::Muted), 1);
        form.addRow(label, line);
    };
    addField(tr("Bytes an edge"), tr("its timestamp and its neighbor, or all that a row adds"),
             &Block::edgeBytes);
    addField(tr("Bytes a list"), tr("its head vertex and its count"), &Block::listBytes);
}

void DetailsDialog::accept() {
    // Enter both ends a field and presses OK; a refusal must stay to be read.
    if (const auto* refusal = findChild<QLabel*>("refusal"); refusal && refusal->isVisible())
        return;
    document_.apply(tr("Change Details"), [this](Scenario& scenario) {
        scenario.block = block_;
        if (notes_->document()->isModified())
            scenario.notes = notes_->toPlainText().toStdString();
    });
    QDialog::accept();
}

} // namespace railway
