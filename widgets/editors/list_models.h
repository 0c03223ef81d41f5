// The scenario's attributes and query kinds as tables. Every change goes through the document.
#pragma once

#include "widgets/state/document.h"

#include <QAbstractTableModel>

namespace railway {

/// Each row starts with a name and a number.
class ListModel : public QAbstractTableModel {
    Q_OBJECT

public:
    enum Column { NameColumn, NumberColumn, FirstOtherColumn };

    explicit ListModel(Document& document);

    Document& document() const { return document_; }
    const Scenario& scenario() const { return *shown_; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;

    /// "Attribute", as in "Remove Attribute".
    virtual QString noun() const = 0;
    /// Keeps the rows listed, in that order. A row listed twice is duplicated under a new name.
    virtual void arrange(Scenario& scenario, const std::vector<int>& order) const = 0;
    virtual void append(Scenario& scenario) const = 0;
    virtual void paste(Scenario& scenario, const QString& text) const = 0;
    virtual QString copy(const std::vector<int>& rows) const = 0;

signals:
    void refused(const QModelIndex& index, const QString& reason);

protected:
    struct Entry {
        const std::string& name;
        double number;
    };

    virtual QSize shapeOf(const Scenario& scenario) const = 0;
    virtual Entry entry(int row) const = 0;
    virtual void setEntry(Scenario& scenario, int row, const Entry& entry) const = 0;
    bool apply(const QModelIndex& index, const QString& undoText, const Document::Edit& edit);

private:
    void follow();

    Document& document_;
    std::shared_ptr<const Scenario> shown_;
};

/// Name, bytes, and a bar of the size.
class AttributeModel : public ListModel {
public:
    using ListModel::ListModel;

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    QString noun() const override { return tr("Attribute"); }
    void arrange(Scenario& scenario, const std::vector<int>& order) const override;
    void append(Scenario& scenario) const override;
    void paste(Scenario& scenario, const QString& text) const override;
    QString copy(const std::vector<int>& rows) const override;

protected:
    QSize shapeOf(const Scenario& scenario) const override;
    Entry entry(int row) const override;
    void setEntry(Scenario& scenario, int row, const Entry& entry) const override;
};

/// Name, weight, a tick for each attribute, the ticked ones by name, and the run.
class QueryModel : public ListModel {
public:
    using ListModel::ListModel;

    int readsColumn() const { return columnCount() - 2; }
    int runColumn() const { return columnCount() - 1; }

    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    QString noun() const override { return tr("Query Kind"); }
    void arrange(Scenario& scenario, const std::vector<int>& order) const override;
    void append(Scenario& scenario) const override;
    void paste(Scenario& scenario, const QString& text) const override;
    QString copy(const std::vector<int>& rows) const override;

protected:
    QSize shapeOf(const Scenario& scenario) const override;
    Entry entry(int row) const override;
    void setEntry(Scenario& scenario, int row, const Entry& entry) const override;

private:
    bool isTick(int column) const { return column >= FirstOtherColumn && column < readsColumn(); }
    QVariant readsData(const QueryKind& query, int role) const;
    QVariant runData(const QueryKind& query, int role) const;
    bool setRun(const QModelIndex& index, const QString& text);
};

} // namespace railway
