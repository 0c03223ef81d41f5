#pragma once

#include "core/io/sql_engines.h"
#include "widgets/state/workspace.h"

#include <QDialog>

class QComboBox;
class QLineEdit;
class QPlainTextEdit;

namespace railway {

class Label;

/// Shows the SQL script for one algorithm's layout, with what to know before running it, and saves
/// or copies it.
class ScriptDialog : public QDialog {
    Q_OBJECT

public:
    ScriptDialog(Workspace& workspace, const Algorithm& algorithm, QWidget* parent);

private:
    QWidget* makeForm();
    const Engine& engine() const;
    Database database() const;
    /// What has to be typed before there can be a script, or nothing.
    QString missing() const;
    void write();
    void showScript(const std::string& script, const QString& problem = {});
    void useRows();
    void save();
    void copy();
    /// Keeps the names with the scenario, so that they need not be typed again.
    void finish(const Database& typed);

    Workspace& workspace_;
    const Algorithm& algorithm_;
    std::string script_;

    QComboBox* engine_ = nullptr;
    QLineEdit* table_ = nullptr;
    QLineEdit* structure_ = nullptr;
    Label* rows_ = nullptr;
    QPushButton* useRows_ = nullptr;
    Label* joins_ = nullptr;
    QPlainTextEdit* preview_ = nullptr;
    QPushButton* saveButton_ = nullptr;
    QPushButton* copyButton_ = nullptr;
    BackgroundJob job_{BackgroundJob::Priority::Normal};
};

} // namespace railway
