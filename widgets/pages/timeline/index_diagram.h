#pragma once

#include "widgets/diagrams/train.h"
#include "widgets/pages/timeline/timeline_scene.h"

namespace railway {

/// The entries of the partition index, each a time range over its train, all on one byte scale.
class IndexDiagram {
public:
    /// The scene must have a timeline. A printed diagram has no tooltips, so it spells out the
    /// names that do not fit.
    IndexDiagram(TimelineScene scene, Theme theme, double width, bool printed);

    /// Of an entry that spells nothing out.
    static double plainHeight(bool printed) { return printed ? 58 : 49; }
    double height(int entry) const;
    /// From the painter's origin.
    void paint(QPainter& painter, int entry) const;
    QString describe(int entry) const;

private:
    const IndexEntry& entryAt(int entry) const { return scene_.outcome()->index[entry]; }
    bool solved(int entry) const;
    /// An entry's periods may differ in shape; it is drawn with the scenario's own block.
    Train trainOf(int entry) const;
    QStringList notes(int entry) const;

    TimelineScene scene_;
    Theme theme_;
    double width_;
    bool printed_;
    double scale_;
};

} // namespace railway
