#include "app/window/recovery.h"

#include "core/io/files.h"
#include "widgets/common/paths.h"

#include <railway/scenario_file.h>

#include <QDateTime>
#include <QDir>
#include <QStandardPaths>
#include <QUuid>

namespace railway {
namespace {

constexpr auto scenarioEnding = ".railway.json";
constexpr auto pathEnding = ".path";
constexpr auto digestEnding = ".digest";
constexpr auto lockEnding = ".lock";
constexpr int delayMilliseconds = 400;

QDir folder() {
    return QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation) + "/recovery";
}

/// However old, a lock is stale only if its process is gone.
bool take(QLockFile& lock) {
    lock.setStaleLockTime(0);
    return lock.tryLock();
}

void removeCopy(const QString& stem) {
    QFile::remove(stem + scenarioEnding);
    QFile::remove(stem + pathEnding);
    QFile::remove(stem + digestEnding);
}

} // namespace

std::vector<LostWork> LostWork::findAll() {
    std::vector<LostWork> found;
    const QStringList patterns{QString("*") + scenarioEnding, QString("*") + lockEnding};
    for (const QFileInfo& file : folder().entryInfoList(patterns, QDir::Files, QDir::Time)) {
        const QString stem = folder().filePath(file.baseName());
        auto lock = std::make_unique<QLockFile>(stem + lockEnding);
        // Taking and releasing a lock with no copy beside it clears it away.
        if (take(*lock) && QFile::exists(stem + scenarioEnding))
            found.push_back({stem, std::move(lock)});
    }
    return found;
}

Scenario LostWork::scenario() const {
    return loadScenario((stem_ + scenarioEnding).toStdString()).scenario;
}

QString LostWork::path() const {
    QFile file(stem_ + pathEnding);
    return file.open(QIODevice::ReadOnly) ? pathFromBytes(file.readAll().toStdString()) : QString();
}

QByteArray LostWork::digest() const {
    QFile file(stem_ + digestEnding);
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QDateTime LostWork::time() const {
    return QFileInfo(stem_ + scenarioEnding).lastModified();
}

void LostWork::discard() {
    removeCopy(stem_);
}

Recovery::Recovery(Document& document, const ScenarioFiles& files)
    : document_(document), files_(files),
      stem_(folder().filePath(QUuid::createUuid().toString(QUuid::Id128))),
      lock_(stem_ + lockEnding), job_(std::in_place) {
    folder().mkpath(".");
    take(lock_);
    delay_.setSingleShot(true);
    delay_.setInterval(delayMilliseconds);
    connect(&delay_, &QTimer::timeout, this, &Recovery::flush);
    connect(&*job_, &BackgroundJob::failed, this, &Recovery::failed);
    connect(&document, &Document::changed, this, &Recovery::follow);
    connect(&document, &Document::fileStateChanged, this, &Recovery::follow);
}

Recovery::~Recovery() {
    job_.reset();
    removeCopy(stem_);
    dropTakenOver();
}

void Recovery::takeOver(LostWork lost) {
    takenOver_ = std::move(lost);
    follow();
    flush();
}

void Recovery::dropTakenOver() {
    if (takenOver_)
        takenOver_->discard();
    takenOver_.reset();
}

void Recovery::follow() {
    if (document_.borrowed())
        return;
    unsaved_ = document_.modified() ? document_.snapshot() : nullptr;
    path_ = document_.path();
    digest_ = files_.digest();
    if (!delay_.isActive())
        delay_.start();
}

void Recovery::flush() {
    delay_.stop();
    if (!job_)
        return;
    job_->start([this, scenario = unsaved_, path = path_, digest = digest_,
                 stem = stem_](const BackgroundJob::Link& link) {
        if (!scenario) {
            removeCopy(stem);
            return;
        }
        writeFile((stem + pathEnding).toStdString(), pathBytes(path));
        writeFile((stem + digestEnding).toStdString(), digest.toStdString());
        saveScenario(*scenario, (stem + scenarioEnding).toStdString());
        link.deliver([this] { dropTakenOver(); });
    });
}

} // namespace railway
