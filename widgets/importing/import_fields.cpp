#include "widgets/importing/import_fields.h"

#include "core/io/files.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"

#include <QBoxLayout>
#include <QPushButton>

#include <cmath>

namespace railway {

QWidget* captioned(const QString& caption, QWidget* field) {
    auto* pair = new QWidget;
    auto* label = new Label(caption, Label::Tone::Note);
    label->setWordWrap(false);
    label->setMinimumWidth(0);
    field->setObjectName(caption);
    auto* layout = column(pair, 0, 2);
    layout->addWidget(label);
    layout->addWidget(field);
    return pair;
}

NumberField* wholeNumberField(const QString& accessibleName, int least, int most,
                              const std::function<void(std::optional<int>)>& set) {
    const auto accept = [=](double value) {
        if (value < least || value > most || value != std::floor(value))
            return QObject::tr("a whole number from %1 to %2 is needed")
                .arg(amountText(least), amountText(most));
        set(static_cast<int>(value));
        return QString();
    };
    auto* field = new NumberField(accessibleName, accept, 9);
    field->onCleared([set] { set(std::nullopt); });
    return field;
}

QPushButton* plainButton(const QString& text, const QString& name) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    return button;
}

QString shortName(const ImportSource& source) {
    return userText(sourceName(source.path)).section('/', -1);
}

QStringList userTexts(const std::vector<std::string>& texts) {
    QStringList list;
    for (const std::string& text : texts)
        list << userText(text);
    return list;
}

} // namespace railway
