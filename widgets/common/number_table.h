#pragma once

#include <QTableView>

namespace railway {

/// Small gray titles on the table's own background, aligned as the model says.
QHeaderView* quietHeader(QTableView& table);

/// A read-only table of numbers, which Ctrl+C copies. The first column holds names, and the others
/// are set right.
class NumberTable : public QTableView {
public:
    enum class Tone { Plain, Strong, Muted, Alert, Link };
    struct Cell {
        QString text{};
        Tone tone = Tone::Plain;
        QString tooltip{}; ///< Plain text.
        QString copied{};  ///< For a spreadsheet, where the text would not do.

        bool operator==(const Cell&) const = default;
    };
    using Rows = std::vector<std::vector<Cell>>;

    explicit NumberTable(const QString& accessibleName);

    /// Keeps the scroll position and the current cell while the table's shape stays the same.
    void setContent(const QStringList& titles, Rows rows);
    /// From now on, spare width goes between the columns.
    void spreadColumns() { spreading_ = true; }

protected:
    int sizeHintForColumn(int column) const override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    class Model;

    void fitRows();
    void fitColumns();

    Model* model_;
    bool spreading_ = false;
    int lines_ = 1; ///< In a row.
    int gap_ = 0;
};

} // namespace railway
