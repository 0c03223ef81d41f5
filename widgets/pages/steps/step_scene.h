// One step put into words and pictures, but not yet onto a page.
#pragma once

#include "widgets/pages/steps/walkthrough.h"

#include <QStringList>

namespace railway {

struct StepScene {
    struct Track {
        QString title{};
        QStringList values{};
        Layout layout{};
        bool loose = false; ///< Its one list is of attributes outside any car.
        bool hidden = false;
        std::vector<int> marked{};      ///< The cars that the step is about.
        std::optional<ReadPlan> read{}; ///< What the walkthrough's query kind has read.
    };

    /// From a car of the upper track to one of the lower.
    struct Move {
        int from = 0;
        int to = 0;
        std::optional<int> attribute{}; ///< With none, the graph.
    };

    struct Row {
        QString name{};
        QString detail{};
        QStringList values{};
        double rank = 0; ///< Where not all rows fit, those of the least rank are shown.
        double bar = 0;
        bool chosen = false;
    };

    struct Table {
        QString title{};
        QStringList headings{}; ///< Of the values.
        std::vector<Row> rows{};
        int total = 0; ///< The rows that there would be if none were left out.
    };

    QString title{};
    QString sentence{};
    Track upper{};
    Track lower{};
    std::vector<Move> moves{};
    Table table{};
    QString codeTitle{};
    QStringList code{}; ///< Each leading space is a level of indentation.
    std::vector<int> currentLines{};
};

/// A concealed scene poses the step's choice and leaves out its outcome.
StepScene sceneOf(const Walkthrough& walk, int index, bool concealed = false);

/// "Start", "Step 3 of 12"
QString positionText(const Walkthrough& walk, int index);

} // namespace railway
