#include "tests/gui_support/details_window.h"
#include "tests/gui_support/screen_text.h"
#include "tests/support/catch.h"
#include "tests/support/qt_printers.h"
#include "widgets/common/controls.h"
#include "widgets/common/text.h"
#include "widgets/pages/steps/step_player.h"
#include "widgets/pages/timeline/timeline_state.h"
#include "widgets/shell/page_stack.h"
#include "widgets/state/examples.h"
#include "widgets/teaching/lesson_library.h"
#include "widgets/teaching/lesson_player.h"
#include "widgets/teaching/teaching.h"

#include <QAbstractAnimation>
#include <QApplication>
#include <QRegularExpression>
#include <QScrollBar>

using namespace railway;
using namespace railway::test;

namespace {

/// The window in presenter mode, on a projector of 1366×768.
class Projector : public DetailsWindow {
public:
    Projector() : DetailsWindow(loadExample("telecom")) {}

    void present() {
        press(Qt::Key_F5);
        // Full screen would take the size of whatever screen the tests have.
        setWindowState(Qt::WindowNoState);
        resize(1366, 768);
        rest();
    }

    /// Waits until no page computes and the layouts have come to rest.
    void rest() {
        waitUntil([&] { return !teaching().player().busy(); }, "the lesson's numbers");
        settle();
        const auto& steps = test::find<StepPlayer>(*this);
        waitUntil(
            [&] {
                return !steps.isVisible() ||
                       (steps.walkthrough() && *steps.walkthrough()->scenario == scenario());
            },
            "the steps");
        const auto& timeline = test::find<TimelineState>(*this);
        if (workspace().view().page == "timeline")
            waitUntil([&] { return timeline.current() && !timeline.working(); }, "the timeline");
        for (QAbstractAnimation* motion : steps.findChildren<QAbstractAnimation*>())
            motion->stop();
        // A change of size reaches one more level of layouts in each round.
        for (int round = 0; round < 5; ++round)
            QApplication::processEvents();
    }

    QStringList faults() {
        QStringList names;
        for (const Attribute& attribute : scenario().attributes)
            names << userText(attribute.name);
        QStringList found = illegible(screenText(*this), names);
        if (size() != QSize(1366, 768))
            found << QString("the window is %1×%2").arg(width()).arg(height());
        // A clicker cannot scroll.
        for (const QScrollBar* bar : findChildren<QScrollBar*>())
            if (bar->isVisible() && bar->maximum() > 0)
                found << QString("something scrolls at %1, %2")
                             .arg(bar->mapTo(this, QPoint()).x())
                             .arg(bar->mapTo(this, QPoint()).y());
        return found;
    }

    QString textBesideLesson() {
        QStringList lines;
        for (const ScreenText& text : screenText(*this))
            if ((!teaching().panel()->isAncestorOf(text.widget) ||
                 text.widget->objectName() == "scenarioKey") &&
                text.room.intersects(text.ink))
                lines << text.text;
        return lines.join('\n');
    }
};

bool hasWord(const QString& text, const QString& word) {
    return text.contains(
        QRegularExpression(R"((?<![\w-]))" + QRegularExpression::escape(word) + R"((?![\w-]))"));
}

/// The attributes, query kinds and periods that the step speaks of, and what it quotes.
QStringList namedBy(const LessonPlayer& player, const Scenario& scenario) {
    const StepWording& wording = player.wording();
    const QString said =
        QStringList{wording.text, wording.prompt, wording.choices.join('\n'), player.remark().text}
            .join('\n');
    QStringList names;
    const auto addFrom = [&](const auto& items) {
        for (const auto& item : items)
            if (hasWord(said, userText(item.name)))
                names << userText(item.name);
    };
    addFrom(scenario.attributes);
    addFrom(scenario.queries);
    addFrom(scenario.periods);
    static const QRegularExpression quoted("“(.+?)”");
    for (const QRegularExpressionMatch& match : quoted.globalMatch(said))
        names << match.captured(1);
    return names;
}

} // namespace

TEST_CASE("the reader of the screen finds shortened, cut and overlapping text", "[presenting]") {
    QWidget window;
    window.resize(300, 200);
    const auto put = [&](const QString& text, Label::Tone tone, const QRect& place) {
        (new Label(text, tone, &window))->setGeometry(place);
    };
    put("Whole, with α…", Label::Tone::Body, {0, 0, 200, 20});
    put("Too long for its room", Label::Tone::Muted, {0, 30, 60, 20});
    put("Over the edge", Label::Tone::Body, {260, 60, 200, 20});
    put("Under", Label::Tone::Body, {0, 90, 100, 20});
    put("Over", Label::Tone::Body, {20, 94, 100, 20});
    window.show();
    const std::vector<ScreenText> texts = screenText(window);
    CHECK(texts.at(0).text == "Whole, with α…");
    const QStringList faults = illegible(texts);
    INFO(faults.join('\n').toStdString());
    REQUIRE(faults.size() == 3);
    CHECK(faults[0].endsWith("is shortened"));
    CHECK(faults[1].endsWith("is cut"));
    CHECK(faults[2].contains("runs into “Under”"));
}

