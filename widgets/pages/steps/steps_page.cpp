#include "widgets/pages/steps/steps_page.h"

#include "core/lessons/lesson.h"
#include "widgets/common/tab_strip.h"
#include "widgets/common/text.h"
#include "widgets/figures/export_dialog.h"
#include "widgets/page/choosers.h"
#include "widgets/page/growth.h"
#include "widgets/pages/steps/optimum_view.h"
#include "widgets/pages/steps/step_player.h"
#include "widgets/pages/steps/steps_figure.h"
#include "widgets/state/stale_timer.h"

#include <QAction>
#include <QBoxLayout>
#include <QToolButton>

namespace railway {
namespace {

/// In the order of the tabs.
enum class Topic { Reading, Placing, Merging, Optimum };

/// For an algorithm with nothing else to show, it is how its layout is read.
Topic topicOf(const Algorithm& algorithm) {
    if (algorithm.steps != Steps::None)
        return algorithm.steps == Steps::Placing ? Topic::Placing : Topic::Merging;
    return algorithm.kind == AlgorithmKind::Optimal ? Topic::Optimum : Topic::Reading;
}

/// The first whose steps the tab shows.
const Algorithm& algorithmOf(Topic topic) {
    return *std::ranges::find(algorithms(), topic, topicOf);
}

/// All that a walkthrough depends on.
struct Subject {
    Topic topic = Topic::Optimum;
    std::shared_ptr<const Scenario> scenario{};
    Layout layout{};
    int query = 0;

    bool operator==(const Subject&) const = default;
};

class StepsPage : public Page {
public:
    explicit StepsPage(Workspace& workspace)
        : workspace_(workspace), topics_(new TabStrip(tr("Algorithm"))),
          queries_(new QueryChooser(workspace)),
          layouts_(new LayoutChooser(workspace, "stepsLayout")), family_(new QComboBox),
          player_(new StepPlayer), optimum_(new OptimumView) {
        buildTopics();
        auto* card = new Card;
        auto* layout = column(card, 0, 4);
        layout->setContentsMargins(12, 3, 12, 6);
        auto* top = row();
        layout->addLayout(top);
        top->addWidget(new Label(tr("Algorithm"), Label::Tone::Heading));
        top->addWidget(topics_);
        top->addStretch();
        for (QWidget* chooser : std::initializer_list<QWidget*>{queries_, layouts_, family_})
            top->addWidget(chooser);
        layout->addWidget(periodNote(workspace));
        layout->addWidget(player_, 1);
        layout->addWidget(optimum_, 1);
        column(this)->addWidget(card);
        growWith(*this, {player_->focusProxy(), optimum_});

        connect(&job_, &BackgroundJob::failed, this,
                [this](const QString& message) { showNotice(asSentence(message)); });
        connect(topics_, &QTabBar::currentChanged, this, [this] { startAt(0); });
        // The keys go to what was clicked open, which is not yet shown when the click is reported.
        connect(
            topics_, &QTabBar::tabBarClicked, this, [this] { setFocus(); }, Qt::QueuedConnection);
        connect(layouts_, &QComboBox::activated, this, [this] { follow(); });
        connect(family_, &QComboBox::activated, this, [this] { follow(); });
        connect(&workspace.document(), &Document::replaced, this, [this] { wantedStep_ = 0; });
        connect(&workspace.document(), &Document::changed, this, [this] { follow(); });
        connect(&workspace, &Workspace::displayChanged, this, [this] { follow(); });
        showTopic();
    }

    std::string name() const override { return "steps"; }
    QString title() const override { return tr("Steps"); }
    QString manualPage() const override { return "steps.md"; }

    std::vector<FigureKind> figures() const override {
        FigureKind handout = stepsFigure();
        const auto shown = std::ranges::find(handout.choices, algorithm());
        if (shown != handout.choices.end())
            std::rotate(handout.choices.begin(), shown, shown + 1);
        // A query kind that happens to be held must not turn these steps into Algorithm 1's.
        handout.takesQuery = topic() == Topic::Reading || topic() == Topic::Optimum;
        if (topic() == Topic::Reading && !workspace_.comparedScenario()->queries.empty())
            handout.make = [make = handout.make](FigureRequest request) {
                request.query = request.query.value_or(0);
                return make(request);
            };
        return {handout};
    }

    QWidget* makeToolbar() override {
        auto* action = new QAction(tr("Handout…"), this);
        action->setToolTip(tr("A PDF with a page for each step"));
        connect(action, &QAction::triggered, this,
                [this] { offerExport(workspace_, figures(), *this); });
        QToolButton* button = toolButton(action);
        button->setObjectName("handout");
        return button;
    }

    bool advance(bool forward) override {
        walk(forward);
        return topic() != Topic::Optimum;
    }

    bool walk(bool forward) override {
        // Steps that are on their way must not be clicked past.
        return topic() != Topic::Optimum && (job_.running() || player_->move(forward));
    }

    void cue(const PageCue& cue) override {
        const Algorithm* cued = findAlgorithm(cue.algorithm);
        layouts_->choose(cue.algorithm);
        family_->setCurrentIndex(!cued || cued->overlapping ? 0 : 1);
        const Topic wanted = cue.reading ? Topic::Reading : cued ? topicOf(*cued) : Topic::Merging;
        topics_->setCurrentIndex(static_cast<int>(wanted));
        startAt(cue.step);
    }

protected:
    void showEvent(QShowEvent*) override { follow(); }

