#include "app/window/scenario_files.h"

#include "core/io/files.h"
#include "core/io/json.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/paths.h"
#include "widgets/common/text.h"

#include <railway/scenario_file.h>

#include <QCryptographicHash>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>

#include <algorithm>

namespace railway {
namespace {

constexpr auto recentKey = "files/recent";
constexpr int mostRecent = 8;

QByteArray digestOf(const std::string& bytes) {
    return QCryptographicHash::hash(QByteArrayView(bytes), QCryptographicHash::Sha256).toHex();
}

/// The settings are UTF-8, so any other path is kept in hexadecimal, where it has no leading slash.
QString settingFromPath(const QString& path) {
    return path.isValidUtf16() ? path : QString(QByteArray::fromStdString(pathBytes(path)).toHex());
}

QString pathFromSetting(const QString& setting) {
    return setting.startsWith('/')
               ? setting
               : pathFromBytes(QByteArray::fromHex(setting.toLatin1()).toStdString());
}

/// An edit that is still being typed is work too.
void finishTyping(QWidget& window) {
    const QPointer<QWidget> field = window.focusWidget();
    if (!field || !field->inherits("QLineEdit"))
        return;
    field->clearFocus();
    if (field && field->isVisible())
        field->setFocus();
}

} // namespace

bool isForImport(const QString& path) {
    if (path == "-" || !isRegularFile(pathBytes(path)) ||
        path.endsWith(".railway.json", Qt::CaseInsensitive))
        return false;
    if (!path.endsWith(".json", Qt::CaseInsensitive))
        return true;
    // Edge lists and logs come as JSON too.
    static const QRegularExpression ours(R"("format"\s*:\s*"railway-|"attributes"\s*:\s*\[)");
    QString head;
    refusalOf([&] { head = QString::fromUtf8(openFile(pathBytes(path))->read(1 << 16)); });
    return !head.isEmpty() && !head.contains(ours);
}

bool ScenarioFiles::open(const QString& path) {
    const std::string name = pathBytes(path);
    std::string bytes;
    LoadedScenario loaded;
    const auto load = [&] {
        const QString problem = refusalOf([&] {
            bytes = readFile(name, mostJsonBytes);
            loaded = parseScenario(bytes, sourceName(name));
        });
        if (!problem.isEmpty())
            showProblem(&window_, tr("The file was not opened"), problem);
        return problem.isEmpty();
    };
    if (!load() || !mayDiscard())
        return false;
    // What came through a pipe has no file to go back to.
    const QString fullPath = path != "-" && isRegularFile(name) ? absolutePath(path) : QString();
    // The question may just have saved to this very file.
    if (!fullPath.isEmpty() && fullPath == document_.path() && !load())
        return false;
    document_.reset(std::move(loaded.scenario), fullPath);
    if (!fullPath.isEmpty())
        remember(fullPath, bytes);
    showFileWarnings(&window_, loaded.warnings);
    return true;
}

void ScenarioFiles::resume(const Scenario& scenario, const QString& path,
                           const QByteArray& digest) {
    knownPath_ = digest.isEmpty() ? QString() : path;
    knownDigest_ = digest;
    document_.reset(scenario, path);
    document_.markUnsaved();
}

bool ScenarioFiles::save() {
    finishTyping(window_);
    if (document_.path().isEmpty())
        return saveAs();
    return mayOverwrite(document_.path()) && write(document_.path());
}

bool ScenarioFiles::saveAs() {
    finishTyping(window_);
    // Qt's dialog cannot spell a name that is not UTF-8.
    const bool offerPath = !document_.path().isEmpty() && document_.path().isValidUtf16();
    const QString suggestion = offerPath ? document_.path() : userText(document_.scenario().name);
    const QString path =
        askSavePath(&window_, tr("Save As"), suggestion, tr("Scenarios"), "railway.json");
    return !path.isEmpty() && write(path);
}

bool ScenarioFiles::mayOverwrite(const QString& path) {
    std::string onDisk;
    const bool readable =
        isRegularFile(pathBytes(path)) &&
        refusalOf([&] { onDisk = readFile(pathBytes(path), mostJsonBytes); }).isEmpty();
    if (!readable || (path == knownPath_ && digestOf(onDisk) == knownDigest_))
        return true;
    const QString change = path == knownPath_
                               ? tr("%1 has changed on disk since it was opened.")
                               : tr("%1 may have changed on disk since it was opened.");
    QMessageBox box(QMessageBox::Warning, tr("Overwrite the File?"), change.arg(pathText(path)),
                    QMessageBox::Cancel, &window_);
    box.setTextFormat(Qt::PlainText);
    const auto* overwrite = box.addButton(tr("&Overwrite"), QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == overwrite;
}

bool ScenarioFiles::write(const QString& path) {
    std::string bytes;
    const QString problem = refusalOf([&] {
        bytes = scenarioText(document_.scenario());
        writeFile(pathBytes(path), bytes);
    });
    if (!problem.isEmpty()) {
        showProblem(&window_, tr("The scenario was not saved"), problem);
        return false;
    }
    document_.markSaved(path);
    remember(path, bytes);
    emit saved(path);
    return true;
}

bool ScenarioFiles::mayDiscard() {
    finishTyping(window_);
    document_.giveBack();
    if (!document_.modified())
        return true;
    const QString name = userText(document_.scenario().name).left(80);
    QMessageBox box(QMessageBox::Question, tr("Save Your Changes?"),
                    tr("%1 has changes that are not saved.")
                        .arg(name.isEmpty() ? tr("The scenario") : "“" + name + "”"),
                    QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    box.setTextFormat(Qt::PlainText);
    box.button(QMessageBox::Discard)->setText(tr("&Discard"));
    const int choice = box.exec();
    return choice == QMessageBox::Discard || (choice == QMessageBox::Save && save());
}

QStringList ScenarioFiles::recentPaths() {
    QStringList paths = QSettings().value(recentKey).toStringList();
    std::ranges::transform(paths, paths.begin(), pathFromSetting);
    return paths;
}

void ScenarioFiles::remember(const QString& path, const std::string& bytes) {
    knownPath_ = path;
    knownDigest_ = digestOf(bytes);
    QStringList recent = QStringList(path) + recentPaths();
    recent.removeDuplicates();
    std::ranges::transform(recent, recent.begin(), settingFromPath);
    QSettings().setValue(recentKey, recent.mid(0, mostRecent));
}

} // namespace railway
