#include "tests/gui_support/gui.h"
#include "tests/support/qt_printers.h"
#include "widgets/charts/chart_view.h"
#include "widgets/editors/budget_bar.h"
#include "widgets/state/examples.h"

#include <QApplication>
#include <QLineEdit>
#include <QWheelEvent>

using namespace railway;
using namespace railway::test;

namespace {

struct Budget {
    explicit Budget(const Scenario& scenario = loadExample("telecom")) : window(scenario) {}

    const Plot& plot() {
        chart.repaint();
        return chart.chart().plot();
    }

    /// As it is drawn.
    AlphaRange axis() {
        const QRectF area = plot().area();
        return {roundedTo(plot().valueAt(area.topLeft()).x(), 1e-6),
                roundedTo(plot().valueAt(area.topRight()).x(), 1e-6)};
    }

    QPoint at(double alpha) {
        return chart.toPixels({plot().place(alpha, 0).x(), plot().area().center().y()});
    }

    void turnWheel(const QPoint& place, int notches, Qt::KeyboardModifiers keys = {}) {
        QWheelEvent event(place, chart.mapToGlobal(place), {}, {0, 120 * notches}, {}, keys,
                          Qt::NoScrollPhase, false);
        QApplication::sendEvent(&chart, &event);
    }

    Window window;
    ChartView& chart = static_cast<ChartView&>(find(window, "tradeoff"));
    AlphaSlider& slider = find<AlphaSlider>(window);
};

} // namespace

TEST_CASE("the chart and the slider start on the range where things happen", "[budget]") {
    CHECK(Budget().axis() == AlphaRange{0, 2});

    // Its layouts change at 0.021, 0.043, 0.073 and 0.112, and 95% is saved by the first.
    Budget taxis(loadExample("nyc-taxis"));
    const AlphaRange range = taxis.axis();
    CHECK(range.from == 0);
    CHECK((range.to > 0.021 && range.to <= 0.2));
    AlphaSlider& slider = taxis.slider;
    CHECK(slider.placeOf(range.to) > 0.6 * slider.width());

    const auto handle = [&](double alpha) { return QPoint(qRound(slider.placeOf(alpha)), 11); };
    for (const double alpha : {0.022, 2.0, 0.0}) {
        drag(slider, handle(1), handle(alpha));
        taxis.window.settle();
        CHECK(taxis.window.scenario().alpha == Approx(alpha).margin(0.0005));
        CHECK(taxis.axis() == range);
    }
    slider.setFocus();
    taxis.window.press(Qt::Key_Right);
    CHECK(taxis.window.scenario().alpha == alphaStepIn(range));
    CHECK(taxis.window.scenario().alpha < 0.01);
}

TEST_CASE_METHOD(Budget, "the chart zooms about the pointer, and the slider follows", "[budget]") {
    const QPoint pointer = at(0.5);
    const double before = slider.placeOf(0.55) - slider.placeOf(0.45);
    turnWheel(pointer, 6);
    const AlphaRange zoomed = axis();
    CHECK(zoomed.length() == Approx(2 / std::pow(1.4, 6)).margin(1e-5));
    CHECK(plot().area().left() + plot().area().width() / 4 ==
          Approx(plot().place(0.5, 0).x()).margin(2));
    CHECK(plot().valueAt(plot().area().topLeft()).y() < 2200);
    CHECK(slider.placeOf(0.55) - slider.placeOf(0.45) > 4 * before);
    QTest::mouseClick(&chart, Qt::LeftButton, {}, at(0.455));
    CHECK(window.scenario().alpha == Approx(0.455).margin(0.0011));

    turnWheel(pointer, -1, Qt::ShiftModifier);
    CHECK(axis().from == Approx(zoomed.from + 0.1 * zoomed.length()).margin(1e-5));
    turnWheel(pointer, -30);
    CHECK(axis() == AlphaRange{0, 2});

    chart.setFocus();
    window.press(Qt::Key_Plus);
    CHECK(axis().length() == Approx(1));
    QTest::mouseClick(&find(window, "alphaFit"), Qt::LeftButton);
    CHECK(axis() == AlphaRange{0, 2});
}

TEST_CASE_METHOD(Budget, "a click on a chart with no curves leaves α alone", "[budget]") {
    const QPoint place = at(1.5);
    SECTION("no query kind is on") {
        window.workspace().document().apply("", [](Scenario& all) { all.queries.clear(); });
    }
    SECTION("the results are hidden") {
        window.press(Qt::CTRL | Qt::Key_H);
    }
    window.settle();
    chart.repaint();
    QTest::mouseClick(&chart, Qt::LeftButton, {}, place);
    CHECK(window.scenario().alpha == 0.5);
}