    void hideEvent(QHideEvent*) override {
        if (job_.running())
            subject_ = {};
        job_.cancel();
    }

private:
    void buildTopics() {
        topics_->setObjectName("topics");
        const auto add = [this](const QString& title, const QString& tip) {
            topics_->setTabToolTip(topics_->addTab(title), tip);
        };
        add(tr("1: Read"), tr("Algorithm 1 chooses the sub-blocks that a query reads"));
        add(tr("2: Place"), tr("Algorithm 2, the non-overlapping heuristic"));
        add(tr("3: Merge"), tr("Algorithm 3, the overlapping heuristic"));
        add(tr("The optimum"), tr("The optimal layout in the terms of the report's ILP"));
        topics_->setCurrentIndex(static_cast<int>(Topic::Merging));
        family_->setObjectName("family");
        family_->setAccessibleName(tr("Which optimum"));
        family_->addItems({tr("Overlapping"), tr("Non-overlapping")});
    }

    Topic topic() const { return static_cast<Topic>(topics_->currentIndex()); }
    bool overlappingOptimum() const { return family_->currentIndex() == 0; }

    std::string algorithm() const {
        if (topic() == Topic::Reading)
            return layouts_->algorithm();
        if (topic() == Topic::Optimum)
            return reportAlgorithm(AlgorithmKind::Optimal, overlappingOptimum()).name;
        return algorithmOf(topic()).name;
    }

    void showTopic() {
        setFocusProxy(topic() == Topic::Optimum ? static_cast<QWidget*>(topics_) : player_);
        player_->setHidden(topic() == Topic::Optimum);
        optimum_->setVisible(topic() == Topic::Optimum);
        family_->setVisible(topic() == Topic::Optimum);
        queries_->setVisible(topic() == Topic::Reading);
        layouts_->setVisible(topic() == Topic::Reading);
    }

    void startAt(int step) {
        wantedStep_ = step;
        subject_ = {};
        showTopic();
        follow();
    }

    void follow() {
        if (!isVisible())
            return;
        player_->setConcealed(workspace_.view().concealed);
        if (topic() == Topic::Optimum) {
            job_.cancel();
            optimum_->showOptimum(workspace_.display(), overlappingOptimum(), workspace_.stale());
        } else if (topic() == Topic::Reading) {
            followReading();
        } else {
            record({topic(), workspace_.comparedScenario()});
        }
    }

    void followReading() {
        if (workspace_.comparedScenario()->queries.empty())
            return showNotice(tr("Algorithm 1 serves a query kind, and this scenario has none."));
        const Display display = workspace_.display();
        const Answer* answer =
            workspace_.scheduler().current() ? display.comparison->answer(algorithm()) : nullptr;
        if (answer && answer->scored)
            return record({Topic::Reading, display.comparison->scenario, answer->result.layout,
                           workspace_.view().heldQuery.value_or(0)});
        if (answer && !answer->working)
            return showNotice(answer->failure.empty() ? tr("There is no such layout yet.")
                                                      : asSentence(userText(answer->failure)));
        job_.cancel();
        subject_ = {};
        awaitSteps();
    }

    void record(const Subject& subject) {
        if (std::exchange(subject_, subject) == subject)
            return;
        awaitSteps();
        job_.start([this, subject,
                    seconds = workspace_.scheduler().timeLimit()](const BackgroundJob::Link& link) {
            auto walk = subject.topic == Topic::Reading
                            ? walkThroughReading(subject.scenario, subject.layout, subject.query)
                            : walkThroughHeuristic(subject.scenario, algorithmOf(subject.topic),
                                                   {.timeLimit = seconds, .stop = link.stop()});
            link.deliver([this, walk = std::move(walk)] { showSteps(walk); });
        });
    }

    /// The old steps stay for a moment, as new ones mostly come at once, and then fade.
    void awaitSteps() {
        if (!player_->walkthrough())
            player_->setNotice(tr("Working…"));
        staleTimer_.await();
    }

    void showSteps(const std::shared_ptr<const Walkthrough>& walk) {
        staleTimer_.set(false);
        player_->setWalkthrough(walk);
        player_->setStale(false);
        if (const std::optional<int> step = std::exchange(wantedStep_, std::nullopt))
            player_->goTo(*step);
    }

    void showNotice(const QString& notice) {
        job_.cancel();
        subject_ = {};
        staleTimer_.set(false);
        player_->setNotice(notice);
        player_->setStale(false);
    }

    Workspace& workspace_;
    TabStrip* topics_;
    QueryChooser* queries_;
    LayoutChooser* layouts_;
    QComboBox* family_;
    StepPlayer* player_;
    OptimumView* optimum_;
    Subject subject_;
    std::optional<int> wantedStep_; ///< Where to stand once the next steps arrive.
    StaleTimer staleTimer_{[this] { player_->setStale(true); }};
    BackgroundJob job_;
};

} // namespace

Page* stepsPage(Workspace& workspace) {
    return new StepsPage(workspace);
}

} // namespace railway
