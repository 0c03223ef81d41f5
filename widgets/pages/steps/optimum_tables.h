// An optimal answer in the terms of the report's ILP.
#pragma once

#include "core/study/comparison.h"
#include "widgets/common/number_table.h"

namespace railway {

struct IlpTable {
    QStringList titles{};
    NumberTable::Rows rows{};
};

/// Which attribute is in which partition.
IlpTable xTable(const Scenario& scenario, const Result& optimum);
/// Which query kind reads which partition.
IlpTable yTable(const Scenario& scenario, const Result& optimum);
/// Which partitions are in use.
IlpTable uTable(const Scenario& scenario, const Result& optimum);
/// The objective term by term, beside the heuristic's if there is one.
IlpTable objectiveTable(const Scenario& scenario, const Result& optimum, const Result* heuristic);

/// How the tables' columns relate to the ILP's partitions. Empty if they are just those.
QString partitionsNote(const Scenario& scenario, const Result& optimum);
/// What the optimum reads, and on which query kinds the heuristic loses.
QString optimumSummary(const Scenario& scenario, const Answer& optimum, const Result* heuristic);

} // namespace railway
