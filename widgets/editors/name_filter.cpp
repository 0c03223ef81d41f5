#include "widgets/editors/name_filter.h"

#include "widgets/common/text.h"

#include <QKeyEvent>

namespace railway {

NameFilter::NameFilter() {
    setObjectName("filter");
    setAccessibleName(tr("Filter attributes and query kinds"));
    setPlaceholderText(tr("Filter both lists (Ctrl+F)"));
    setClearButtonEnabled(true);
    connect(this, &QLineEdit::textChanged, this, &NameFilter::showIfNeeded);
    hide();
}

Matches NameFilter::matches(const Scenario& scenario) const {
    const QString typed = text().trimmed();
    const auto isNamed = [&](const std::string& name) {
        return typed.isEmpty() || userText(name).contains(typed, Qt::CaseInsensitive);
    };
    Matches found;
    for (const Attribute& attribute : scenario.attributes)
        found.named.push_back(isNamed(attribute.name));
    found.attributes = found.named;
    for (const QueryKind& query : scenario.queries) {
        const bool named = isNamed(query.name);
        found.queries.push_back(
            named || std::ranges::any_of(query.attributes, [&](int a) { return found.named[a]; }));
        if (named && !typed.isEmpty())
            for (const int attribute : query.attributes)
                found.attributes[attribute] = true;
    }
    return found;
}

void NameFilter::setOffered(bool offered) {
    offered_ = offered;
    showIfNeeded();
}

void NameFilter::open() {
    show();
    setFocus();
    selectAll();
}

void NameFilter::showIfNeeded() {
    setVisible(offered_ || hasFocus() || !text().isEmpty());
}

bool NameFilter::event(QEvent* event) {
    // What is typed here is no edit, so these keys stay with the document.
    if (event->type() == QEvent::ShortcutOverride &&
        (static_cast<QKeyEvent*>(event)->matches(QKeySequence::Undo) ||
         static_cast<QKeyEvent*>(event)->matches(QKeySequence::Redo)))
        return false;
    return QLineEdit::event(event);
}

void NameFilter::keyPressEvent(QKeyEvent* event) {
    const int key = event->key();
    if (key == Qt::Key_Escape)
        clear();
    else if (key != Qt::Key_Down && key != Qt::Key_Return && key != Qt::Key_Enter)
        return QLineEdit::keyPressEvent(event);
    emit finished();
    showIfNeeded();
}

} // namespace railway
