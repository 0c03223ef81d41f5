#include "widgets/pages/steps/step_picture.h"

#include "core/model/edits.h"
#include "widgets/pages/steps/step_tracks.h"

#include <QObject>

#include <algorithm>

namespace railway {
namespace {

constexpr double titleHeight = 24;
constexpr double headingHeight = 22;
constexpr double leastRowHeight = 16;
constexpr double mostRowHeight = 21;
constexpr double valueWidth = 74;
constexpr double nameWidth = 50;
constexpr double codeWidth = 296;
constexpr double codeHeight = headingHeight + 9 * 18;

bool narrow(double width) {
    return width < 600;
}

/// Room for the usual sentence, so that the trains stay put from step to step.
int sentenceLines(double width) {
    return narrow(width) ? 5 : 2;
}

double barWidth(const QRectF& row) {
    return row.width() > 520 ? 70 : 0;
}

/// "time, duration, etc."
QString cutBetweenNames(const QString& list, double room, const TextStyle& style) {
    if (textWidth(list, style) <= room)
        return list;
    QString longest = list;
    for (qsizetype end = list.indexOf(", "); end > 0; end = list.indexOf(", ", end + 1)) {
        const QString shorter = list.left(end) + QObject::tr(", etc.");
        if (textWidth(shorter, style) > room)
            break;
        longest = shorter;
    }
    return longest;
}

void paintHighlight(QPainter& painter, const QRectF& box, const Theme& theme) {
    painter.fillRect(box, mix(theme.surface, theme.accent, theme.dark ? 0.3 : 0.14));
    painter.fillRect(QRectF(box.topLeft(), QSizeF(3, box.height())), theme.accent);
}

void paintHeading(QPainter& painter, const QRectF& area, const QString& title, double room,
                  const Theme& theme) {
    drawText(painter, {area.left(), area.top(), room, headingHeight - 3}, title,
             theme.type(12, true));
    painter.fillRect(QRectF(area.left(), area.top() + headingHeight - 3, area.width(), 1),
                     theme.line);
}

} // namespace

double StepPicture::fullHeight(double width) {
    const double table = headingHeight + (mostCandidates + 1) * 18;
    return narrow(width) ? 350 + table + codeHeight : 290 + table;
}

StepPicture::StepPicture(const Walkthrough& walk, StepScene scene, Theme theme, const QSizeF& size)
    : walk_(walk), scene_(std::move(scene)), theme_(std::move(theme)), size_(size),
      sentence_(wrappedLines(scene_.sentence, theme_.body(), size.width())) {
    const double width = size.width();
    const double lines = std::max<double>(sentenceLines(width), std::ssize(sentence_));
    tracks_ = {0, titleHeight + lines * lineHeight(theme_.body()) + 12, width,
               std::clamp(0.35 * size.height(), 148.0, 190.0)};
    table_ = QRectF(QPointF(0, tracks_.bottom() + 8), QPointF(width, size.height()));
    code_ = table_;
    if (narrow(width)) {
        code_.setTop(size.height() - codeHeight);
        table_.setBottom(code_.top() - 6);
    } else {
        code_.setLeft(width - codeWidth);
        table_.setRight(code_.left() - 20);
    }
    chooseRows();
}

/// Keeps the best rows that fit, in their order.
void StepPicture::chooseRows() {
    std::vector<StepScene::Row>& rows = scene_.table.rows;
    const double room = table_.height() - headingHeight;
    const auto lines = [&] { return std::ssize(rows) + (std::ssize(rows) < scene_.table.total); };
    while (rows.size() > 1 && lines() * leastRowHeight > room)
        rows.erase(std::ranges::minmax_element(rows, {}, &StepScene::Row::rank).max);
    rowHeight_ = std::min(mostRowHeight, room / std::max<double>(1, lines()));
}

QRectF StepPicture::rowBox(int place) const {
    return {table_.left(), table_.top() + headingHeight + place * rowHeight_, table_.width(),
            rowHeight_};
}

void StepPicture::paint(QPainter& painter, double progress) const {
    drawText(painter, {0, 0, size_.width(), titleHeight - 2}, scene_.title, theme_.type(16, true));
    drawLines(painter, {0, titleHeight}, sentence_, theme_.body());
    StepTracks(walk_, scene_, theme_, tracks_).paint(painter, progress);
    paintTable(painter);
    paintCode(painter);
}

void StepPicture::paintTable(QPainter& painter) const {
    const StepScene::Table& table = scene_.table;
    const QRectF head(table_.topLeft(), QSizeF(table_.width(), headingHeight - 2));
    const double room = head.width() - barWidth(head) - valueWidth * table.headings.size();
    const bool fits = textWidth(table.title, theme_.type(12, true)) <= room;
    paintHeading(painter, table_, fits ? table.title : table.title.section(':', 0, 0), room,
                 theme_);
    paintValues(painter, table.headings, head, theme_.caption());
    const int shown = static_cast<int>(table.rows.size());
    for (int i = 0; i < shown; ++i)
        paintRow(painter, table.rows[i], rowBox(i));
    if (shown < table.total)
        drawText(painter, rowBox(shown).adjusted(8, 0, 0, 0),
                 QObject::tr("and %L1 more").arg(table.total - shown), theme_.caption());
}

void StepPicture::paintRow(QPainter& painter, const StepScene::Row& row, const QRectF& box) const {
    if (row.chosen)
        paintHighlight(painter, box, theme_);
    const TextStyle style = theme_.type(12, row.chosen);
    const double values = barWidth(box) + valueWidth * row.values.size();
    drawText(painter, {box.left() + 8, box.top(), nameWidth, box.height()}, row.name, style);
    const QRectF room = box.adjusted(nameWidth + 10, 0, -values, 0);
    const TextStyle quiet = theme_.type(12).colored(row.chosen ? theme_.text : theme_.muted);
    drawText(painter, room, cutBetweenNames(row.detail, room.width(), quiet), quiet);
    paintValues(painter, row.values, box, style);
    if (row.bar > 0 && barWidth(box) > 0) {
        const double longest = std::ranges::max(scene_.table.rows, {}, &StepScene::Row::bar).bar;
        painter.fillRect(QRectF(box.right() - barWidth(box) + 4, box.center().y() - 3,
                                (barWidth(box) - 8) * row.bar / longest, 6),
                         row.chosen ? theme_.accent : mix(theme_.surface, theme_.text, 0.28));
    }
}

void StepPicture::paintValues(QPainter& painter, const QStringList& values, const QRectF& box,
                              const TextStyle& style) const {
    QRectF cell(box.right() - barWidth(box) - 4 - valueWidth * values.size(), box.top(), valueWidth,
                box.height());
    for (const QString& value : values) {
        drawText(painter, cell, value, style, Qt::AlignRight);
        cell.translate(valueWidth, 0);
    }
}

void StepPicture::paintCode(QPainter& painter) const {
    paintHeading(painter, code_, scene_.codeTitle, code_.width(), theme_);
    QRectF box(code_.left(), code_.top() + headingHeight, code_.width(),
               std::min(mostRowHeight, (code_.height() - headingHeight) / scene_.code.size()));
    for (int i = 0; i < scene_.code.size(); ++i) {
        const bool current = holds(scene_.currentLines, i);
        if (current)
            paintHighlight(painter, box, theme_);
        const QString words = scene_.code[i].trimmed();
        const double indent = 14.0 * (scene_.code[i].size() - words.size());
        drawText(painter, box.adjusted(9 + indent, 0, 0, 0), words,
                 theme_.type(12).colored(current ? theme_.text : theme_.muted));
        box.translate(0, box.height());
    }
}

QString StepPicture::tooltipAt(const QPointF& point) const {
    for (int i = 0; i < std::ssize(scene_.table.rows); ++i)
        if (rowBox(i).contains(point))
            return scene_.table.rows[i].detail;
    return StepTracks(walk_, scene_, theme_, tracks_).tooltipAt(point);
}

} // namespace railway
