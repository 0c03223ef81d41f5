#include "core/model/devices.h"
#include "core/study/simulator.h"
#include "tests/bench/bench.h"
#include "tests/gui_support/gui.h"
#include "widgets/editors/budget_bar.h"
#include "widgets/state/examples.h"

#include <QApplication>

#include <cstdio>

namespace railway::bench {
namespace {

/// From each mouse move until the window has painted the results for it.
std::vector<double> dragMilliseconds(test::Window& window, int moves) {
    auto& slider = test::find<AlphaSlider>(window);
    const auto handleAt = [&](double alpha) { return QPoint(qRound(slider.placeOf(alpha)), 11); };
    std::vector<double> times;
    QTest::mousePress(&slider, Qt::LeftButton, {}, handleAt(window.scenario().alpha));
    for (int move = 1; move <= moves; ++move) {
        times.push_back(1000 * secondsOf([&] {
                            test::moveMouse(slider, handleAt(sliderEnd * move / moves),
                                            Qt::LeftButton);
                            while (!window.workspace().scheduler().current())
                                QApplication::processEvents(QEventLoop::WaitForMoreEvents);
                            QApplication::sendPostedEvents();
                        }));
        QTest::qWait(8);
    }
    QTest::mouseRelease(&slider, Qt::LeftButton, {}, handleAt(sliderEnd));
    return times;
}

void print(const QString& what, const std::vector<double>& times) {
    std::printf("| %s | %.1f | %.1f | %.1f |\n", qPrintable(what), percentile(times, 0.5),
                percentile(times, 0.95), percentile(times, 1));
    std::fflush(stdout);
}

/// How late a timer fires while the solvers work: the longest that the window's thread is held.
std::vector<double> stallMilliseconds(test::Window& window) {
    std::vector<double> times;
    while (window.workspace().scheduler().busy())
        times.push_back(1000 * secondsOf([] {
                            QEventLoop loop;
                            QTimer::singleShot(1, Qt::PreciseTimer, &loop, &QEventLoop::quit);
                            loop.exec();
                        }));
    return times;
}

const Suite window("window", "from a slider move to the finished repaint, at 1366×768", [] {
    std::printf("| Milliseconds | Median | 95th percentile | Worst |\n|---|---|---|---|\n");
    test::Window window;
    Document& document = window.workspace().document();
    for (const QString name : {"telecom", "clickbench"})
        for (const char* device : {"none", "sata-ssd"}) {
            Scenario scenario = loadExample(name);
            setDevice(scenario, deviceNamed(device));
            if (scenario.device)
                setRun(scenario, 64);
            const QString title = name + (scenario.device ? " on an SSD at run 64" : "");
            document.reset(scenario);
            window.catchUp();
            print(title + ", from the moment it opens", dragMilliseconds(window, 200));
            window.settle();
            print(title + ", after the search", dragMilliseconds(window, 200));
        }
    resetPeakMemory();
    document.reset(
        simulate({.attributes = limits::attributes, .queryKinds = limits::queryKinds}, 1));
    print("1,024 × 512: a turn of the event loop during the search", stallMilliseconds(window));
    print("1,024 × 512: a slider move", dragMilliseconds(window, 40));
    std::printf("\nPeak memory at 1,024 × 512: %.0f MB\n", peakMegabytes());
});

} // namespace
} // namespace railway::bench
