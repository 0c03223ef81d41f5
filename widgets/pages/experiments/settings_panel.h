#pragma once

#include "widgets/pages/experiments/experiment_state.h"

#include <QWidget>

class QGridLayout;

namespace railway {

/// Every setting of an experiment. One that is refused gets its reason in place.
class SettingsPanel : public QWidget {
public:
    explicit SettingsPanel(ExperimentState& state);

private:
    struct Field;
    using Change = std::function<void(ExperimentSettings&)>;

    void addPresets();
    void addHeading(const QString& text);
    void addSweep(const Parameter& parameter);
    void addWorkload();
    void addSizes();
    void addGenerator();
    /// One or two, side by side.
    void addFields(const std::vector<Field>& fields);
    QWidget* seriesBox(const Series& series);

    void change(QWidget& source, const Change& change);
    /// Calls the function now and after every change.
    void follow(const std::function<void(const ExperimentSettings&)>& show);

    ExperimentState& state_;
    QGridLayout* grid_;
};

} // namespace railway
