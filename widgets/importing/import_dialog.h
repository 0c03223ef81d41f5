#pragma once

#include "core/import/import.h"
#include "widgets/state/background_job.h"
#include "widgets/state/document.h"

#include <QDialog>
#include <QElapsedTimer>
#include <QTimer>

class QProgressBar;
class QPushButton;

namespace railway {

class DataPanel;
class Label;
class QueryPanel;
class RemarkList;

/// What the user brought along. Both may be empty.
struct ImportInput {
    QStringList paths{};
    QString sql{};
};

/// Previews an import while the user corrects its guesses. It ends with a new scenario, or with
/// more query kinds in the open one.
class ImportDialog : public QDialog {
    Q_OBJECT

public:
    /// Makes a new scenario the open one. Returns false if the user chooses to keep the old.
    using Adopt = std::function<bool(const Scenario&)>;

    ImportDialog(Document& document, const ImportInput& input, Adopt adopt, QWidget* parent);

    /// Whether what is shown may be about to change.
    bool busy() const { return sorter_.running() || job_.running() || pause_.isActive(); }

public slots:
    void accept() override;
    /// Stops a full import that is under way, or else closes.
    void reject() override;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    struct Outcome {
        ImportReport report{};
        std::optional<Scenario> scenario{};
        Remarks problems{};
    };

    QLayout* makeFooter();
    void receive(const ImportInput& input, bool asData = false);
    void place(const ImportSource& source, SourceKind kind);
    void noteEdit();
    void start(bool preview);
    void showProgress(const QString& step, double share);
    void finish(Outcome outcome);
    void showOutcome();
    void commit(const Scenario& scenario);
    bool addsToOpenScenario() const { return !request_.edges && !request_.schema; }

    Document& document_;
    Adopt adopt_;
    ImportRequest request_;
    Outcome outcome_;
    Remarks unusedFiles_;
    bool importing_ = false;

    DataPanel* data_;
    QueryPanel* queries_;
    RemarkList* remarks_;
    Label* status_;
    QProgressBar* progress_;
    QPushButton* importButton_ = nullptr;
    QPushButton* cancelButton_ = nullptr;

    QTimer pause_;
    QElapsedTimer sinceStart_;
    BackgroundJob sorter_;
    BackgroundJob job_;
};

} // namespace railway
