#include "widgets/editors/read_picker.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"

#include <QBoxLayout>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QScreen>

namespace railway {
namespace {

/// Lower is better: the name itself, then one that starts so, then any that holds it.
std::optional<int> rankOf(const QString& name, const QString& typed) {
    const qsizetype place = name.indexOf(typed, 0, Qt::CaseInsensitive);
    if (place < 0)
        return std::nullopt;
    return name == typed ? 0 : name.size() == typed.size() ? 1 : place == 0 ? 2 : 3;
}

} // namespace

ReadPicker::ReadPicker(QueryModel& model, int query, QWidget& parent)
    : QFrame(&parent, Qt::Popup), model_(model), query_(query), field_(new QLineEdit),
      list_(new QListWidget) {
    setObjectName("readPicker");
    setAttribute(Qt::WA_DeleteOnClose);
    setAttribute(Qt::WA_NoMouseReplay);
    setFrameShape(StyledPanel);
    for (const Attribute& attribute : model.scenario().attributes)
        names_ << userText(attribute.name);
    const QString title = tr("%1 reads").arg(userText(model.scenario().queries[query].name));
    auto* heading = new Label(title, Label::Tone::Muted);
    heading->setMinimumWidth(1);
    field_->setAccessibleName(title);
    field_->setPlaceholderText(tr("Type a name; Enter ticks or clears it"));
    field_->installEventFilter(this);
    list_->setAccessibleName(tr("Attributes"));
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setUniformItemSizes(true);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* layout = column(this, 6, 4);
    layout->addWidget(heading);
    layout->addWidget(field_);
    layout->addWidget(list_);

    connect(field_, &QLineEdit::textChanged, this, &ReadPicker::listMatches);
    connect(list_, &QListWidget::clicked, this,
            [this](const QModelIndex& index) { toggle(index.row()); });
    connect(&model, &QueryModel::modelAboutToBeReset, this, &QWidget::close);
    connect(&model.document(), &Document::replaced, this, &QWidget::close);
    model.document().beginGesture();
    listMatches();
}

void ReadPicker::popUp(const QRect& place, const QString& typed) {
    const QRect room = parentWidget()->screen()->availableGeometry();
    resize(std::max(place.width(), 16 * fontMetrics().height()), 16 * fontMetrics().height());
    const bool below = place.bottom() + height() < room.bottom();
    move(std::max(room.left(), std::min(place.left(), room.right() - width())),
         below ? place.bottom() + 1 : std::max(room.top(), place.top() - height()));
    field_->setText(typed);
    show();
    field_->setFocus();
}

QModelIndex ReadPicker::tickOf(int attribute) const {
    return model_.index(query_, ListModel::FirstOtherColumn + attribute);
}

bool ReadPicker::reads(int attribute) const {
    return tickOf(attribute).data(Qt::CheckStateRole).toInt() == Qt::Checked;
}

void ReadPicker::listMatches() {
    const QString typed = field_->text().trimmed();
    std::vector<std::pair<int, int>> ranked;
    for (int attribute = 0; attribute < names_.size(); ++attribute)
        if (const std::optional<int> rank = rankOf(names_[attribute], typed))
            ranked.emplace_back(typed.isEmpty() ? !reads(attribute) : *rank, attribute);
    std::ranges::sort(ranked);
    list_->clear();
    for (const auto& [rank, attribute] : ranked) {
        auto* item = new QListWidgetItem(names_[attribute], list_);
        // A click anywhere on the row ticks it, so the box must not tick itself too.
        item->setFlags(Qt::ItemIsEnabled | Qt::ItemIsSelectable);
        item->setData(Qt::UserRole, attribute);
        item->setCheckState(reads(attribute) ? Qt::Checked : Qt::Unchecked);
    }
    if (!typed.isEmpty())
        list_->setCurrentRow(0);
}

void ReadPicker::toggle(int row) {
    QListWidgetItem& item = *list_->item(row);
    const int attribute = item.data(Qt::UserRole).toInt();
    model_.setData(tickOf(attribute), reads(attribute) ? Qt::Unchecked : Qt::Checked,
                   Qt::CheckStateRole);
    item.setCheckState(reads(attribute) ? Qt::Checked : Qt::Unchecked);
}

void ReadPicker::enter() {
    if (list_->currentRow() >= 0) {
        toggle(list_->currentRow());
        field_->clear();
        return;
    }
    // What matches no one name may be a list of them.
    std::vector<int> listed;
    for (const QString& part : field_->text().split(',', Qt::SkipEmptyParts)) {
        const QString name = part.trimmed();
        const auto rank = [&](const QString& known) { return rankOf(known, name).value_or(9); };
        const auto best = std::ranges::min_element(std::as_const(names_), {}, rank);
        if (rank(*best) <= 1)
            listed.push_back(static_cast<int>(best - names_.cbegin()));
        else if (!name.isEmpty())
            return showRefusal(*field_, field_->rect(),
                               tr("there is no attribute named \"%1\"").arg(name.left(40)));
    }
    for (const int attribute : listed)
        model_.setData(tickOf(attribute), Qt::Checked, Qt::CheckStateRole);
    if (listed.empty())
        close();
    else
        field_->clear();
}

bool ReadPicker::eventFilter(QObject*, QEvent* event) {
    if (event->type() != QEvent::KeyPress)
        return false;
    switch (static_cast<QKeyEvent*>(event)->key()) {
    case Qt::Key_Return:
    case Qt::Key_Enter:
        enter();
        return true;
    case Qt::Key_Up:
    case Qt::Key_Down:
    case Qt::Key_PageUp:
    case Qt::Key_PageDown:
        QCoreApplication::sendEvent(list_, event);
        return true;
    default:
        return false;
    }
}

void ReadPicker::hideEvent(QHideEvent*) {
    model_.document().endGesture();
}

} // namespace railway
