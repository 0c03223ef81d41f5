#include "core/io/files.h"
#include "tests/gui_support/gui.h"
#include "tests/support/paths.h"
#include "tests/support/qt_printers.h"
#include "widgets/common/paths.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/trains_view.h"
#include "widgets/pages/steps/step_player.h"
#include "widgets/pages/timeline/timeline_state.h"
#include "widgets/shell/page_stack.h"
#include "widgets/state/examples.h"
#include "widgets/teaching/lesson_library.h"
#include "widgets/teaching/lesson_player.h"
#include "widgets/teaching/teaching.h"

#include <QAbstractButton>
#include <QLabel>
#include <QRegularExpression>
#include <QTemporaryDir>

#include <filesystem>

using namespace railway;
using namespace railway::test;

namespace {

LessonPlayer& ready(Window& window) {
    LessonPlayer& player = window.teaching().player();
    waitUntil([&] { return !player.busy(); }, "the lesson's numbers");
    window.catchUp();
    QApplication::processEvents();
    return player;
}

LessonPlayer& start(Window& window, int number) {
    const Lesson lesson = loadLesson(builtInLessonPaths()[number - 1], window.pages());
    window.choose({"Teach", QString("%1. %2").arg(number).arg(userText(lesson.title))});
    return ready(window);
}

void click(Window& window, const QString& button) {
    QWidget& widget = find(window, button);
    REQUIRE(widget.isVisible());
    QTest::mouseClick(&widget, Qt::LeftButton);
    ready(window);
}

QString remark(Window& window) {
    return find<QLabel>(window, "lessonRemark").text();
}

void answerWrongThenRight(Window& window) {
    const std::vector<bool> right = ready(window).wording().right;
    REQUIRE(std::ranges::count(right, true) == 1);
    const auto choice = [&](bool wanted) {
        return QString("choice%1").arg(std::ranges::find(right, wanted) - right.begin() + 1);
    };
    CHECK(window.workspace().view().concealed == ready(window).step().hide);
    click(window, choice(false));
    CHECK(remark(window).startsWith("Not so."));
    CHECK_FALSE(window.workspace().view().concealed);
    click(window, "resetStep");
    CHECK(remark(window).isEmpty());
    click(window, choice(true));
    CHECK(remark(window).startsWith("Right."));
}

void failThenSolve(Window& window, const LessonTask& task) {
    click(window, "checkTask");
    CHECK(remark(window).startsWith("Not yet."));
    REQUIRE(task.solution);
    const LessonChange solution = task.solution.value_or(LessonChange());
    if (solution.ownLayout || !solution.ownLayoutFrom.empty())
        click(window, "showSolution");
    else
        typeInto(find(window, "alpha"), exactText(solution.alpha.value_or(0)));
    click(window, "checkTask");
    CHECK(remark(window).startsWith("Done."));
}

QString writeLesson(const QTemporaryDir& folder, const std::string& steps) {
    QString path = folder.filePath("mine.lesson.json");
    writeFile(path.toStdString(), R"({"title": "Mine", "steps": [)" + steps + "]}");
    return path;
}

} // namespace

TEST_CASE("every lesson plays to its end, with a wrong and a right answer", "[lesson]") {
    const int number = GENERATE(range(1, static_cast<int>(builtInLessonPaths().size()) + 1));
    Window window;
    const Scenario own = window.scenario();
    LessonPlayer& player = start(window, number);
    const Lesson lesson = player.lesson();
    for (const LessonStep& step : lesson.steps) {
        INFO(lesson.title << ": " << step.title);
        CHECK(find<QLabel>(window, "lessonTitle").text() == userText(step.title));
        CHECK(find(window, QString::fromStdString(step.page) + "Page").isVisible());
        CHECK(window.scenario().alpha == step.change.alpha.value_or(window.scenario().alpha));
        CHECK_FALSE(player.wording().text.isEmpty());
        if (step.question)
            answerWrongThenRight(window);
        if (step.task)
            failThenSolve(window, *step.task);
        CHECK(window.size() == QSize(1366, 768));
        click(window, "lessonNext");
    }
    if (number < builtInLessonPaths().size()) {
        CHECK(player.lesson().title != lesson.title);
        click(window, "endLesson");
    }
    CHECK(window.teaching().panel()->isHidden());
    CHECK(window.scenario() == own);
}