TEST_CASE("every step of every lesson can be read on a projector, and shows what it names",
          "[presenting]") {
    const int number = GENERATE(range(1, static_cast<int>(builtInLessonPaths().size()) + 1));
    Projector window;
    const Lesson lesson = loadLesson(builtInLessonPaths()[number - 1], window.pages());
    window.choose({"Teach", QString("%1. %2").arg(number).arg(userText(lesson.title))});
    window.present();
    const LessonPlayer& player = window.teaching().player();
    int presses = 0;
    for (; player.lesson().title == lesson.title && !player.closing(); ++presses) {
        REQUIRE(presses < 100);
        INFO("lesson " << number << ", step " << player.index() + 1 << ", press " << presses);
        QStringList faults = window.faults();
        const QString shown = window.textBesideLesson();
        for (const QString& name : namedBy(player, window.scenario()))
            if (!hasWord(shown, name))
                faults << name + " is named, but not shown";
        CAPTURE(faults);
        CHECK(faults.isEmpty());
        window.press(Qt::Key_PageDown);
        window.rest();
    }
    CHECK(presses >= std::ssize(lesson.steps));
}

TEST_CASE("the lesson on overlap labels duration on every train, and has a key", "[presenting]") {
    Projector window;
    window.choose({"Teach", "4. When overlap pays"});
    CHECK_FALSE(find(window, "scenarioKey").isVisible());
    window.present();
    const auto count = [&](const char* widget, const QString& word) {
        return std::ranges::count_if(screenText(window), [&](const ScreenText& text) {
            return text.widget->objectName() == widget && text.text.startsWith(word);
        });
    };
    // One of the five trains stores it twice.
    CHECK(count("trains", "duration") == 6);
    // Once with its size, and beside each of the two query kinds that read it.
    CHECK(count("scenarioKey", "duration") == 3);
    // The task is to drag it. Of the trains, only the single block and the user's own are shown.
    window.press(Qt::Key_PageDown);
    window.rest();
    CHECK(count("trains", "duration") == 2);
}

TEST_CASE("every tab of Compare can be read on a projector", "[presenting]") {
    Projector window;
    if (GENERATE(false, true)) {
        const Lesson lesson = loadLesson(builtInLessonPaths()[3], window.pages());
        window.choose({"Teach", "4. " + userText(lesson.title)});
    }
    window.present();
    const auto checkLegible = [&](const QString& shown) {
        window.rest();
        INFO(shown.toStdString() << (window.teaching().player().running() ? ", in a lesson" : ""));
        const QStringList faults = window.faults();
        CAPTURE(faults);
        CHECK(faults.isEmpty());
    };
    for (const char* tab : {"Read and stored", "By query kind", "Sub-blocks", "What if"}) {
        window.openTab(tab);
        checkLegible(tab);
    }
    const auto filled = [&](const char* table) {
        return find<QTableView>(window, table).model()->rowCount() > 0;
    };
    window.click("askRun");
    waitUntil([&] { return filled("shortestRuns"); });
    checkLegible("What run?");
    window.click("askMove");
    waitUntil([&] { return filled("move"); });
    checkLegible("Does moving pay?");
    window.click("askDrift");
    waitUntil([&] {
        return find(window, "exportDrift").isEnabled() && !find(window, "driftGoOn").isVisible();
    });
    checkLegible("Will it last?");
}

TEST_CASE("a projector shows all seven sub-blocks of a wide table", "[presenting]") {
    Projector window;
    Scenario scenario = loadExample("clickbench");
    scenario.alpha = 0.1;
    window.workspace().scheduler().setTimeLimit(1e5);
    window.workspace().document().reset(scenario);
    window.catchUp();
    waitUntil([&] { return window.workspace().scheduler().answersKnown(); }, "the optima");
    window.workspace().scheduler().stop();
    window.present();
    const auto& table = find<QTableView>(window, "subBlocks");
    REQUIRE(table.isVisible());
    CHECK(table.model()->rowCount() == 7);
    CHECK(table.verticalScrollBar()->maximum() == 0);
    window.openTab("By query kind");
    window.rest();
    CHECK_FALSE(find(window, "tradeoff").visibleRegion().isEmpty());
}

TEST_CASE("the filter does not take a presenter's keys", "[presenting]") {
    Projector window;
    window.present();
    window.press(QKeySequence::Find);
    window.press(Qt::Key_B);
    CHECK(window.workspace().view().concealed);
}
