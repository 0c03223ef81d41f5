#include "widgets/diagrams/train_diagram.h"

#include "core/model/cost_model.h"
#include "widgets/common/text.h"
#include "widgets/diagrams/standings.h"

#include <algorithm>

namespace railway {
namespace {

/// Room for half of the budget's label.
constexpr double headingIndent = 26;
constexpr double headingHeight = 16;
constexpr double narrowCaptionHeight = 34;
constexpr double pinnedHeight = 8;
constexpr double lowestCar = 22;
constexpr double usualCar = 42;
constexpr double highestCar = 60;
constexpr double fittingsHeight = Train::headHeight + Train::footHeight;
constexpr double captionInset = 12;
constexpr double rightInset = 4;
constexpr double wheelsHeight = 7;
/// Captions of three lines run together in lower rows.
constexpr double threeLines = 54;
/// The least on which most names fit upright.
constexpr double namingCar = 39;

Fold foldFor(const Display& display) {
    return display.folding ? foldOf(display.scenario()) : Fold();
}

double longestOf(const Display& display) {
    double longest = blockBytes(display.scenario());
    for (const Answer* answer : display.answers())
        longest = std::max(longest, trainBytes(display.scenario(), answer->result.layout));
    return longest;
}

} // namespace

TrainDiagram::TrainDiagram(Display display, Theme theme, const Frame& frame)
    : display_(std::move(display)), theme_(std::move(theme)), frame_(frame) {
    const std::vector<const Answer*> answers = display_.answers();
    std::vector<Caption> captions(answers.size());
    std::ranges::transform(answers, captions.begin(),
                           [&](const Answer* answer) { return captionOf(display_, *answer); });
    placeColumns(captions);
    chooseScale();
    // On paper, nothing else says which query kind is lit, or by which plan.
    if (frame.printed && textWidth(heading(), theme_.caption()) > headingBox().width())
        top_ = headingHeight - 2;
    if (frame.printed)
        fitPage(captions);
    else
        fillScreen(captions);
}

void TrainDiagram::placeRows(const std::vector<Caption>& captions, double carHeight, double gap) {
    const std::vector<const Answer*> answers = display_.answers();
    rows_.clear();
    height_ = top_ + headingHeight;
    for (std::size_t i = 0; i < answers.size(); ++i)
        height_ = addRow(*answers[i], captions[i], height_ + gap / 2, carHeight) + gap / 2;
}

void TrainDiagram::fillScreen(const std::vector<Caption>& captions) {
    const double rowHeight =
        frame_.height > 0 ? (frame_.height - headingHeight) / std::max<int>(1, std::ssize(captions))
                          : usualCar + fittingsHeight + 3;
    // Where the sizes under the cars would cost the names on them, the sizes go.
    const double lack = namingCar - (rowHeight - fittingsHeight - 1);
    if (lack > 0 && lack <= Train::footHeight - wheelsHeight && !frame_.listed &&
        !display_.before())
        footHeight_ = wheelsHeight;
    const double room = rowHeight - Train::headHeight - footHeight_;
    const double carHeight = std::floor(std::clamp(room - 1, lowestCar, highestCar));
    placeRows(captions, carHeight, std::clamp(room - carHeight, 0.0, 40.0));
}

void TrainDiagram::fitPage(const std::vector<Caption>& captions) {
    using enum AttributeIndex::Spelling;
    struct Setting {
        double carHeight;
        bool sizes;
        AttributeIndex::Spelling spelling;
        int typeSize;
    };
    // From the most legible to the tightest.
    for (const Setting& setting : {Setting{usualCar, true, Names, 11},
                                   {usualCar, true, Names, 10},
                                   {usualCar, true, Numbers, 10},
                                   {namingCar, false, Numbers, 10},
                                   {30, false, Numbers, 10},
                                   {26, false, Numbers, 9}}) {
        footHeight_ = setting.sizes || display_.before() ? Train::footHeight : wheelsHeight;
        placeRows(captions, setting.carHeight, 3);
        nameAttributes(setting.spelling, setting.typeSize);
        footTop_ = height_ + 4;
        height_ = footTop_ + keyHeight();
        if (frame_.height == 0 || height_ + index_.height() <= frame_.height)
            break;
    }
    if (frame_.height > 0)
        index_.cutTo(frame_.height - height_);
    height_ += index_.height();
}

double TrainDiagram::foldedBytes(const Display& display) {
    return foldFor(display).bytes;
}

double TrainDiagram::longestTrain(const Display& display) {
    const Fold fold = foldFor(display);
    double longest = longestOf(display) - fold.bytes;
    if (const std::optional<Display> before = display.before())
        longest = std::max(longest, longestOf(*before) -
                                        foldIn(before->scenario(), fold, display.scenario()).bytes);
    return longest;
}

double TrainDiagram::fittedSpan(const Display& display) {
    const double longest = longestTrain(display);
    const double budget = budgetBytes(display.scenario()) - foldedBytes(display);
    // Hidden trains must not give away their length.
    if (display.concealed || budget <= 2.01 * longest)
        return std::max(longest, budget);
    return 1.08 * longest;
}

double TrainDiagram::leastHeight(const Display& display) {
    return headingHeight +
           (lowestCar + fittingsHeight + 1) * static_cast<double>(display.answers().size());
}

bool TrainDiagram::narrow() const {
    return frame_.printed && frame_.width < 640;
}

void TrainDiagram::placeColumns(const std::vector<Caption>& captions) {
    trackLeft_ = 1;
    trackRight_ = frame_.width - 2;
    if (narrow())
        return;
    // Measured on samples too, so that the track does not move as the numbers change.
    const auto widthOf = [&](const QString& text) { return textWidth(text, theme_.caption()); };
    const bool timed = display_.scenario().device.has_value();
    double left = std::max(widthOf("100–100% above the optimum"),
                           timed ? widthOf("slower than the single block") : 0);
    double right = widthOf(timed ? "188% slower, +99.8% storage" : "−88% I/O, +99.8% storage");
    if (display_.plan == PlanChoice::Greedy && !frame_.printed)
        right = widthOf("Time per query, greedy plan") + headingIndent;
    for (const Caption& caption : captions) {
        left = std::max(left, textWidth(caption.title, theme_.strong()));
        right = std::max(right, widthOf(caption.changes));
        // Paper has no tooltips for what is cut.
        if (frame_.printed) {
            left = std::max(left, std::min(widthOf(caption.standing), frame_.width / 3));
            right = std::max(right, widthOf(caption.before));
        }
    }
    trackLeft_ = std::round(captionInset + left + 12);
    trackRight_ = std::max(trackLeft_ + 40, frame_.width - right - 6 - rightInset);
}

void TrainDiagram::chooseScale() {
    constexpr double foldLength = 38;
    const double track = trackRight_ - trackLeft_;
    double span = frame_.span > 0 ? frame_.span : fittedSpan(display_);
    fold_ = foldFor(display_);
    if (!fold_.empty()) {
        const double share = std::min(0.25, foldLength / track);
        const double drawn = std::min(fold_.bytes, span * share / (1 - share));
        fold_.shrink = drawn / fold_.bytes;
        span += drawn;
        if (const std::optional<Display> before = display_.before()) {
            pinnedFold_ = foldIn(before->scenario(), fold_, display_.scenario());
            span += std::max(0.0, pinnedFold_.bytes * fold_.shrink - drawn);
        }
    }
    scale_ = track * frame_.zoom / span;
    origin_ = trackLeft_ - track * frame_.zoom * frame_.scrolled;
}

double TrainDiagram::addRow(const Answer& answer, const Caption& caption, double top,
                            double carHeight) {
    const double carTop =
        std::round(top + Train::headHeight + (narrow() ? narrowCaptionHeight : 0));
    const QRectF track(trackLeft_, carTop, trackRight_ - trackLeft_, carHeight);
    const bool hidden = answer.scored && !display_.reveals(answer);
    rows_.push_back({&answer, caption,
                     QRectF(0, top, frame_.width, track.bottom() - top + footHeight_), track,
                     Train(display_.scenario(), hidden ? Layout() : answer.result.layout,
                           {origin_, carTop}, carHeight, scale_, fold_)});
    return rows_.back().area.bottom();
}

void TrainDiagram::nameAttributes(AttributeIndex::Spelling spelling, int typeSize) {
    namesInKey_ = false;
    index_ = {};
    const auto anyCar = [this](const auto& holds) {
        return std::ranges::any_of(rows_, [&](const Row& row) {
            return std::ranges::any_of(row.train.cars(),
                                       [&](const Car& car) { return holds(row.train, car); });
        });
    };
    if (!anyCar(
            [this](const Train& train, const Car& car) { return !train.namesAll(car, theme_); }))
        return;
    const Scenario& scenario = display_.scenario();
    const bool grouped = anyCar([](const Train&, const Car& car) {
        return std::ranges::any_of(car.segments, [](const Segment& segment) {
            return segment.folded || segment.attributes.size() > 1;
        });
    });
    const bool fillsHidden = theme_.gray && display_.query;
    namesInKey_ = frame_.key && !grouped && !fillsHidden &&
                  std::ssize(scenario.attributes) <= theme_.distinctAttributeFills();
    // A thin piece has no room for its pattern, so in gray a key is not enough.
    if (frame_.index && (!namesInKey_ || theme_.gray))
        index_ = index(spelling, theme_.type(typeSize));
}

AttributeIndex TrainDiagram::index(AttributeIndex::Spelling spelling,
                                   const TextStyle& style) const {
    std::vector<AttributeIndex::Entry> entries;
    for (const Row& row : rows_)
        if (!row.train.cars().empty())
            entries.push_back({row.caption.title, row.answer->result.layout});
    return {display_.scenario(), entries, fold_.attributes, spelling, style, frame_.width};
}

double TrainDiagram::keyHeight() const {
    return frame_.key ? key().height(frame_.width) : 0;
}

Legend TrainDiagram::key(bool brief) const {
    Legend legend(theme_.caption());
    if (frame_.printed)
        legend.add(Fill{theme_.graph}, "graph structure");
    const Scenario& scenario = display_.scenario();
    for (int i = 0; namesInKey_ && i < std::ssize(scenario.attributes); ++i)
        legend.add(theme_.attributeFill(scenario, i), userText(scenario.attributes[i].name));
    if (!fold_.empty())
        legend.add(groupFill(theme_),
                   brief ? "folded"
                         : "not to scale: " + coldText(scenario, std::ssize(fold_.attributes)) +
                               ", " + bytesText(fold_.bytes));
    if (display_.query) {
        if (theme_.gray)
            legend.add(Fill{theme_.useful}, "needed");
        legend.add(wastedFill(theme_), "read, but not needed");
        legend.add(Fill{mix(theme_.graph, theme_.surface, 0.8)}, "not read");
    }
    if (std::ranges::any_of(rows_, [](const Row& row) { return row.train.hasCopies(); }))
        legend.addDot("stored more than once");
    if (display_.before())
        legend.add(QPen(theme_.graph, 5, Qt::SolidLine, Qt::FlatCap), "below the rail: pinned");
    return legend;
}

const TrainDiagram::Row* TrainDiagram::rowAt(const QPointF& point) const {
    const auto found =
        std::ranges::find_if(rows_, [&](const Row& row) { return row.area.contains(point); });
    return found == rows_.end() ? nullptr : &*found;
}

QString TrainDiagram::tooltipAt(const QPointF& point) const {
    const Row* row = rowAt(point);
    if (!row)
        return {};
    if (const auto spot = row->train.spotAt(point); spot && row->track.contains(point))
        return row->train.describe(*spot);
    if (point.x() > trackLeft_ && point.x() < trackRight_)
        return {};
    return row->caption.spoken() + costDetails(display_, *row->answer);
}

void TrainDiagram::paint(QPainter& painter, std::optional<int> litCar) const {
    for (const Row& row : rows_) {
        const bool listed = row.answer->algorithm == frame_.listed;
        if (listed)
            painter.fillRect(row.area.toAlignedRect(), mix(theme_.surface, theme_.accent, 0.12));
        if (narrow())
            paintNarrowCaption(painter, row);
        else
            paintCaption(painter, row);
        paintTrack(painter, row, listed ? litCar : std::nullopt);
    }
    paintBudget(painter);
    paintFoot(painter);
}

void TrainDiagram::paintCaption(QPainter& painter, const Row& row) const {
    const Caption& caption = row.caption;
    const double middle = row.track.center().y() + (row.track.height() < 30 ? 3 : 0);
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme_.algorithmColor(*row.answer->algorithm));
    painter.drawRoundedRect(QRectF(0, middle - 17, 4, 34), 2, 2);

