#pragma once

#include "widgets/diagrams/attribute_index.h"
#include "widgets/diagrams/captions.h"
#include "widgets/diagrams/train.h"

namespace railway {

/// Every shown layout as a train, on one byte scale, with captions and the budget line. The same
/// painter serves the screen and the exports.
class TrainDiagram {
public:
    struct Frame {
        double width = 900;
        /// The rows stretch to fill it, within limits; 0 for their usual height.
        double height = 0;
        double span = 0; ///< The bytes across the track beside the fold; 0 for fittedSpan().
        double zoom = 1;
        double scrolled = 0; ///< The share of the span that lies off the track's left end.
        /// A printed diagram has no tooltips, so it spells out the names that do not fit.
        bool printed = false;
        /// The train whose sub-blocks are listed elsewhere. It stands out, and numbers its cars.
        const Algorithm* listed = nullptr;
        /// These are for print. With a `height`, it is set tighter until it fits that.
        bool key = true;
        bool index = true;
    };

    struct Row {
        const Answer* answer;
        Caption caption;
        QRectF area;
        QRectF track; ///< As high as the cars.
        Train train;
    };

    TrainDiagram(Display display, Theme theme, const Frame& frame);

    /// Spans are in bytes, and leave these out.
    static double foldedBytes(const Display& display);
    /// Pinned trains included.
    static double longestTrain(const Display& display);
    /// The bytes that show every train whole, and the budget unless it is far beyond them.
    static double fittedSpan(const Display& display);
    static double leastHeight(const Display& display);

    double height() const { return height_; }
    double scale() const { return scale_; }
    const Fold& fold() const { return fold_; }
    const Display& display() const { return display_; }
    const std::vector<Row>& rows() const { return rows_; }
    const Row* rowAt(const QPointF& point) const;
    QString tooltipAt(const QPointF& point) const;
    /// Of every train, whole, for a document that sets it apart.
    AttributeIndex index(AttributeIndex::Spelling spelling, const TextStyle& style) const;

    /// `litCar` is one of the listed train's.
    void paint(QPainter& painter, std::optional<int> litCar = {}) const;

private:
    bool narrow() const;
    void placeColumns(const std::vector<Caption>& captions);
    void chooseScale();
    double budgetPlace() const;
    QString budgetLabel() const;
    QRectF budgetLabelBox() const;
    /// What the costs measure.
    QString heading() const;
    QRectF headingBox() const;
    double addRow(const Answer& answer, const Caption& caption, double top, double carHeight);
    void placeRows(const std::vector<Caption>& captions, double carHeight, double gap);
    void fillScreen(const std::vector<Caption>& captions);
    void fitPage(const std::vector<Caption>& captions);
    void nameAttributes(AttributeIndex::Spelling spelling, int typeSize);
    double keyHeight() const;
    Legend key(bool brief = false) const;
    void paintCaption(QPainter& painter, const Row& row) const;
    void paintNarrowCaption(QPainter& painter, const Row& row) const;
    void paintTrack(QPainter& painter, const Row& row, std::optional<int> litCar) const;
    void paintBudget(QPainter& painter) const;
    void paintFoot(QPainter& painter) const;

    Display display_;
    Theme theme_;
    Frame frame_;
    double top_ = 0; ///< Below the heading, if that needs a line of its own.
    double trackLeft_ = 0;
    double trackRight_ = 0;
    double scale_ = 1;
    double origin_ = 0; ///< Where the trains start.
    Fold fold_;
    Fold pinnedFold_;
    double footHeight_ = Train::footHeight;
    double height_ = 0;
    std::vector<Row> rows_;
    double footTop_ = 0;
    bool namesInKey_ = false;
    AttributeIndex index_;
};

} // namespace railway
