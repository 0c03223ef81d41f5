#include "widgets/editors/details_dialog.h"

#include "widgets/common/controls.h"
#include "widgets/common/number_field.h"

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

    const auto addField = [&](const QString& label, const QString& meaning, double Block::*member) {
        auto* field = new NumberField(
            label,
            [this, member](double value) {
                Scenario trial = document_.scenario();
                trial.block.*member = value;
                QString reason = refusalOf([&] { validate(trial); });
                if (reason.isEmpty())
                    block_.*member = value;
                return reason;
            },
            8);
        field->setValue(block_.*member);
        auto* line = row();
        line->addWidget(field);
        line->addWidget(new Label(meaning, Label::Tone::Muted), 1);
        form->addRow(label, line);
    };
    addField(tr("Bytes an edge"), tr("its timestamp and its neighbor"), &Block::edgeBytes);
    addField(tr("Bytes a list"), tr("its head vertex and its count"), &Block::listBytes);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &DetailsDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    resize(560, 320);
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