    const QRectF left(captionInset, middle - 18, trackLeft_ - captionInset - 6, 18);
    drawText(painter, left, caption.title, theme_.strong());
    drawText(painter, left.translated(0, 17), caption.standing,
             theme_.caption().colored(caption.alarming ? theme_.alert : theme_.muted));

    const QRectF right(trackRight_ + 4, middle - 18, frame_.width - trackRight_ - 4 - rightInset,
                       18);
    drawText(painter, right, caption.cost, theme_.type(17, true), Qt::AlignRight);
    drawText(painter, right.translated(0, 18), caption.changes,
             theme_.caption().colored(caption.slower ? theme_.alert : theme_.muted),
             Qt::AlignRight);
    drawText(painter, right.translated(0, 32), caption.before,
             theme_.caption().colored(theme_.accent), Qt::AlignRight);
    // The list of sub-blocks covers the chart that would tell this.
    if (frame_.listed && caption.before.isEmpty() && row.area.height() >= threeLines)
        drawText(painter, right.translated(0, 31), wasteText(display_, *row.answer),
                 theme_.caption(), Qt::AlignRight);
}

void TrainDiagram::paintNarrowCaption(QPainter& painter, const Row& row) const {
    const Caption& caption = row.caption;
    const QRectF first(9, row.area.top() + 4, frame_.width - 9, 16);
    painter.fillRect(QRectF(0, first.top() + 2, 3.5, 26),
                     theme_.algorithmColor(*row.answer->algorithm));
    drawText(painter, first, caption.title, theme_.strong());
    drawText(painter, first, caption.cost, theme_.strong(), Qt::AlignRight);
    drawText(painter,
             first.adjusted(textWidth(caption.title, theme_.strong()) + 4, 0,
                            -textWidth(caption.cost, theme_.strong()) - 4, 0),
             caption.before, theme_.type(10).colored(theme_.accent), Qt::AlignRight);
    const QRectF second = first.translated(0, 14);
    drawText(painter, second.adjusted(0, 0, -textWidth(caption.changes, theme_.caption()) - 8, 0),
             caption.standing,
             theme_.caption().colored(caption.alarming ? theme_.alert : theme_.muted));
    drawText(painter, second, caption.changes,
             theme_.caption().colored(caption.slower ? theme_.alert : theme_.muted),
             Qt::AlignRight);
}

