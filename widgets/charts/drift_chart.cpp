#include "widgets/charts/drift_chart.h"

#include "core/io/drift_output.h"
#include "widgets/common/text.h"

#include <QLocale>

#include <algorithm>
#include <cmath>

namespace railway {
namespace {

constexpr double widestPitch = 24;
constexpr double gap = 5;
/// So that a drift of a hair does not fill the chart.
constexpr double leastScale = 0.02;

/// "5.3%", or "2–9%" while it is not proven. The decimal explains the sentence's "at most 6%".
QString behindText(const Shift& shift) {
    const QString sign = shift.behind() < 0 ? "−" : "";
    if (const double percent = 100 * std::abs(shift.behind()); shift.settled)
        return sign + (percent >= 0.95 && percent < 99.5 ? QLocale().toString(percent, 'f', 1) + '%'
                                                         : percentText(shift.behind()));
    QString known = sign + percentText(shift.behind());
    const QString most = gapText(shift.io, shift.lowerBound);
    const bool hasLeast = shift.behind() != 0 && !known.contains('<') && known != most;
    return hasLeast ? known.chopped(1) + "–" + most : "≤ " + most;
}

QString nameOf(const Drift& drift, const KindDrift& kind) {
    return userText(drift.scenario->queries[kind.query].name);
}

} // namespace

DriftChart::DriftChart(const Drift& drift, Theme theme, const QRectF& area, int firstRow)
    : drift_(drift), theme_(std::move(theme)), area_(area), kinds_(drift.worstFirst()) {
    const int rows = static_cast<int>(kinds_.size());
    const double room = std::max(0.0, area.height() - headerHeight);
    count_ = std::min(rows, static_cast<int>(room / leastPitch));
    first_ = std::clamp(firstRow, 0, rows - count_);
    pitch_ = std::clamp(room / std::max(1, count_), leastPitch, widestPitch);

    for (const KindDrift& kind : kinds_)
        nameWidth_ = std::max(nameWidth_, textWidth(nameOf(drift, kind), theme_.type(12)) + 1);
    nameWidth_ = std::min(nameWidth_, 0.36 * area.width());
    const double half = (area.width() - nameWidth_ - gap) / 2;
    axis_ = area.right() - half;
    const double labelWidth = textWidth(drift.settled() ? "−88.8%" : "0.5–100%", theme_.type(11));
    scale_ = std::max(1.0, half - labelWidth - gap) / std::max(leastScale, drift.behindAtMost());
}

void DriftChart::paint(QPainter& painter, std::optional<int> litQuery) const {
    if (count_ == 0)
        return;
    const QString factor = exactText(drift_.factor);
    const double half = area_.right() - axis_ - gap;
    drawText(painter, {axis_ - gap - half, area_.top(), half, headerHeight - 2},
             "weight ÷ " + factor, theme_.caption(), Qt::AlignRight);
    const QString up = "weight × " + factor;
    const QRectF right(axis_ + gap, area_.top(), half, headerHeight - 2);
    drawText(painter, right, up, theme_.caption());
    if (!drift_.settled()) {
        Legend key(theme_.caption());
        key.add({mix(theme_.surface, theme_.muted, 0.25), Pattern::Rising}, "not proven");
        if (key.lineWidth() + textWidth(up, theme_.caption()) + gap < half)
            key.paint(painter, right.adjusted(half - key.lineWidth(), 0, 1, 0));
    }

    QRectF row(area_.left(), area_.top() + headerHeight, area_.width(), pitch_);
    for (int i = first_; i < first_ + count_; ++i, row.translate(0, pitch_)) {
        const KindDrift& kind = kinds_[i];
        if (kind.query == litQuery)
            painter.fillRect(row, mix(theme_.surface, theme_.accent, 0.12));
        drawText(painter, {row.left(), row.top(), nameWidth_, pitch_}, nameOf(drift_, kind),
                 theme_.type(12));
        paintBar(painter, row, kind.down, -1);
        paintBar(painter, row, kind.up, 1);
    }
    painter.setPen(QPen(theme_.muted, 1, Qt::SolidLine, Qt::FlatCap));
    painter.drawLine(QLineF(axis_, area_.top() + 2, axis_, row.top()));
}

void DriftChart::paintBar(QPainter& painter, const QRectF& row, const Shift& shift,
                          int side) const {
    const double known = scale_ * std::max(0.0, shift.behind());
    const double most = scale_ * std::max(0.0, shift.behindAtMost());
    const auto span = [&](double from, double to, double inset) {
        return QRectF(QPointF(axis_ + side * from, row.top() + inset),
                      QPointF(axis_ + side * to, row.bottom() - inset))
            .normalized();
    };
    const QColor color = theme_.algorithmColor(*drift_.algorithm);
    const double inset = 0.17 * row.height();
    if (most > known)
        drawFill(painter, span(known, most, inset),
                 {mix(theme_.surface, theme_.muted, 0.25), Pattern::Rising});
    if (known > 0)
        drawFill(painter, span(0, known, inset),
                 {side > 0 ? color : mix(color, theme_.surface, 0.4)});
    drawText(painter, span(most + gap, area_.right() - axis_ + gap, 0), behindText(shift),
             known > 0 ? theme_.type(11) : theme_.caption(),
             side > 0 ? Qt::AlignLeft : Qt::AlignRight);
}

const KindDrift* DriftChart::kindAt(const QPointF& point) const {
    const double row = (point.y() - area_.top() - headerHeight) / pitch_;
    return area_.contains(point) && row >= 0 && row < count_
               ? &kinds_[first_ + static_cast<int>(row)]
               : nullptr;
}

std::optional<int> DriftChart::queryAt(const QPointF& point) const {
    const KindDrift* kind = kindAt(point);
    return kind ? std::optional(kind->query) : std::nullopt;
}

QString DriftChart::tooltipAt(const QPointF& point) const {
    const KindDrift* kind = kindAt(point);
    if (!kind)
        return {};
    const double weight = drift_.scenario->queries[kind->query].weight;
    const auto line = [](double changed, const Shift& shift) {
        return "\nAt " + amountText(changed) + ": " + behindText(shift) + " behind" +
               (shift.settled ? "" : ", not proven");
    };
    return nameOf(drift_, *kind) + " weighs " + amountText(weight) +
           line(weight / drift_.factor, kind->down) + line(weight * drift_.factor, kind->up);
}

QString driftSentence(const Drift& drift) {
    return userText(driftVerdict(drift, exactText(drift.factor).toStdString()));
}

} // namespace railway
