#pragma once

#include <QDialog>

class QListWidget;
class QTextBrowser;

namespace railway {

/// The pages of resources/docs, with their list beside them.
class ManualWindow : public QDialog {
    Q_OBJECT

public:
    explicit ManualWindow(QWidget* parent);

    void showPage(const QString& file);

private:
    void tidy();

    QListWidget* contents_;
    QTextBrowser* browser_;
};

} // namespace railway
