#include "widgets/common/file_dialogs.h"

#include "widgets/common/controls.h"
#include "widgets/common/text.h"

#include <QFileDialog>
#include <QLineEdit>
#include <QListView>
#include <QRegularExpression>
#include <QSettings>

namespace railway {
namespace {

constexpr auto folderKey = "files/folder";

QString run(QFileDialog& dialog) {
    // Qt's own dialog keeps a folder selected that a typed path passed through, and opens that.
    const auto* field = dialog.findChild<QLineEdit*>("fileNameEdit");
    if (auto* list = dialog.findChild<QListView*>("listView"); field && list)
        QObject::connect(field, &QLineEdit::textEdited, list, &QListView::clearSelection);
    if (dialog.exec() != QDialog::Accepted || dialog.selectedFiles().isEmpty())
        return {};
    QString path = dialog.selectedFiles().front();
    QSettings().setValue(folderKey, QFileInfo(path).absolutePath());
    return path;
}

QString fileNameFrom(const QString& text) {
    static const QRegularExpression punctuation(R"([^\p{L}\p{N}]+)");
    const QString name = text.toLower().split(punctuation, Qt::SkipEmptyParts).join('-').left(60);
    return name.isEmpty() ? "untitled" : name;
}

} // namespace

QString askOpenPath(QWidget* parent, const QString& title, const QString& filter) {
    QFileDialog dialog(parent, title, QSettings().value(folderKey).toString(), filter);
    dialog.setFileMode(QFileDialog::ExistingFile);
    return run(dialog);
}

QString askSavePath(QWidget* parent, const QString& title, const QString& suggestion,
                    const QString& typeName, const QString& ending) {
    QFileDialog dialog(parent, title, QSettings().value(folderKey).toString(),
                       typeName + " (*." + ending + ')');
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(ending);
    const bool isPath = QFileInfo(suggestion).isAbsolute() && QFileInfo::exists(suggestion);
    dialog.selectFile(isPath ? suggestion : fileNameFrom(suggestion) + '.' + ending);
    return run(dialog);
}

void showFileWarnings(QWidget* parent, const std::vector<std::string>& warnings) {
    constexpr std::size_t mostShown = 12;
    QStringList lines;
    for (std::size_t i = 0; i < std::min(mostShown, warnings.size()); ++i)
        lines << userText(warnings[i]);
    if (warnings.size() > mostShown)
        lines << QObject::tr("…and more.");
    if (!lines.isEmpty())
        showProblem(parent, QObject::tr("The file was opened, with warnings"), lines.join('\n'));
}

} // namespace railway
