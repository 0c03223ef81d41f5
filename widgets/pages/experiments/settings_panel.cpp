#include "widgets/pages/experiments/settings_panel.h"

#include "core/io/number_list.h"
#include "widgets/common/controls.h"
#include "widgets/common/number_field.h"
#include "widgets/common/text.h"
#include "widgets/common/text_field.h"
#include "widgets/state/document.h"

#include <QCheckBox>
#include <QComboBox>
#include <QGridLayout>

#include <cmath>

namespace railway {
namespace {

using Settings = ExperimentSettings;
using Numbers = std::vector<double>;

constexpr int columns = 4;

bool decimalComma() {
    return QLocale().decimalPoint() == ',';
}

/// Numbers typed in the user's locale.
class ListField : public TextField {
public:
    ListField(const QString& name, const QString& accessibleName,
              const std::function<QString(const Numbers&)>& accept)
        : TextField(name, accessibleName, [accept](const QString& text) {
              // Semicolons between the numbers leave the commas for their decimals.
              const bool comma = decimalComma() || text.contains(';');
              Numbers parsed;
              const QString unreadable =
                  refusalOf([&] { parsed = parseNumberList(text.toStdString(), comma); });
              return unreadable.isEmpty() ? accept(parsed) : unreadable;
          }) {
        setToolTip(
            plainTooltip(accessibleName + tr(".\nThree dots go on in even steps: 2, 4 ... 16")));
    }

    const Numbers& numbers() const { return numbers_; }
    void setNumbers(const Numbers& numbers) {
        numbers_ = numbers;
        setValue(QString::fromStdString(numberListText(numbers, decimalComma())));
    }

private:
    Numbers numbers_;
};

/// Null values switch the sweep off.
void setSweep(Settings& settings, const std::string& name, const Numbers* values) {
    std::erase_if(settings.sweeps, [&](const Sweep& sweep) { return sweep.parameter == name; });
    if (values)
        settings.sweeps.push_back({name, *values});
    std::ranges::sort(settings.sweeps, {},
                      [](const Sweep& sweep) { return &parameterNamed(sweep.parameter); });
}

void setSeries(Settings& settings, const std::string& name, bool on) {
    std::erase(settings.series, name);
    if (on)
        settings.series.push_back(name);
    std::ranges::sort(settings.series, {},
                      [](const std::string& series) { return &seriesNamed(series); });
}

} // namespace

struct SettingsPanel::Field {
    /// `place` finds the number within the settings.
    template <typename Place>
    Field(QString name, QString label, QString meaning, Place place, double step = 1)
        : name(std::move(name)), label(std::move(label)), meaning(std::move(meaning)), step(step) {
        using Number = std::remove_pointer_t<decltype(place(std::declval<Settings&>()))>;
        whole = std::is_integral_v<Number>;
        get = [place](const Settings& settings) { return static_cast<double>(*place(settings)); };
        set = [place](Settings& settings, double value) {
            *place(settings) = static_cast<Number>(value);
        };
    }