void TrainDiagram::paintTrack(QPainter& painter, const Row& row, std::optional<int> litCar) const {
    const QRectF& track = row.track;
    painter.fillRect(QRectF(track.left(), track.bottom() + 5.6, track.width(), 1.2),
                     mix(theme_.line, theme_.muted, 0.25));
    painter.save();
    // Only the screen zooms, and only there does clipping work. On whole pixels it is much faster.
    if (!frame_.printed)
        painter.setClipRect(
            QRectF(track.left() - 2, row.area.top() - 2, track.width() + 4, row.area.height() + 4)
                .toAlignedRect());
    const std::optional<PinnedAnswer> pinned = display_.pinnedFor(*row.answer);
    // A pinned train takes the place of the sizes.
    TrainLights lights{.attribute = display_.attribute,
                       .sizes = !pinned && footHeight_ > wheelsHeight,
                       .numbered = row.answer->algorithm == frame_.listed,
                       .car = litCar};
    if (display_.query && display_.reveals(*row.answer)) {
        lights.query = &display_.scenario().queries[*display_.query];
        lights.plan = &display_.reads(*row.answer).plans[*display_.query];
    }
    row.train.paint(painter, theme_, lights);

    const double under = track.bottom() + 8.5;
    if (pinned)
        Train(pinned->display.scenario(), pinned->answer.result.layout, {origin_, under},
              pinnedHeight, scale_, pinnedFold_)
            .paintBodies(painter, theme_, display_.scenario());
    painter.restore();
}