TEST_CASE("a drag beats the heuristic, and an easier workload does not", "[lesson]") {
    Window window;
    start(window, 6);
    click(window, "lessonNext");
    window.settle();
    auto& trains = find<TrainsView>(window);
    const Train& own = trains.diagram()->rows().back().train;
    const QPointF route = own.cars().back().segments.back().box.center();
    drag(trains, trains.toPixels(route), trains.toPixels({own.right() + 30, route.y()}));
    click(window, "checkTask");
    CHECK(remark(window).startsWith("Done. 1,613"));

    click(window, "lessonBack");
    click(window, "lessonNext");
    CHECK(window.scenario().ownLayout.value_or(Layout()).size() == 3);
    typeInto(find(window, "edges"), "12");
    click(window, "checkTask");
    CHECK(remark(window).contains("The workload has changed"));
}

TEST_CASE("a lesson leaves unsaved work, its history and its view as they were", "[lesson]") {
    Window window;
    typeInto(find(window, "alpha"), "0.8");
    window.settle();
    window.press(Qt::CTRL | Qt::Key_P);
    window.workspace().changeView([](View& view) {
        view.heldQuery = 4;
        view.alphaZoom = {0.5, 1};
    });
    const View own = window.workspace().view();
    REQUIRE(own.pinned);
    const Scenario edited = window.scenario();
    start(window, 1);
    typeInto(find(window, "alpha"), "0.1");
    SECTION("when it is ended") {
        click(window, "endLesson");
    }
    SECTION("when an example is about to be opened") {
        Dialogs dialogs({Dialogs::press("Cancel")});
        window.choose({"Examples", "The report's four calls"});
        dialogs.finish();
    }
    CHECK(window.teaching().panel()->isHidden());
    CHECK(window.workspace().view() == own);
    CHECK(window.scenario() == edited);
    CHECK(window.workspace().document().modified());
    window.choose({"Edit", "Undo Change α"});
    CHECK(window.scenario().alpha == 0.5);
}

TEST_CASE("a lecturer's own lesson runs on the open scenario", "[lesson]") {
    const QTemporaryDir folder;
    Window window;
    const QString path = writeLesson(folder, R"(
        {"title": "<b>One</b>", "text": "It has {block}."},
        {"title": "Two", "text": "{io single-partition Nobody}"})");
    Dialogs dialogs({Dialogs::choosePath(path)});
    window.choose({"Teach", "Open a Lesson…"});
    dialogs.finish();
    CHECK(ready(window).wording().text == "It has 3,168\u00A0B.");
    CHECK(find<QLabel>(window, "lessonTitle").textFormat() == Qt::PlainText);
    click(window, "lessonNext");
    CHECK(remark(window).contains("no query kind named"));
}

TEST_CASE("the window has every page that a lesson of version 1 may name", "[lesson]") {
    Window window;
    const QString path = pathFromBytes(sourcePath("tests/formats/version-1.lesson.json"));
    const Lesson lesson = loadLesson(path, window.pages());
    CHECK(lesson.steps.front().page == "compare");
    CHECK(lesson.steps.at(2).scenario->name == "Every key of version 1");
}

