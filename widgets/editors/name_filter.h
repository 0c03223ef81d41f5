#pragma once

#include <railway/scenario.h>

#include <QLineEdit>

namespace railway {

/// The attributes and query kinds that go with some typed text.
struct Matches {
    std::vector<bool> named{};      ///< The attributes whose own names hold it.
    std::vector<bool> attributes{}; ///< Those, and what is read by query kinds whose names do.
    std::vector<bool> queries{}; ///< Those whose names do, and those that read a named attribute.
};

/// The one filter of both lists. It shows when it is asked for, or when the lists are long.
class NameFilter : public QLineEdit {
    Q_OBJECT

public:
    NameFilter();

    bool active() const { return !text().trimmed().isEmpty(); }
    /// Everything, while nothing is typed.
    Matches matches(const Scenario& scenario) const;
    void setOffered(bool offered);
    void open();

signals:
    /// The keys should go on to the lists.
    void finished();

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void showIfNeeded();

    bool offered_ = false;
};

} // namespace railway
