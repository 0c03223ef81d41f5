#include "widgets/charts/plot.h"

#include <QBarSet>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>
#include <QHorizontalStackedBarSeries>
#include <QLineSeries>
#include <QValueAxis>

namespace railway {
namespace {

// Qt Charts clips to its plot area, which would halve a line that runs along the edge.
constexpr double bleed = 3;

} // namespace

struct Plot::Scene {
    Scene() {
        canvas.setItemIndexMethod(QGraphicsScene::NoIndex);
        canvas.addItem(chart);
        chart->setBackgroundVisible(false);
        chart->legend()->hide();
        chart->setMargins({});
        chart->layout()->setContentsMargins(0, 0, 0, 0);
        chart->addAxis(x, Qt::AlignBottom);
        chart->addAxis(y, Qt::AlignLeft);
        x->hide();
        y->hide();
    }

    template <typename Series>
    Series* add() {
        auto* series = new Series;
        chart->addSeries(series);
        series->attachAxis(x);
        series->attachAxis(y);
        return series;
    }

    QGraphicsScene canvas;
    QChart* chart = new QChart;
    QValueAxis* x = new QValueAxis;
    QValueAxis* y = new QValueAxis;
    std::vector<QLineSeries*> lines;
    QHorizontalStackedBarSeries* bars = nullptr;
};

double Axis::labelWidth(const TextStyle& style) const {
    double width = 0;
    for (const double tick : ticks)
        width = std::max(width, label ? textWidth(label(tick), style) : 0);
    return width;
}

Plot::Plot() : scene_(std::make_unique<Scene>()) {}
Plot::~Plot() = default;

void Plot::setFrame(const QRectF& area, Axis x, Axis y) {
    area_ = {area.topLeft(), area.size().expandedTo({10, 10})};
    x_ = std::move(x);
    y_ = std::move(y);
}

void Plot::setLines(const std::vector<Line>& lines) {
    while (scene_->lines.size() < lines.size())
        scene_->lines.push_back(scene_->add<QLineSeries>());
    for (std::size_t i = 0; i < scene_->lines.size(); ++i) {
        QLineSeries& series = *scene_->lines[i];
        series.setVisible(i < lines.size());
        if (i >= lines.size() || (i < lines_.size() && lines_[i] == lines[i]))
            continue;
        QPen pen = lines[i].pen;
        // A solid line is drawn piece by piece, and flat ends would notch its corners.
        if (pen.style() == Qt::SolidLine)
            pen.setCapStyle(Qt::SquareCap);
        series.setPen(pen);
        series.replace(lines[i].points);
    }
    lines_ = lines;
}

void Plot::setBars(const std::vector<BarPart>& parts, double thickness) {
    if (!scene_->bars)
        scene_->bars = scene_->add<QHorizontalStackedBarSeries>();
    QHorizontalStackedBarSeries& series = *scene_->bars;
    const auto count = [](const BarPart& part) { return part.lengths.size(); };
    if (!std::ranges::equal(parts, bars_, {}, count, count)) {
        series.clear();
        for (const BarPart& part : parts) {
            auto* set = new QBarSet({});
            set->append(QList<qreal>(part.lengths.begin(), part.lengths.end()));
            series.append(set);
        }
    }
    series.setBarWidth(thickness);
    for (int i = 0; i < std::ssize(parts); ++i) {
        QBarSet& set = *series.barSets().at(i);
        set.setBrush(parts[i].fill.color);
        set.setPen(Qt::NoPen);
        for (int bar = 0; bar < set.count(); ++bar)
            if (set.at(bar) != parts[i].lengths[bar])
                set.replace(bar, parts[i].lengths[bar]);
    }
    bars_ = parts;
    barThickness_ = thickness;
}

QPointF Plot::place(double x, double y) const {
    return {area_.left() + (x - x_.least) / (x_.most - x_.least) * area_.width(),
            area_.bottom() - (y - y_.least) / (y_.most - y_.least) * area_.height()};
}

QPointF Plot::valueAt(const QPointF& place) const {
    return {x_.least + (place.x() - area_.left()) / area_.width() * (x_.most - x_.least),
            y_.least + (area_.bottom() - place.y()) / area_.height() * (y_.most - y_.least)};
}

void Plot::paint(QPainter& painter, const Theme& theme) const {
    paintAxes(painter, theme);

    const QRectF target = area_.adjusted(-bleed, -bleed, bleed, bleed);
    const QRectF source({}, target.size());
    const QPointF low = valueAt(target.bottomLeft());
    const QPointF high = valueAt(target.topRight());
    scene_->x->setRange(low.x(), high.x());
    scene_->y->setRange(low.y(), high.y());
    scene_->chart->setGeometry(source);
    scene_->chart->setPlotArea(source);
    scene_->chart->layout()->activate();
    // Qt Charts fills a dashed line with whatever brush the painter was left with.
    painter.setBrush(Qt::NoBrush);
    scene_->canvas.render(&painter, target, source, Qt::IgnoreAspectRatio);

    // A brush with a pattern would become a bitmap in a PDF.
    for (int bar = 0; !bars_.empty() && bar < std::ssize(bars_.front().lengths); ++bar) {
        double start = 0;
        for (const BarPart& part : bars_) {
            const QRectF box(place(start, bar + barThickness_ / 2),
                             place(start + part.lengths[bar], bar - barThickness_ / 2));
            drawPattern(painter, box, part.fill.pattern, mix(part.fill.color, Qt::black, 0.28));
            start += part.lengths[bar];
        }
    }
}

void Plot::paintAxes(QPainter& painter, const Theme& theme) const {
    const TextStyle style = theme.caption();
    for (const double tick : x_.ticks) {
        const double x = place(tick, 0).x();
        if (x_.grid)
            painter.fillRect(QRectF(x - 0.5, area_.top(), 1, area_.height()), theme.line);
        if (x_.label)
            drawText(painter, {x - 50, area_.bottom() + 3, 100, 14}, x_.label(tick), style,
                     Qt::AlignHCenter);
    }
    for (const double tick : y_.ticks) {
        const double y = place(0, tick).y();
        if (y_.grid)
            painter.fillRect(QRectF(area_.left(), y - 0.4, area_.width(), 0.8), theme.line);
        if (y_.label)
            drawText(painter, {area_.left() - 406, y - 7, 400, 14}, y_.label(tick), style,
                     Qt::AlignRight);
    }
}

} // namespace railway
