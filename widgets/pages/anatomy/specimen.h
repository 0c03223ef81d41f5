// The few edges whose bytes are shown.
#pragma once

#include <railway/scenario.h>

#include <QPointF>
#include <QStringList>

#include <map>

namespace railway {

struct Specimen {
    struct Vertex {
        QString name;
        QPointF place; ///< In the unit square.
    };
    struct Edge {
        int from = 0;
        int to = 0;
        QString time{};
        std::map<int, std::string> values{}; ///< By attribute, where they are known.
    };

    std::vector<Vertex> vertices{};
    std::vector<Edge> edges{}; ///< As on disk: those of one vertex follow each other.
    bool wholeBlock = false;   ///< Else it is one neighbor list of the block.

    /// The length of the neighbor list that starts with this edge, or 0 if none does.
    int listStartingAt(int edge) const;
    /// "Alice → Bob at 13:46"
    QString describe(int edge) const;
};

/// The scenario's example edges while they fit its block, else a made-up neighbor list.
Specimen specimenOf(const Scenario& scenario);

} // namespace railway
