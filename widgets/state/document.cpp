#include "widgets/state/document.h"

namespace railway {

class Document::Change : public QUndoCommand {
public:
    Change(Document& document, const QString& text, Scenario after)
        : QUndoCommand(text), document_(document), before_(document.snapshot()),
          after_(std::make_shared<const Scenario>(std::move(after))),
          gesture_(document.inGesture_ ? document.gestures_ : -1) {}

    void undo() override { show(before_); }
    void redo() override { show(after_); }
    int id() const override { return gesture_; }

    bool mergeWith(const QUndoCommand* next) override {
        after_ = static_cast<const Change*>(next)->after_;
        setObsolete(*after_ == *before_);
        return true;
    }

private:
    void show(const std::shared_ptr<const Scenario>& scenario) {
        document_.active().scenario = scenario;
        emit document_.changed();
    }

    Document& document_;
    std::shared_ptr<const Scenario> before_;
    std::shared_ptr<const Scenario> after_;
    int gesture_;
};

Document::Document(Scenario scenario) : own_(makeContent(std::move(scenario), {})) {
    history_.setActiveStack(&own_->undoStack);
    connect(&history_, &QUndoGroup::cleanChanged, this, [this] {
        // A stack that is being destroyed leaves the group, which then has no active one.
        if (history_.activeStack())
            emit fileStateChanged();
    });
}

QString Document::apply(const QString& undoText, const Edit& edit) {
    Scenario edited = scenario();
    QString reason = refusalOf([&] {
        edit(edited);
        validate(edited);
    });
    if (reason.isEmpty() && edited != scenario())
        active().undoStack.push(new Change(*this, undoText, std::move(edited)));
    return reason;
}

QString refusalOf(const std::function<void()>& attempt) {
    try {
        attempt();
    } catch (const InputError& error) {
        return QString::fromUtf8(error.what());
    }
    return {};
}

void Document::beginGesture() {
    ++gestures_;
    inGesture_ = true;
}

void Document::reset(Scenario scenario, const QString& path) {
    scratch_.reset();
    own_ = makeContent(std::move(scenario), path);
    announceReplacement();
}

void Document::markSaved(const QString& path) {
    active().path = path;
    active().undoStack.setClean();
    emit fileStateChanged();
}

void Document::markUnsaved() {
    active().undoStack.resetClean();
}

void Document::borrow(Scenario scenario) {
    scratch_ = makeContent(std::move(scenario), {});
    announceReplacement();
}

void Document::giveBack() {
    if (!scratch_)
        return;
    scratch_.reset();
    announceReplacement();
}

std::unique_ptr<Document::Content> Document::makeContent(Scenario scenario, const QString& path) {
    auto content = std::make_unique<Content>();
    content->scenario = std::make_shared<const Scenario>(std::move(scenario));
    content->path = path;
    history_.addStack(&content->undoStack);
    return content;
}

void Document::announceReplacement() {
    endGesture();
    history_.setActiveStack(&active().undoStack);
    emit replaced();
    emit changed();
}

} // namespace railway