    QString name;
    QString label;
    QString meaning;
    double step;
    bool whole;
    std::function<double(const Settings&)> get;
    std::function<void(Settings&, double)> set;
};

SettingsPanel::SettingsPanel(ExperimentState& state) : state_(state), grid_(new QGridLayout) {
    grid_->setHorizontalSpacing(6);
    grid_->setVerticalSpacing(2);
    grid_->setColumnStretch(2, 1);
    auto* layout = column(this, 0, 0);
    layout->addLayout(grid_);

    addPresets();
    addFields({{"runs", tr("Runs a point"), tr("The random workloads at each point"),
                [](auto& all) { return &all.runs; }},
               {"seed", tr("Seed"), tr("The seed. The same one gives the same workloads"),
                [](auto& all) { return &all.seed; }}});
    addFields({{"runTimeLimit", tr("Time limit (s)"),
                tr("The time limit for each algorithm in each run, in seconds"),
                [](auto& all) { return &all.timeLimit; }}});
    addHeading(tr("Sweeps"));
    for (const Parameter& parameter : parameters())
        addSweep(parameter);
    addHeading(tr("Workload, where not swept"));
    addWorkload();
    addHeading(tr("Algorithms"));
    for (const Series& series : allSeries())
        layout->addWidget(seriesBox(series));
    layout->addStretch();
}

void SettingsPanel::addPresets() {
    const std::vector<Settings> presets{reportEvaluation(), {.sweeps = furtherSweeps()}};
    auto* box = new QComboBox;
    box->setObjectName("preset");
    box->setAccessibleName(tr("Start from"));
    box->addItems({tr("The report's evaluation"), tr("Beyond the report")});
    box->setPlaceholderText(tr("Your own settings"));
    grid_->addWidget(box, 0, 0, 1, columns);
    connect(box, &QComboBox::activated, this, [=, this](int index) {
        change(*box, [&](Settings& settings) { settings = presets[index]; });
    });
    follow([=](const Settings& settings) {
        const auto found = std::ranges::find(presets, settings);
        box->setCurrentIndex(found == presets.end() ? -1
                                                    : static_cast<int>(found - presets.begin()));
    });
}

void SettingsPanel::addHeading(const QString& text) {
    auto* heading = new Label(text, Label::Tone::Heading);
    heading->setContentsMargins(0, 5, 0, 1);
    grid_->addWidget(heading, grid_->rowCount(), 0, 1, columns);
}

void SettingsPanel::addSweep(const Parameter& parameter) {
    const std::string& name = parameter.name;
    const QString title = userText(parameter.title);
    auto* box = new QCheckBox(title);
    box->setObjectName(userText("sweep-" + name));
    box->setAccessibleName(tr("Sweep: %1").arg(title));
    auto* field = new ListField(
        userText("values-" + name), tr("The values of the sweep: %1").arg(title),
        [=, this](const Numbers& values) {
            return state_.changeSettings([&](Settings& all) { setSweep(all, name, &values); });
        });
    field->setNumbers(parameter.usualValues);
    const int line = grid_->rowCount();
    grid_->addWidget(box, line, 0);
    grid_->addWidget(field, line, 1, 1, columns - 1);

    connect(box, &QCheckBox::clicked, this, [=, this](bool on) {
        change(*box, [&](Settings& all) { setSweep(all, name, on ? &field->numbers() : nullptr); });
    });
    follow([=](const Settings& settings) {
        const auto found = std::ranges::find(settings.sweeps, name, &Sweep::parameter);
        box->setChecked(found != settings.sweeps.end());
        if (box->isChecked())
            field->setNumbers(found->values);
    });
}

void SettingsPanel::addWorkload() {
    addFields({{"attributes", tr("Attributes"), tr("The number of attributes"),
                [](auto& all) { return &all.workload.attributes; }},
               {"queryKinds", tr("Query kinds"), tr("The number of query kinds"),
                [](auto& all) { return &all.workload.queryKinds; }}});
    addFields(
        {{"queryLength", tr("Query length"), tr("The mean number of attributes in a query"),
          [](auto& all) { return &all.workload.queryLengthMean; }},
         {"queryLengthDeviation", tr("Deviation"), tr("The standard deviation of the query length"),
          [](auto& all) { return &all.workload.queryLengthDeviation; }}});
    addSizes();
    addFields({{"sizeExponent", tr("Zipf of sizes"),
                tr("The Zipf exponent z of the sizes: the i-th is drawn in proportion to i^−z"),
                [](auto& all) { return &all.workload.sizeExponent; }, 0.1},
               {"weightExponent", tr("Zipf of weights"),
                tr("The Zipf exponent z of the weights: the i-th query kind weighs i^−z"),
                [](auto& all) { return &all.workload.weightExponent; }, 0.1}});
    addFields({{"blockEdges", tr("Block edges"), tr("The edges in a block"),
                [](auto& all) { return &all.workload.block.edges; }},
               {"blockLists", tr("Neighbor lists"), tr("The neighbor lists in a block"),
                [](auto& all) { return &all.workload.block.lists; }}});
    addFields({{"edgeBytes", tr("Bytes an edge"), tr("The bytes of graph structure for each edge"),
                [](auto& all) { return &all.workload.block.edgeBytes; }},
               {"listBytes", tr("Bytes a list"), tr("The bytes of graph structure for each list"),
                [](auto& all) { return &all.workload.block.listBytes; }}});
    addFields({{"budget", tr("Budget α"), tr("The storage budget α"),
                [](auto& all) { return &all.workload.alpha; }, 0.25}});
    addGenerator();
}

/// It shares the last line of fields.
void SettingsPanel::addGenerator() {
    auto* box = new QCheckBox(tr("Authors' generator"));
    box->setObjectName("authorsGenerator");
    box->setToolTip(
        tr("Draw query kinds as the authors' code did, rather than as the report's text\n"
           "says. The report's figures come from it."));
    grid_->addWidget(box, grid_->rowCount() - 1, 2, 1, 2);
    connect(box, &QCheckBox::clicked, this, [this, box](bool on) {
        change(*box, [&](Settings& all) {
            all.workload.generator = on ? Generator::Authors : Generator::Standard;
        });
    });
    follow([box](const Settings& all) {
        box->setChecked(all.workload.generator == Generator::Authors);
    });
}

void SettingsPanel::addSizes() {
    auto* field = new ListField("sizes", tr("The attribute sizes in bytes, the likeliest first"),
                                [this](const Numbers& sizes) {
                                    return state_.changeSettings(
                                        [&](Settings& all) { all.workload.sizes = sizes; });
                                });
    const int line = grid_->rowCount();
    grid_->addWidget(new Label(tr("Sizes (B)")), line, 0);
    grid_->addWidget(field, line, 1, 1, columns - 1);
    follow([field](const Settings& settings) { field->setNumbers(settings.workload.sizes); });
}

QWidget* SettingsPanel::seriesBox(const Series& series) {
    auto* box = new QCheckBox(userText(series.title));
    box->setObjectName(userText("series-" + series.name));
    if (series.formulation == Formulation::Paper)
        box->setToolTip(tr("The report's own formulation, solved by GLPK.\n"
                           "Most runs take the whole time limit."));
    connect(box, &QCheckBox::clicked, this, [this, box, &series](bool on) {
        change(*box, [&](Settings& all) { setSeries(all, series.name, on); });
    });
    follow([box, &series](const Settings& settings) {
        box->setChecked(std::ranges::count(settings.series, series.name) > 0);
    });
    return box;
}

void SettingsPanel::addFields(const std::vector<Field>& fields) {
    const int line = grid_->rowCount();
    int place = 0;
    for (const Field& field : fields) {
        const auto accept = [this, field](double value) {
            if (field.whole && (value != std::round(value) || value < 0 || value > 1e9))
                return tr("a whole number from 0 to a billion is needed");
            return state_.changeSettings([&](Settings& all) { field.set(all, value); });
        };
        auto* editor = new NumberField(field.meaning, accept);
        editor->setObjectName(field.name);
        editor->setToolTip(plainTooltip(field.meaning));
        editor->setStep(field.step);
        auto* label = new Label(field.label);
        label->setIndent(place == 0 ? 0 : 4);
        grid_->addWidget(label, line, place++);
        grid_->addWidget(editor, line, place++);
        follow([editor, get = field.get](const Settings& all) { editor->setValue(get(all)); });
    }
}

void SettingsPanel::change(QWidget& source, const Change& change) {
    showRefusal(source, source.rect(), state_.changeSettings(change));
}

void SettingsPanel::follow(const std::function<void(const Settings&)>& show) {
    connect(&state_, &ExperimentState::settingsChanged, this,
            [this, show] { show(state_.settings()); });
    show(state_.settings());
}

} // namespace railway
