#pragma once

#include "widgets/editors/list_view.h"
#include "widgets/editors/name_filter.h"
#include "widgets/editors/name_tags.h"
#include "widgets/state/workspace.h"

namespace railway {

/// Query kinds against attributes. Where a tick for each does not fit, every query kind lists its
/// attributes by name. It is two tables, as Space and a click mean different things in each.
class QueryMatrix : public QWidget {
    Q_OBJECT

public:
    QueryMatrix(Workspace& workspace, QueryModel& model);

    ListView& names() const { return *names_; }
    int runColumn() const { return model_.runColumn(); }
    bool byName() const { return byName_; }
    /// What the query kind's row lists, with the attributes that are looked for first.
    NameTags tagsOf(int query, const Theme& theme) const;
    void filter(const Matches& matches);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    void shape();
    void shapeColumns();
    int firstShownTick() const;
    /// The weight, or under a device the run.
    int lastNumber() const;
    void toggleHeld(int row);
    bool pickOnKey(const QKeyEvent& key);
    void pickReads(int query, const QString& typed = {});

    Workspace& workspace_;
    QueryModel& model_;
    ListView* names_;
    ListView* ticks_;
    std::vector<bool> sought_;
    bool byName_ = false;
    bool shaping_ = false;
};

} // namespace railway
