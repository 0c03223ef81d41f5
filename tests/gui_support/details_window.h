// The main window, with what tests of the Compare page's lower tabs do to it.
#pragma once

#include "tests/gui_support/gui.h"
#include "widgets/diagrams/trains_view.h"

#include <QAbstractButton>
#include <QLabel>
#include <QTabBar>
#include <QTableView>

namespace railway::test {

/// The graph takes 10 bytes and each attribute 100. There is room for two sub-blocks, and the best
/// are [a] and [b, c]: the query kinds read 110, 210 and 320 bytes.
inline Scenario twoCars() {
    Scenario scenario{.alpha = 0.04,
                      .attributes = {{"a", 10}, {"b", 10}, {"c", 10}},
                      .queries = {{"left", {0}, 3}, {"<b>right", {2}, 2}, {"all", {0, 1, 2}, 1}}};
    scenario.block = {.edges = 10, .lists = 1, .edgeBytes = 1, .listBytes = 0};
    return scenario;
}

class DetailsWindow : public Window {
public:
    explicit DetailsWindow(const Scenario& scenario = twoCars()) : Window(scenario) {}

    void click(const QString& button) {
        QTest::mouseClick(&test::find<QAbstractButton>(*this, button), Qt::LeftButton);
    }
    void openTab(const QString& title) {
        auto& tabs = test::find<QTabBar>(*this, "details");
        for (int tab = 0; tab < tabs.count(); ++tab)
            if (tabs.tabText(tab) == title)
                QTest::mouseClick(&tabs, Qt::LeftButton, {}, tabs.tabRect(tab).center());
    }
    void ask(const QString& question) {
        openTab("What if");
        click(question);
    }
    void clickTrain(int row) {
        auto& trains = test::find<TrainsView>(*this);
        QTest::mouseClick(&trains, Qt::LeftButton, {},
                          trains.toPixels(trains.diagram()->rows().at(row).track.center()));
    }
    QString label(const QString& name) { return test::find<QLabel>(*this, name).text(); }
    /// The cells of a table's row, between bars. Row −1 is the last.
    QString cells(const QString& table, int row) {
        const QAbstractItemModel& model = *test::find<QTableView>(*this, table).model();
        QStringList texts;
        for (int column = 0; column < model.columnCount(); ++column)
            texts << model.index(row < 0 ? model.rowCount() - 1 : row, column).data().toString();
        return texts.join('|');
    }
};

} // namespace railway::test
