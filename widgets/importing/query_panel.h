#pragma once

#include "core/import/import.h"
#include "widgets/common/controls.h"

class QPlainTextEdit;
class QPushButton;
class QTreeWidget;

namespace railway {

class GuessBox;

/// The queries, typed or from a file, and the query kinds that they make.
class QueryPanel : public Card {
    Q_OBJECT

public:
    /// The user's edits go into the request.
    explicit QueryPanel(ImportRequest& request);

    void setSource(std::optional<ImportSource> source);
    void setText(const QString& sql);
    /// The scenario is null if the import failed.
    void showReport(const ImportReport& report, const Scenario* scenario);

signals:
    void edited();

private:
    QLayout* makeHeading();
    QLayout* makeFields();
    void takeText();
    void showKinds(const std::vector<KindReport>& kinds, const Scenario& scenario);

    ImportRequest& request_;
    Label* fileName_;
    Label* format_;
    QPushButton* remove_;
    QPlainTextEdit* editor_;
    QTreeWidget* kinds_;
    GuessBox* table_ = nullptr;
    GuessBox* count_ = nullptr;
};

/// Text that came from the clipboard or the keyboard, as a source.
ImportSource pastedSource(const QString& sql);

} // namespace railway
