#pragma once

#include "core/import/import.h"
#include "widgets/common/controls.h"

class QComboBox;
class QPushButton;

namespace railway {

class ColumnTable;
class GuessBox;
class NumberField;

/// The edge list or the schema, with everything that was guessed about it.
class DataPanel : public Card {
    Q_OBJECT

public:
    /// The user's edits go into the request.
    explicit DataPanel(ImportRequest& request);

    /// Forgets the choices that were made for the file before.
    void setSource(std::optional<ImportSource> source, SourceKind kind);
    void showReport(const ImportReport& report);

signals:
    void edited();
    void fileChosen(const QString& path);
    void samplesWanted();

private:
    QLayout* makeHeading();
    QWidget* makeInvitation();
    QWidget* makeFormatFields();
    QWidget* makeMeasureFields();
    std::optional<ImportSource>& source();
    /// After a change that gives other columns.
    void startColumnsAnew();
    void offerFields();

    ImportRequest& request_;
    Label* fileName_;
    QComboBox* kind_;
    QPushButton* remove_;
    QWidget* invitation_ = nullptr;
    QWidget* formatFields_ = nullptr;
    QWidget* measureFields_ = nullptr;
    GuessBox* encoding_ = nullptr;
    GuessBox* separator_ = nullptr;
    GuessBox* table_ = nullptr;
    GuessBox* decimalMark_ = nullptr;
    GuessBox* times_ = nullptr;
    NumberField* headerLine_ = nullptr;
    std::vector<QWidget*> edgeListFields_; ///< Those that a schema has no use for.
    ColumnTable* columns_;
};

} // namespace railway
