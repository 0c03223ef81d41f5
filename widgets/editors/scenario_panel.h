#pragma once

#include "widgets/common/controls.h"
#include "widgets/editors/list_models.h"
#include "widgets/state/workspace.h"

class QLineEdit;

namespace railway {

/// All the editors of the scenario, beside the pages.
class ScenarioPanel : public Card {
    Q_OBJECT

public:
    explicit ScenarioPanel(Workspace& workspace);

signals:
    void sqlPasted(const QString& text);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void addBlockField(QBoxLayout& line, const QString& label, const QString& name,
                       double Block::*member);
    void follow();

    Workspace& workspace_;
    AttributeModel* attributes_;
    QueryModel* queries_;
    QLineEdit* name_;
    Label* notes_;
    Label* hint_;
};

} // namespace railway
