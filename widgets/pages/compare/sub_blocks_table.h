#pragma once

#include "widgets/pages/compare/sub_block_rows.h"

#include <QTableView>

namespace railway {

/// The sub-blocks of one layout: their attributes by name, their bytes, who reads them, and their
/// shares of the I/O.
class SubBlocksTable : public QTableView {
    Q_OBJECT

public:
    enum Column { Number, Attributes, Bytes, Readers, Share, ColumnCount };

    SubBlocksTable();

    /// The answer must be one of the display's, or null.
    void setAnswer(const Display& display, const Answer* answer);
    /// As they are sorted.
    const std::vector<SubBlockRow>& rows() const { return rows_; }
    /// In the viewport.
    QRect chipRect(int row, int chip) const;

    /// These take an index into the layout.
    void light(std::optional<int> subBlock);
    void goTo(int subBlock);

signals:
    void pointed(std::optional<int> subBlock, std::optional<int> attribute);

protected:
    bool viewportEvent(QEvent* event) override;
    void changeEvent(QEvent* event) override;
    void currentChanged(const QModelIndex& current, const QModelIndex& previous) override;
    void focusOutEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    class Model;
    class Delegate;

    Column sortedBy() const;
    void refill();
    void fitColumns();
    /// Returns their heights.
    std::vector<double> placeRows();
    void fitRows();
    const Chip* chipAt(const QPoint& point) const;
    void toggleOpened();

    Model* model_;
    Display display_;
    const Answer* answer_ = nullptr;
    std::vector<SubBlockRow> rows_;
    /// Of each row's chips, in drawing units from the corner of their cell.
    std::vector<std::vector<QRectF>> places_;
    double scale_ = 1; ///< The pixels of a drawing unit in the rows.
    double padding_ = 0;
    double longestReader_ = 0; ///< The width of the longest name that leads a row's readers.
    std::optional<Column> sorting_;
    std::optional<int> lit_;
    bool opened_ = false;
};

} // namespace railway
