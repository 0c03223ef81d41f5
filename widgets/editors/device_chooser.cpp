#include "widgets/editors/device_chooser.h"

#include "core/model/devices.h"
#include "widgets/common/controls.h"
#include "widgets/common/device_text.h"
#include "widgets/common/number_field.h"
#include "widgets/common/text.h"

#include <QBoxLayout>
#include <QComboBox>

namespace railway {
namespace {

constexpr auto customKey = "custom";
constexpr auto measureKey = "measure";

/// Without the dust that a change of unit leaves, which would show in the field and in the file.
double tidy(double value) {
    return QString::number(value, 'g', 14).toDouble();
}

} // namespace

DeviceChooser::DeviceChooser(Document& document)
    : document_(document), box_(new QComboBox), runLabel_(new Label(tr("Run"), Label::Tone::Muted)),
      speeds_(new QWidget),
      bytesOnly_(
          new Label(tr("Requests are not counted; choose a device for that."), Label::Tone::Note)) {
    box_->setObjectName("device");
    box_->setAccessibleName(tr("Device"));
    box_->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box_->setMinimumContentsLength(6);
    box_->addItem(tr("Bytes only"), QString::fromStdString(std::string(noDevice)));
    for (const auto& [key, device] : devicePresets()) {
        box_->addItem(userText(device.name), QString::fromStdString(key));
        box_->setItemData(box_->count() - 1, speedsText(device), Qt::ToolTipRole);
    }
    box_->addItem(tr("Custom"), customKey);
    box_->insertSeparator(box_->count());
    box_->addItem(tr("Measure this disk…"), measureKey);
    connect(box_, &QComboBox::activated, this, &DeviceChooser::choose);

    run_ = new NumberField(tr("Run"), [this](double run) {
        return document_.apply(tr("Change Run"), [run](Scenario& scenario) {
            if (scenario.device)
                scenario.device->run = run;
        });
    });
    run_->setObjectName("run");
    run_->setToolTip(plainTooltip(runMeaning()));
    bytesOnly_->setObjectName("bytesOnly");

    auto* choice = row();
    choice->addWidget(new Label(tr("Device"), Label::Tone::Heading));
    choice->addWidget(box_, 1);
    choice->addWidget(runLabel_);
    choice->addWidget(run_);
    auto* speeds = row(speeds_);
    speeds->addStretch();
    speeds->addWidget(
        speedField("latency", tr("Latency in milliseconds"), &Device::latency, 1e-3,
                   tr("a request takes from 0 to %L1 ms").arg(1e3 * limits::latency, 0, 'f', 0)));
    speeds->addWidget(new Label(tr("ms a request"), Label::Tone::Muted));
    speeds->addWidget(speedField(
        "bandwidth", tr("Bandwidth in megabytes a second"), &Device::bandwidth, 1e6,
        tr("the bandwidth lies between 1 B/s and %1/s").arg(bytesText(limits::bandwidth))));
    speeds->addWidget(new Label(tr("MB/s"), Label::Tone::Muted));
    auto* layout = column(this, 0, 3);
    layout->addLayout(choice);
    layout->addWidget(speeds_);
    layout->addWidget(bytesOnly_);

    connect(&document, &Document::replaced, this, [this] { lastRun_ = 1; });
    connect(&document, &Document::changed, this, &DeviceChooser::follow);
    follow();
}

NumberField* DeviceChooser::speedField(const QString& name, const QString& title,
                                       double Device::*member, double unit, const QString& range) {
    const auto accept = [=, this](double value) {
        const QString reason = document_.apply(tr("Change Device"), [&](Scenario& scenario) {
            std::optional<Device>& device = scenario.device;
            if (!device || (*device).*member == tidy(value * unit))
                return;
            if (presetOf(*device))
                device->name.clear();
            (*device).*member = tidy(value * unit);
        });
        // The scenario's own reason is in seconds and bytes.
        return reason.isEmpty() ? reason : range;
    };
    auto* field = new NumberField(title, accept, 6);
    field->setObjectName(name);
    const auto show = [=, this] {
        if (const std::optional<Device>& device = document_.scenario().device)
            field->setValue(tidy((*device).*member / unit));
    };
    connect(&document_, &Document::changed, field, show);
    show();
    return field;
}

void DeviceChooser::choose(int index) {
    const QString key = box_->itemData(index).toString();
    if (key != measureKey)
        document_.apply(tr("Change Device"), [&](Scenario& scenario) {
            std::optional<Device> device =
                key == customKey ? scenario.device : deviceNamed(key.toStdString());
            if (key == customKey && (!device || presetOf(*device))) {
                device = device ? device : deviceNamed("sata-ssd");
                device->name.clear();
            }
            if (device)
                device->run = lastRun_;
            setDevice(scenario, std::move(device));
        });
    follow();
    if (key == measureKey)
        emit measureWanted();
}

void DeviceChooser::follow() {
    const std::optional<Device>& device = document_.scenario().device;
    const DevicePreset* preset = device ? presetOf(*device) : nullptr;
    const int custom = box_->findData(customKey);
    box_->setItemText(custom, device && !preset && !device->name.empty()
                                  ? userText(device->name).left(60)
                                  : tr("Custom"));
    box_->setCurrentIndex(!device  ? 0
                          : preset ? box_->findData(QString::fromStdString(preset->key))
                                   : custom);
    if (device) {
        lastRun_ = device->run;
        run_->setValue(device->run);
    }
    for (QWidget* widget : std::initializer_list<QWidget*>{runLabel_, run_, speeds_})
        widget->setVisible(device.has_value());
    bytesOnly_->setVisible(!device);
}

} // namespace railway
