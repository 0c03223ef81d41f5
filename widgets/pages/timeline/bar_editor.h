#pragma once

#include "widgets/common/controls.h"
#include "widgets/pages/timeline/timeline_state.h"

class QPushButton;

namespace railway {

class NumberField;
class TextField;

/// The selected period or time range as fields to type in, and what it comes to.
class BarEditor : public Card {
public:
    explicit BarEditor(TimelineState& state);

private:
    using PeriodEdit = std::function<void(Period&)>;

    /// Each returns why the edit is refused, or nothing.
    QString editPeriod(const QString& undoText, const PeriodEdit& edit);
    QString setBound(bool start, const QString& text);

    NumberField* shapeField(const QString& name, const QString& title,
                            std::optional<double> Period::*value);
    void follow();
    void showPeriod(const Scenario& scenario, int index);

    TimelineState& state_;
    Label* heading_;
    TextField* name_;
    TextField* from_;
    TextField* to_;
    QWidget* shape_;
    NumberField* blocks_;
    NumberField* edges_;
    NumberField* lists_;
    QPushButton* open_;
    Label* summary_;
};

} // namespace railway