double TrainDiagram::budgetPlace() const {
    return origin_ + (budgetBytes(display_.scenario()) - fold_.lostBytes()) * scale_;
}

QString TrainDiagram::budgetLabel() const {
    return budgetPlace() > trackRight_ + 0.5 ? "budget →" : "budget";
}

QRectF TrainDiagram::budgetLabelBox() const {
    const double x = budgetPlace();
    const double width = textWidth(budgetLabel(), theme_.caption());
    const double left =
        x > trackRight_ + 0.5 ? trackRight_ - width : std::min(x - width / 2, frame_.width - width);
    return {std::max(left, trackLeft_), top_, width, headingHeight - 2};
}

QString TrainDiagram::heading() const {
    return (narrow() ? "At right: " : "") + costHeading(display_);
}

QRectF TrainDiagram::headingBox() const {
    const double left = narrow() || top_ > 0 ? 0 : trackRight_ + headingIndent;
    const double right =
        narrow() && top_ == 0 ? budgetLabelBox().left() - 16 : frame_.width - rightInset;
    return {left, 0, right - left, headingHeight - 2};
}

void TrainDiagram::paintBudget(QPainter& painter) const {
    if (rows_.empty())
        return;
    drawText(painter, headingBox(), heading(), theme_.caption(),
             narrow() ? Qt::AlignLeft : Qt::AlignRight);
    const double x = budgetPlace();
    if (x < trackLeft_)
        return;
    drawText(painter, budgetLabelBox(), budgetLabel(), theme_.caption().colored(theme_.alert));
    if (x > trackRight_ + 0.5)
        return;
    painter.setPen(QPen(theme_.alert, 1.3, Qt::DashLine, Qt::FlatCap));
    // Narrow captions share the track's width, and the line must not strike them out.
    if (narrow())
        for (const Row& row : rows_)
            painter.drawLine(QLineF(x, row.track.top() - 5, x,
                                    row.area.bottom() - std::min(8.0, footHeight_ - wheelsHeight)));
    else
        painter.drawLine(QLineF(x, top_ + headingHeight, x, rows_.back().area.bottom() - 4));
}

void TrainDiagram::paintFoot(QPainter& painter) const {
    if (frame_.printed) {
        if (frame_.key)
            key().paint(painter, {0, footTop_, frame_.width, keyHeight()});
        return index_.paint(painter, footTop_ + keyHeight());
    }
    // On the screen the key shares the heading's line, on whichever side the budget leaves free.
    const double budget = budgetPlace();
    const double freeLeft = std::min(budget, trackRight_ - 30) - 28;
    for (const bool brief : {false, true}) {
        const Legend legend = key(brief);
        const double width = legend.lineWidth();
        if (width <= freeLeft || budget < trackLeft_)
            return legend.paint(painter, {std::clamp(freeLeft - width, 0.0, trackLeft_), 0,
                                          width + 1, headingHeight});
        if (budget + 28 + width <= trackRight_)
            return legend.paint(painter, {budget + 28, 0, width + 1, headingHeight});
    }
}

} // namespace railway
