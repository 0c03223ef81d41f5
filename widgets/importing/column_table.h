#pragma once

#include "core/import/import.h"

#include <QStandardItemModel>
#include <QTableView>

namespace railway {

/// A line for each column of the file: ticks for its role, its type and size, and its first values.
class ColumnTable : public QTableView {
    Q_OBJECT

public:
    enum Section { Name, Source, Target, Time, Type, Bytes, FirstValue };

    /// The user's edits go into the request.
    explicit ColumnTable(ImportRequest& request);
    void showReport(const ImportReport& report);

signals:
    void edited();

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();
    void fillLine(int line);
    QStandardItem& cell(int line, int section);
    void take(const QStandardItem& item);
    void setRole(int line, Section role, bool on);
    bool setSize(int line, const QString& typed);

    ImportRequest& request_;
    std::vector<ColumnReport> columns_;
    std::vector<std::vector<std::string>> firstRows_;
    Roles roles_;
    QStandardItemModel model_;
    bool filling_ = false;
};

} // namespace railway
