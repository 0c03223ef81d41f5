#pragma once

#include <railway/scenario.h>

#include <QObject>
#include <QUndoGroup>
#include <QUndoStack>

#include <functional>
#include <memory>

namespace railway {

/// The open scenario and its history. Every change is an undoable edit that yields a new,
/// immutable and valid scenario.
class Document : public QObject {
    Q_OBJECT

public:
    using Edit = std::function<void(Scenario&)>;

    explicit Document(Scenario scenario);

    const Scenario& scenario() const { return *active().scenario; }
    std::shared_ptr<const Scenario> snapshot() const { return active().scenario; }

    /// Returns why the edit is refused, or nothing if it is made. It may throw InputError itself.
    QString apply(const QString& undoText, const Edit& edit);
    /// The edits between these two calls, such as those of a drag, are undone as one.
    void beginGesture();
    void endGesture() { inGesture_ = false; }
    QUndoGroup& history() { return history_; }

    /// Starts anew on another scenario. The path is empty if it has no file.
    void reset(Scenario scenario, const QString& path = {});
    QString path() const { return active().path; }
    bool modified() const { return !active().undoStack.isClean(); }
    void markSaved(const QString& path);
    /// For a scenario that would be lost on closing, though it was never edited.
    void markUnsaved();

    /// Shows a scratch scenario while the user's own waits, history and all, until giveBack().
    void borrow(Scenario scenario);
    void giveBack();
    bool borrowed() const { return scratch_ != nullptr; }

signals:
    void changed();
    /// Another scenario took this one's place. `changed` follows.
    void replaced();
    /// The path, or whether there is unsaved work.
    void fileStateChanged();

private:
    struct Content {
        std::shared_ptr<const Scenario> scenario;
        QString path;
        QUndoStack undoStack;
    };
    class Change;

    Content& active() const { return scratch_ ? *scratch_ : *own_; }
    std::unique_ptr<Content> makeContent(Scenario scenario, const QString& path);
    void announceReplacement();

    QUndoGroup history_;
    std::unique_ptr<Content> own_;
    std::unique_ptr<Content> scratch_;
    bool inGesture_ = false;
    int gestures_ = 0;
};

/// The message of the InputError that the attempt throws, or nothing if it succeeds.
QString refusalOf(const std::function<void()>& attempt);

} // namespace railway
