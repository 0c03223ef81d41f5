#pragma once

#include "widgets/state/document.h"

namespace railway {

/// Whether a file is one to import, rather than to open as a scenario.
bool isForImport(const QString& path);

/// Opens and saves the document, and asks before any work could be lost.
class ScenarioFiles : public QObject {
    Q_OBJECT

public:
    ScenarioFiles(Document& document, QWidget& window) : document_(document), window_(window) {}

    // Each of these returns false if it failed or the user thought better of it.
    bool open(const QString& path);
    bool save();
    bool saveAs();
    /// Offers to save unsaved work.
    bool mayDiscard();

    /// Takes up work that was never saved to its file, if it has one. The digest is that of the
    /// file as the work found it, or empty if that is not known.
    void resume(const Scenario& scenario, const QString& path, const QByteArray& digest);
    /// Of the document's file as it was when last read or written. Empty if that is not known.
    QByteArray digest() const {
        return knownPath_ == document_.path() ? knownDigest_ : QByteArray();
    }

    static QStringList recentPaths();

signals:
    void saved(const QString& path);

private:
    bool write(const QString& path);
    bool mayOverwrite(const QString& path);
    void remember(const QString& path, const std::string& bytes);

    Document& document_;
    QWidget& window_;
    /// The file as it was when last read or written, to notice what others do to it.
    QString knownPath_;
    QByteArray knownDigest_;
};

} // namespace railway
