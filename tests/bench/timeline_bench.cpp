#include "core/study/period_edits.h"
#include "core/study/simulator.h"
#include "tests/bench/bench.h"
#include "tests/gui_support/gui.h"
#include "widgets/editors/budget_bar.h"
#include "widgets/pages/timeline/timeline_view.h"

#include <QApplication>
#include <QScrollBar>

#include <cstdio>

namespace railway::bench {
namespace {

/// Blocks of the default size. Each period has a shape of its own, so none is solved for another.
Scenario distinctPeriods(int count) {
    Scenario scenario = simulate({}, 1);
    makePeriods(scenario, 0, count, count);
    for (int index = 0; Period & period : scenario.periods) {
        period.blocks = 50 + index * 37 % 100;
        period.edges = 24 + index % 125;
        period.lists = 8 + index++ / 125;
    }
    for (std::size_t query = 1; query < scenario.queries.size(); ++query)
        scenario.queries[query].from = 0.15 * count * static_cast<double>(query);
    return scenario;
}

void paintWhen(const std::function<bool()>& ready) {
    while (!ready())
        QApplication::processEvents(QEventLoop::WaitForMoreEvents);
    QApplication::sendPostedEvents();
}

/// Times each of a number of steps, with a pause between them.
void measure(const QString& what, int steps, const std::function<void(int)>& step) {
    std::vector<double> times;
    for (int i = 1; i <= steps; ++i) {
        times.push_back(1000 * secondsOf([&] { step(i); }));
        QTest::qWait(8);
    }
    std::printf("| %s | %.1f | %.1f | %.1f |\n", qPrintable(what), percentile(times, 0.5),
                percentile(times, 0.95), percentile(times, 1));
    std::fflush(stdout);
}

void measurePeriods(int count) {
    const QString name = QString("%L1 periods: ").arg(count);
    test::Window window(distinctPeriods(count));
    auto& state = test::find<TimelineState>(window);
    auto& view = test::find<TimelineView>(window);
    const auto current = [&] { return state.current(); };
    measure(name + "opening the page, to the first trains", 1, [&](int) {
        window.workspace().changeView([](View& shown) { shown.page = "timeline"; });
        paintWhen(current);
    });
    measure(name + "from there to the end of the search", 1,
            [&](int) { paintWhen([&] { return !state.working(); }); });

    state.setPolicy(Policy::Pooled);
    auto& slider = test::find<AlphaSlider>(window);
    int proven = 0;
    constexpr int moves = 100;
    measure(name + "a slider move, to the finished repaint", moves, [&](int move) {
        slider.setValue(move);
        paintWhen(current);
        proven += state.scene().timeline->proven() ? 1 : 0;
    });
    std::printf("| %smoves whose first result was proven | %d of %d | | |\n", qPrintable(name),
                proven, moves);
    paintWhen([&] { return !state.working(); });

    measure(name + "a step of zoom", 40, [&](int step) {
        view.zoomBy(step <= 20 ? 1.25 : 0.8);
        QApplication::sendPostedEvents();
    });
    view.zoomBy(2);
    measure(name + "a step of scrolling", 40, [&](int step) {
        view.timeScrollBar()->setValue(view.timeScrollBar()->maximum() / 40 * step);
        QApplication::sendPostedEvents();
    });
}

const Suite timeline("timeline", "the Timeline page at 1366×768, with no two periods alike", [] {
    std::printf("| Milliseconds | Median | 95th percentile | Worst |\n|---|---|---|---|\n");
    measurePeriods(24);
    measurePeriods(limits::periods);
});

} // namespace
} // namespace railway::bench
