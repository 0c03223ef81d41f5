#pragma once

#include "widgets/common/controls.h"
#include "widgets/editors/list_models.h"
#include "widgets/state/workspace.h"

class QLineEdit;

namespace railway {

class AttributeTable;
class NameFilter;
class QueryMatrix;

/// All the editors of the scenario, beside the pages.
class ScenarioPanel : public Card {
    Q_OBJECT

public:
    explicit ScenarioPanel(Workspace& workspace);

    void openFilter();

signals:
    void sqlPasted(const QString& text);
    void measureWanted();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addBlockField(QBoxLayout& line, const QString& label, const QString& meaning,
                       const QString& name, double Block::*member);
    void follow();
    void filter();
    void focusFirstMatch();

    Workspace& workspace_;
    AttributeModel* attributes_;
    QueryModel* queries_;
    QLineEdit* name_;
    Label* notes_;
    Label* hint_;
    NameFilter* filter_;
    AttributeTable* table_;
    QueryMatrix* matrix_;
};

} // namespace railway
