#pragma once

#include "widgets/common/controls.h"
#include "widgets/figures/figure.h"
#include "widgets/state/workspace.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QScrollArea;
class QSpinBox;

namespace railway {

/// What the workspace shows now, as a request for a figure of this kind.
FigureRequest requestFor(Workspace& workspace, const FigureKind& kind);

/// Opens an ExportDialog over the widget's window, whose status bar tells what was exported.
void offerExport(Workspace& workspace, std::vector<FigureKind> kinds, const QWidget& from);

/// Chooses a figure and its style beside a live preview, and saves or copies it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    /// The first kind is chosen at the start.
    ExportDialog(Workspace& workspace, std::vector<FigureKind> kinds, QWidget* parent);

signals:
    void exported(const QString& message);

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    QWidget* makeForm();
    const FigureKind& kind() const;
    FigureStyle style() const;
    void offerOptions();
    void make();
    void restyle();
    void preview();
    void save();
    void copy();

    Workspace& workspace_;
    std::vector<FigureKind> kinds_;
    std::optional<Figure> figure_;
    std::vector<Sheet> sheets_;

    QFormLayout* form_ = nullptr;
    QComboBox* kindBox_ = nullptr;
    QWidget* algorithmList_ = nullptr;
    QComboBox* algorithmBox_ = nullptr;
    QComboBox* queryBox_ = nullptr;
    QComboBox* widthBox_ = nullptr;
    QComboBox* formatBox_ = nullptr;
    QCheckBox* gray_ = nullptr;
    QCheckBox* transparent_ = nullptr;
    QCheckBox* heading_ = nullptr;
    QCheckBox* key_ = nullptr;
    QCheckBox* index_ = nullptr;
    QCheckBox* fold_ = nullptr;
    QSpinBox* page_ = nullptr;
    QScrollArea* scroller_ = nullptr;
    Label* picture_ = nullptr;
    QPushButton* saveButton_ = nullptr;
    QPushButton* copyButton_ = nullptr;
    BackgroundJob job_;
};

} // namespace railway
