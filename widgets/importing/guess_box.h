#pragma once

#include <QComboBox>

#include <functional>
#include <optional>

namespace railway {

/// A choice whose first entry leaves it to the importer, and says what that made of it.
class GuessBox : public QComboBox {
public:
    /// Gets the index among the choices, or nothing for the guess.
    using Choose = std::function<void(std::optional<int>)>;

    GuessBox(const QString& accessibleName, const QStringList& choices, Choose choose);

    /// Keeps the user's choice if it is still among them.
    void setChoices(const QStringList& choices);
    /// Empty if there is no guess. It is ignored while the user's own choice stands.
    void showGuess(const QString& guess);
};

} // namespace railway
