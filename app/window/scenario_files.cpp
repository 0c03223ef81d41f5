#include "app/window/scenario_files.h"

#include "core/io/files.h"
#include "core/io/json.h"
#include "widgets/common/controls.h"
#include "widgets/common/file_dialogs.h"
#include "widgets/common/text.h"

#include <railway/scenario_file.h>

#include <QFileInfo>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>

namespace railway {
namespace {

constexpr auto recentKey = "files/recent";
constexpr int mostRecent = 8;
constexpr int mostWarningsShown = 12;

QString listOf(const std::vector<std::string>& warnings) {
    QStringList lines;
    for (int i = 0; i < std::min<int>(mostWarningsShown, std::ssize(warnings)); ++i)
        lines << userText(warnings[i]);
    if (std::ssize(warnings) > mostWarningsShown)
        lines << ScenarioFiles::tr("…and more.");
    return lines.join('\n');
}

} // namespace

bool ScenarioFiles::open(const QString& path) {
    const std::string name = path.toStdString();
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
    const QString fullPath = path == "-" ? QString() : QFileInfo(path).absoluteFilePath();
    // The question may just have saved to this very file.
    if (!fullPath.isEmpty() && fullPath == document_.path() && !load())
        return false;
    document_.reset(std::move(loaded.scenario), fullPath);
    if (!fullPath.isEmpty())
        remember(fullPath, bytes);
    if (!loaded.warnings.empty())
        showProblem(&window_, tr("The file was opened, with warnings"), listOf(loaded.warnings));
    return true;
}

void ScenarioFiles::resume(const Scenario& scenario, const QString& path) {
    document_.reset(scenario, path);
    document_.markUnsaved();
    // What the file held back then is not known, so saving over it asks first.
    knownPath_.clear();
}

bool ScenarioFiles::save() {
    if (document_.path().isEmpty())
        return saveAs();
    return mayOverwrite(document_.path()) && write(document_.path());
}

bool ScenarioFiles::saveAs() {
    const QString suggestion =
        document_.path().isEmpty() ? userText(document_.scenario().name) : document_.path();
    const QString path =
        askSavePath(&window_, tr("Save As"), suggestion, tr("Scenarios"), "railway.json");
    return !path.isEmpty() && write(path);
}

bool ScenarioFiles::mayOverwrite(const QString& path) {
    std::string onDisk;
    const bool readable =
        refusalOf([&] { onDisk = readFile(path.toStdString(), mostJsonBytes); }).isEmpty();
    if (!readable || (path == knownPath_ && onDisk == knownBytes_))
        return true;
    const QString change = path == knownPath_
                               ? tr("%1 has changed on disk since it was opened.")
                               : tr("%1 may have changed on disk since it was opened.");
    QMessageBox box(QMessageBox::Warning, tr("Overwrite the File?"), change.arg(path),
                    QMessageBox::Cancel, &window_);
    box.setTextFormat(Qt::PlainText);
    const auto* overwrite = box.addButton(tr("&Overwrite"), QMessageBox::DestructiveRole);
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == overwrite;
}

bool ScenarioFiles::write(const QString& path) {
    const QString problem =
        refusalOf([&] { saveScenario(document_.scenario(), path.toStdString()); });
    if (!problem.isEmpty()) {
        showProblem(&window_, tr("The scenario was not saved"), problem);
        return false;
    }
    document_.markSaved(path);
    remember(path, scenarioText(document_.scenario()));
    emit saved(path);
    return true;
}

bool ScenarioFiles::mayDiscard() {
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
    return QSettings().value(recentKey).toStringList();
}

void ScenarioFiles::remember(const QString& path, const std::string& bytes) {
    knownPath_ = path;
    knownBytes_ = bytes;
    QStringList recent = QStringList(path) + recentPaths();
    recent.removeDuplicates();
    QSettings().setValue(recentKey, recent.mid(0, mostRecent));
}

} // namespace railway
