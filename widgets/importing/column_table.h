#pragma once

#include "core/import/import.h"

#include <QStandardItemModel>
#include <QTableView>

namespace railway {

/// A line for each column of the file: ticks for its role, its type and size, and its first values.
/// The attributes that the user adds come last.
class ColumnTable : public QTableView {
    Q_OBJECT

public:
    enum Section { Name, Source, Target, Time, Type, Bytes, FirstValue };

    /// The user's edits go into the request.
    explicit ColumnTable(ImportRequest& request);
    void showReport(const ImportReport& report);
    /// Opens its name for typing.
    void addAttribute();

signals:
    void edited();

protected:
    void changeEvent(QEvent* event) override;

private:
    void fill();
    void fillLine(int line);
    void fillAddedLine(int line, const Attribute& added);
    void showText(int line, int section, const QString& text, const QColor& color);
    QStandardItem& cell(int line, int section);
    void take(const QStandardItem& item);
    void setRole(int line, Section role, bool on);
    bool setAddedName(int line, const QString& typed);
    bool setSize(int line, const QString& typed);
    std::vector<std::string> names() const;

    ImportRequest& request_;
    std::vector<ColumnReport> columns_;
    std::vector<std::vector<std::string>> firstRows_;
    Roles roles_;
    RoleCandidates candidates_;
    QStandardItemModel model_;
    bool filling_ = false;
};

} // namespace railway
