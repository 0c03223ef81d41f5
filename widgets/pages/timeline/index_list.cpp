#include "widgets/pages/timeline/index_list.h"

#include "widgets/common/canvas.h"
#include "widgets/common/controls.h"
#include "widgets/common/table_text.h"
#include "widgets/common/text.h"
#include "widgets/pages/timeline/index_diagram.h"

#include <QAbstractItemDelegate>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QListView>
#include <QScopedValueRollback>

namespace railway {
namespace {

constexpr double listWidth = 250;
constexpr double inset = 4;

/// The entries of a scene, drawn when they are asked for.
class IndexModel : public QAbstractListModel {
public:
    explicit IndexModel(QListView& view) : QAbstractListModel(&view), view_(view) {}

    const TimelineScene& scene() const { return scene_; }

    /// Rows come and go at the end, so that the list stays where it is scrolled to.
    void setScene(TimelineScene scene) {
        const int rows = scene.timeline ? static_cast<int>(scene.outcome()->index.size()) : 0;
        if (rows < rows_) {
            beginRemoveRows({}, rows, rows_ - 1);
            rows_ = rows;
            endRemoveRows();
        }
        scene_ = std::move(scene);
        diagram_.reset();
        if (rows_ > 0)
            emit dataChanged(index(0), index(rows_ - 1));
        if (rows > rows_) {
            beginInsertRows({}, rows_, rows - 1);
            rows_ = rows;
            endInsertRows();
        }
    }

    const IndexDiagram& diagram() const {
        const Theme theme = Theme::of(view_.palette());
        const double width = view_.viewport()->width() / magnification(view_) - 2 * inset;
        if (!diagram_ || width != width_ || theme != theme_)
            diagram_ = std::make_unique<IndexDiagram>(scene_, theme, width, false);
        width_ = width;
        theme_ = theme;
        return *diagram_;
    }

    int rowCount(const QModelIndex& parent = {}) const override {
        return parent.isValid() ? 0 : rows_;
    }

    QVariant data(const QModelIndex& index, int role) const override {
        if (!index.isValid() || (role != Qt::DisplayRole && role != Qt::ToolTipRole))
            return {};
        const QString text = diagram().describe(index.row());
        return role == Qt::ToolTipRole ? plainTooltip(text) : text;
    }

private:
    QListView& view_;
    TimelineScene scene_;
    int rows_ = 0;
    mutable std::unique_ptr<IndexDiagram> diagram_;
    mutable double width_ = 0;
    mutable Theme theme_;
};

class EntryDelegate : public QAbstractItemDelegate {
public:
    EntryDelegate(QListView& view, const IndexModel& model)
        : QAbstractItemDelegate(&view), view_(view), model_(model) {}

    QSize sizeHint(const QStyleOptionViewItem&, const QModelIndex&) const override {
        return QSize(1, qRound(IndexDiagram::plainHeight(false))) * magnification(view_);
    }

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme = Theme::of(view_.palette());
        painter->save();
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect,
                              mix(theme.surface, theme.accent, view_.hasFocus() ? 0.24 : 0.09));
        painter->setRenderHint(QPainter::Antialiasing);
        painter->setOpacity(model_.scene().stale ? 0.3 : 1);
        painter->translate(option.rect.topLeft());
        painter->scale(magnification(view_), magnification(view_));
        painter->translate(inset, 0);
        model_.diagram().paint(*painter, index.row());
        painter->restore();
    }

private:
    QListView& view_;
    const IndexModel& model_;
};

class IndexView : public QListView {
public:
    explicit IndexView(TimelineState& state) : state_(state), model_(new IndexModel(*this)) {
        setObjectName("partitionIndex");
        setAccessibleName(tr("Layout index"));
        setFrameShape(NoFrame);
        setUniformItemSizes(true);
        setVerticalScrollMode(ScrollPerPixel);
        setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
        setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Ignored);
        setModel(model_);
        offerCopying(*this);
        setItemDelegate(new EntryDelegate(*this, *model_));
        connect(&state, &TimelineState::changed, this, &IndexView::follow);
        connect(&state, &TimelineState::selectionChanged, this,
                [this] { scrollTo(currentIndex()); });
        connect(this, &QListView::doubleClicked, this, &IndexView::open);
    }

    QSize sizeHint() const override { return QSize(listWidth, 100) * magnification(*this); }

protected:
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override {
        if (following_)
            return;
        QListView::currentChanged(current, previous);
        if (const std::optional<int> period = firstPeriodOf(current))
            state_.select({Bar::Kind::Period, *period});
    }

    void keyPressEvent(QKeyEvent* event) override {
        if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
            open(currentIndex());
        else
            QListView::keyPressEvent(event);
    }

private:
    std::optional<int> firstPeriodOf(const QModelIndex& entry) const {
        if (!entry.isValid() || !state_.current())
            return std::nullopt;
        return model_->scene().outcome()->index[entry.row()].periods.front();
    }

    void open(const QModelIndex& entry) {
        if (const std::optional<int> period = firstPeriodOf(entry))
            state_.open(*period);
    }

    void follow() {
        const QScopedValueRollback guard(following_, true);
        model_->setScene(state_.scene());
        const std::optional<Bar> selected = state_.selected();
        if (!selected || !selected->isPeriod())
            return;
        for (int row = 0; row < model_->rowCount(); ++row)
            if (std::ranges::count(model_->scene().outcome()->index[row].periods, selected->index))
                selectionModel()->setCurrentIndex(model_->index(row),
                                                  QItemSelectionModel::ClearAndSelect);
    }

    TimelineState& state_;
    IndexModel* model_;
    bool following_ = false;
};

} // namespace

QWidget* indexList(TimelineState& state) {
    auto* count = new Label({}, Label::Tone::Muted);
    count->setObjectName("indexSize");
    QObject::connect(&state, &TimelineState::changed, count, [count, &state] {
        const TimelineScene scene = state.scene();
        const auto entries =
            scene.timeline && !scene.stale ? std::ssize(scene.outcome()->index) : 0;
        count->setText(entries == 0   ? QString()
                       : entries == 1 ? QObject::tr("1 entry")
                                      : QObject::tr("%L1 entries").arg(entries));
    });
    auto* heading = row();
    heading->setContentsMargins(4, 3, 4, 3);
    heading->addWidget(new Label(QObject::tr("Layout index"), Label::Tone::Heading), 1);
    heading->addWidget(count);

    auto* card = new Card;
    auto* layout = column(card, 6, 2);
    layout->addLayout(heading);
    layout->addWidget(new IndexView(state), 1);
    return card;
}

} // namespace railway