TEST_CASE("a lesson and its scenario open from a folder whose name is not UTF-8", "[lesson]") {
    const QTemporaryDir parent;
    const std::string folder = parent.path().toStdString() + "/caf\xE9";
    std::filesystem::create_directory(folder);
    writeFile(folder + "/:s.json", R"({"attributes": [{"name": "a", "size": 3}]})");
    writeFile(folder + "/l.json",
              R"({"title": "T", "steps": [{"title": "S", "text": "t", "scenario": ":s.json"}]})");
    Window window;
    const Lesson lesson = loadLesson(pathFromBytes(folder + "/l.json"), window.pages());
    CHECK(lesson.steps.front().scenario->attributes.front().size == 3);
    std::filesystem::remove_all(folder);
}

TEST_CASE("the warnings of a lesson's scenarios are shown with their steps", "[lesson]") {
    const QTemporaryDir folder;
    writeFile(folder.filePath("s.json").toStdString(),
              R"({"attributes": [{"name": "a", "size": 3}], "aplha": 2})");
    const QString path = writeLesson(folder, R"(
        {"title": "One", "text": "t", "scenario": "s.json"},
        {"title": "Two", "text": "t",
         "scenario": {"attributes": [{"name": "a", "size": 3}], "querys": []}})");
    Window window;
    QString message;
    Dialogs dialogs({Dialogs::choosePath(path), Dialogs::press("OK", &message)});
    window.choose({"Teach", "Open a Lesson…"});
    dialogs.finish();
    CHECK(message.contains(QRegularExpression("^step 1: .*aplha.*\nstep 2: .*querys.*$")));
    CHECK(ready(window).running());
}

TEST_CASE("no lesson in the menu has a warning", "[lesson]") {
    Window window;
    for (const QString& path : builtInLessonPaths())
        CHECK(loadLesson(path, window.pages()).warnings.empty());
}

TEST_CASE("a lesson sets the timeline's algorithm, whichever was chosen before", "[lesson]") {
    Window window(loadExample("shifting-workload"));
    window.choose({"View", "Timeline"});
    QTest::keyClick(&find(window, "timelineAlgorithm"), Qt::Key_Home);
    const auto& timeline = find<TimelineState>(window);
    REQUIRE(timeline.algorithm().name == "single-partition");
    start(window, 7);
    CHECK(timeline.algorithm().name == "optimal-overlapping");
}

TEST_CASE("a lesson and its page round a share alike", "[lesson]") {
    // 195,840 against 153,600 is a tie, at 27.5%.
    Window window;
    start(window, 5);
    click(window, "lessonNext");
    window.settle();
    CHECK(ready(window).wording().text.contains("reads 28% more"));
    CHECK(find<QLabel>(window, "optimumSummary").text().contains("reads 28% more"));
}

TEST_CASE("a faulty lesson is refused with its place", "[lesson]") {
    const QTemporaryDir folder;
    Window window;
    QString message;
    Dialogs dialogs(
        {Dialogs::choosePath(writeLesson(folder, R"({"title": "t", "scenario": "nowhere"})")),
         Dialogs::press("OK", &message)});
    window.choose({"Teach", "Open a Lesson…"});
    dialogs.finish();
    CHECK(message.contains("mine.lesson.json: step 1: scenario: "));
    CHECK_FALSE(window.workspace().document().borrowed());
}

TEST_CASE("a clicker presents, moves α, hides and reveals", "[lesson]") {
    Window window;
    const View& view = window.workspace().view();
    window.press(Qt::Key_F5);
    CHECK(view.presenting);
    window.press(Qt::Key_PageDown);
    CHECK(window.scenario().alpha > 0.5);
    window.press(Qt::Key_Period);
    CHECK(view.concealed);
    window.press(Qt::Key_B);
    CHECK_FALSE(view.concealed);
    window.press(Qt::CTRL | Qt::Key_2);
    auto& steps = find<StepPlayer>(window);
    waitUntil([&] { return steps.walkthrough() != nullptr; }, "the steps");
    waitUntil([&] { return window.press(Qt::Key_Right), steps.position() == 1; }, "a step");
    window.press(Qt::Key_Escape);
    CHECK_FALSE(view.presenting);
}

