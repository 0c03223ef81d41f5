#include "widgets/pages/compare/run_view.h"

#include "core/model/devices.h"
#include "widgets/common/controls.h"
#include "widgets/common/device_text.h"
#include "widgets/common/number_table.h"
#include "widgets/common/text.h"

#include <QBoxLayout>

#include <algorithm>

namespace railway {
namespace {

using Cell = NumberTable::Cell;
using Tone = NumberTable::Tone;

/// The scenario's own comes first.
std::vector<Device> devicesFor(const Scenario& scenario) {
    std::vector<Device> devices;
    if (scenario.device)
        devices.push_back(*scenario.device);
    for (const DevicePreset& preset : devicePresets())
        if (!scenario.device || presetOf(*scenario.device) != &preset)
            devices.push_back(preset.device);
    return devices;
}

Cell cellOf(std::optional<double> run, const Device& device, bool own) {
    if (!run)
        return {Label::tr("never"), Tone::Muted, Label::tr("It reads no fewer bytes.")};
    const QString shortest = QLocale().toString(*run, 'f', 0);
    return {*run == 1 ? Label::tr("any") : shortest, own ? Tone::Strong : Tone::Plain,
            Label::tr("At %1, it is faster if every query kind has a run of %2 or more.")
                .arg(speedsText(device), shortest)};
}

class RunView : public QWidget {
public:
    explicit RunView(Workspace& workspace) : workspace_(workspace) {
        table_->setObjectName("shortestRuns");
        column(this)->addWidget(table_);
        connect(&workspace, &Workspace::displayChanged, this, &RunView::follow);
        connect(&job_, &BackgroundJob::finished, this, [this] {
            staleTimer_.set(false);
            follow();
        });
    }

protected:
    void showEvent(QShowEvent*) override { follow(); }

private:
    struct Held {
        const Algorithm* algorithm;
        std::optional<Layout> layout; ///< Nothing while it is hidden or not found.

        bool operator==(const Held&) const = default;
    };

    void follow() {
        const Display display = workspace_.display();
        if (!isVisible() || !display.comparison)
            return;
        table_->setEnabled(!workspace_.stale() && !staleTimer_.stale());
        std::vector<Held> held;
        for (const Answer* answer : display.answers())
            if (answer->algorithm != &standardAlgorithm())
                held.push_back({answer->algorithm, display.reveals(*answer)
                                                       ? std::optional(answer->result.layout)
                                                       : std::nullopt});
        if (held == held_ && scenario_ == display.comparison->scenario)
            return;
        held_ = std::move(held);
        scenario_ = display.comparison->scenario;
        staleTimer_.await();
        job_.start([this, held = held_, scenario = scenario_](const BackgroundJob::Link& link) {
            work(*scenario, held, link);
        });
    }

    void work(Scenario scenario, const std::vector<Held>& held, const BackgroundJob::Link& link) {
        const bool hasOwn = scenario.device.has_value();
        QStringList titles{tr("The shortest run that\nbeats the single block")};
        NumberTable::Rows rows;
        for (const Held& one : held)
            rows.push_back({{userText(one.algorithm->title)}});
        for (const Device& device : devicesFor(scenario)) {
            const bool own = hasOwn && titles.size() == 1;
            titles << (own ? tr("This\ndevice") : userText(device.name).replace(' ', '\n'));
            scenario.device = device;
            for (std::size_t i = 0; i < held.size(); ++i)
                if (const std::optional<Layout>& layout = held[i].layout)
                    rows[i].push_back(
                        cellOf(shortestWinningRun(scenario, *layout, link.stop()), device, own));
                else
                    rows[i].push_back({"–", Tone::Muted});
        }
        link.deliver([=, this] { table_->setContent(titles, rows); });
    }

    Workspace& workspace_;
    NumberTable* table_ = new NumberTable(tr("The shortest run that beats the single block"));
    std::shared_ptr<const Scenario> scenario_;
    std::vector<Held> held_;
    StaleTimer staleTimer_{[this] { follow(); }};
    BackgroundJob job_;
};

} // namespace

QWidget* runView(Workspace& workspace) {
    return new RunView(workspace);
}

} // namespace railway
