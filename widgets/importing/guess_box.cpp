#include "widgets/importing/guess_box.h"

namespace railway {

GuessBox::GuessBox(const QString& accessibleName, const QStringList& choices, Choose choose) {
    setAccessibleName(accessibleName);
    setSizeAdjustPolicy(AdjustToMinimumContentsLengthWithIcon);
    setMinimumContentsLength(9);
    addItem(tr("Automatic"));
    addItems(choices);
    connect(this, &QComboBox::activated, this, [this, choose = std::move(choose)](int index) {
        setItemText(0, tr("Automatic"));
        choose(index > 0 ? std::optional(index - 1) : std::nullopt);
    });
}

void GuessBox::setChoices(const QStringList& choices) {
    QStringList present;
    for (int index = 1; index < count(); ++index)
        present << itemText(index);
    if (present == choices)
        return;
    const auto chosen = currentIndex() > 0 ? choices.indexOf(currentText()) : -1;
    model()->removeRows(1, count() - 1);
    addItems(choices);
    setCurrentIndex(static_cast<int>(chosen) + 1);
}

void GuessBox::showGuess(const QString& guess) {
    if (currentIndex() == 0)
        setItemText(0, guess.isEmpty() ? tr("Automatic") : tr("%1 (auto)").arg(guess));
}

} // namespace railway