TEST_CASE("a clicker alone gets through a lesson, and reveals before it moves on", "[lesson]") {
    Window window;
    LessonPlayer& player = start(window, 1);
    window.press(Qt::Key_F5);
    const auto next = [&] {
        window.press(Qt::Key_PageDown);
        ready(window);
    };
    next();
    CHECK(window.workspace().view().concealed);
    next();
    CHECK(player.index() == 1);
    CHECK_FALSE(window.workspace().view().concealed);
    for (int i = 0; i < 4; ++i)
        next();
    CHECK(remark(window).startsWith("Done."));
    window.press(Qt::Key_PageUp);
    CHECK(player.index() == 3);
}

TEST_CASE("a lesson can be presented on every page of a small screen", "[lesson]") {
    Window window;
    start(window, 1);
    window.press(Qt::Key_F5);
    for (const char* page : {"compare", "steps", "block", "timeline"}) {
        window.workspace().changeView([&](View& view) { view.page = page; });
        window.settle();
        INFO(page << ", beside a panel of "
                  << window.teaching().panel()->minimumSizeHint().width());
        CHECK(window.minimumSizeHint().width() <= 1366);
        CHECK(window.minimumSizeHint().height() <= 768);
    }
}

TEST_CASE("the lesson's panel grows until it shows a step's choices and buttons", "[lesson]") {
    Window window;
    const LessonPlayer& player = start(window, 1);
    const QWidget& panel = *window.teaching().panel();
    for (std::size_t step = 1; step < player.lesson().steps.size(); ++step) {
        click(window, "lessonNext");
        QApplication::processEvents();
        for (const QAbstractButton* button : panel.findChildren<QAbstractButton*>())
            if (button->isVisible()) {
                CAPTURE(step, button->text());
                CHECK(button->visibleRegion() == button->rect());
            }
    }
}

TEST_CASE("a presenter ends on a closing slide, and never on their own scenario", "[lesson]") {
    Window window(Scenario{.name = "Private", .attributes = {{"salary", 8}}});
    const Scenario own = window.scenario();
    LessonPlayer& player = start(window, static_cast<int>(builtInLessonPaths().size()));
    window.press(Qt::Key_F5);
    QWidget& slide = find(window, "closingSlide");
    for (int presses = 0; presses < 100 && !slide.isVisible(); ++presses) {
        window.press(Qt::Key_PageDown);
        ready(window);
    }
    const Scenario last = window.scenario();
    for (const Qt::Key key : {Qt::Key_PageDown, Qt::Key_Right, Qt::Key_Space, Qt::Key_PageDown})
        window.press(key);
    REQUIRE(slide.isVisible());
    CHECK(slide.geometry() == window.centralWidget()->geometry());
    CHECK(find<QLabel>(slide, "lessonsPlayed").text() == userText(player.lesson().title));
    CHECK(window.scenario() == last);
    CHECK(last.name != own.name);

    window.press(Qt::Key_PageUp);
    CHECK_FALSE(slide.isVisible());
    CHECK(player.index() + 1 == std::ssize(player.lesson().steps));
    window.press(Qt::Key_PageDown);
    window.press(Qt::Key_Escape);
    CHECK_FALSE(slide.isVisible());
    CHECK(window.scenario() == last);

    window.press(Qt::Key_F5);
    window.press(Qt::Key_PageDown);
    click(window, "closingEnd");
    CHECK_FALSE(slide.isVisible());
    CHECK(window.scenario() == own);
}

TEST_CASE("lessons say sub-block, and car only to explain the picture", "[lesson]") {
    static const QRegularExpression otherName(R"(\bcars?\b|(?<![-{"])\bpartitions?\b(?!-))");
    for (const QString& path : builtInLessonPaths()) {
        QFile file(path);
        REQUIRE(file.open(QIODevice::ReadOnly));
        const QString text = QString::fromUtf8(file.readAll()).remove("each sub-block a car");
        INFO(path.toStdString());
        CHECK(otherName.match(text).captured().isEmpty());
    }
}
