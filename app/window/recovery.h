#pragma once

#include "app/window/scenario_files.h"
#include "widgets/state/background_job.h"
#include "widgets/state/document.h"

#include <QLockFile>
#include <QTimer>

namespace railway {

/// Unsaved work that a program left behind when it was killed. While this object lives, no other
/// program is offered the same work.
class LostWork {
public:
    /// The newest first.
    static std::vector<LostWork> findAll();

    /// Throws InputError if the copy is damaged.
    Scenario scenario() const;
    /// The file that the work belongs to, if any.
    QString path() const;
    /// Of that file as the work found it, or empty.
    QByteArray digest() const;
    QDateTime time() const;
    void discard();

private:
    LostWork(QString stem, std::unique_ptr<QLockFile> lock)
        : stem_(std::move(stem)), lock_(std::move(lock)) {}

    QString stem_;
    std::unique_ptr<QLockFile> lock_;
};

/// Keeps a copy of the document's unsaved work on disk. Each window has a copy of its own, and
/// holds a lock on it that shows the others that it is still alive.
class Recovery : public QObject {
    Q_OBJECT

public:
    Recovery(Document& document, const ScenarioFiles& files);
    /// An orderly end: the user has saved the work or let it go.
    ~Recovery() override;

    /// For work that was just restored: its old copy goes once this window's own is written.
    void takeOver(LostWork lost);

signals:
    void failed(const QString& message);

private:
    void follow();
    void flush();
    void dropTakenOver();

    Document& document_;
    const ScenarioFiles& files_;
    QString stem_;
    QLockFile lock_;
    std::shared_ptr<const Scenario> unsaved_;
    QString path_;
    QByteArray digest_;
    std::optional<LostWork> takenOver_;
    QTimer delay_;
    std::optional<BackgroundJob> job_;
};

} // namespace railway
