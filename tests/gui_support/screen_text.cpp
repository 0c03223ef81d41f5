#include "tests/gui_support/screen_text.h"

#include <QPaintEngine>
#include <QPainterPath>
#include <QRegularExpression>
#include <QWidget>

#include <optional>

namespace railway::test {
namespace {

/// A surface that keeps the text painted on it, and nothing else.
class Reader : public QPaintDevice, public QPaintEngine {
public:
    Reader(QWidget& widget, std::vector<ScreenText>& texts)
        : QPaintEngine(AllFeatures), widget_(widget), texts_(texts),
          corner_(widget.mapTo(widget.window(), QPoint())), room_(widget.window()->rect()) {
        for (const QWidget* part = &widget; !part->isWindow(); part = part->parentWidget())
            room_ &= QRect(part->mapTo(widget.window(), QPoint()), part->size());
    }

    QPaintEngine* paintEngine() const override { return const_cast<Reader*>(this); }
    Type type() const override { return User; }
    bool begin(QPaintDevice*) override { return true; }
    bool end() override { return true; }
    void updateState(const QPaintEngineState&) override {}
    void drawPixmap(const QRectF&, const QPixmap&, const QRectF&) override {}
    void drawPath(const QPainterPath&) override {}
    void drawPolygon(const QPointF*, int, PolygonDrawMode) override {}
    void drawPolygon(const QPoint*, int, PolygonDrawMode) override {}

    void drawTextItem(const QPointF& start, const QTextItem& item) override {
        const QTransform toWindow =
            painter()->combinedTransform() * QTransform::fromTranslate(corner_.x(), corner_.y());
        // The font's metrics round outwards to whole units, which a presenter's scale enlarges.
        QPainterPath outline;
        outline.addText(start, item.font(), item.text());
        const QRectF ink = outline.isEmpty() ? QRectF() : toWindow.mapRect(outline.boundingRect());
        // Qt paints a line in pieces where the script or the font changes.
        const bool continues = end_ && QLineF(*end_, toWindow.map(start)).length() < 0.1;
        end_ = toWindow.map(start + QPointF(item.width(), 0));
        if (continues) {
            texts_.back().text += item.text();
            texts_.back().ink |= ink;
            return;
        }
        const bool clipped = painter()->hasClipping();
        texts_.push_back({&widget_, item.text(), ink,
                          clipped ? room_ & toWindow.mapRect(painter()->clipBoundingRect()) : room_,
                          toWindow.isRotating()});
    }

protected:
    int metric(PaintDeviceMetric metric) const override {
        switch (metric) {
        case PdmWidth:
            return widget_.width();
        case PdmHeight:
            return widget_.height();
        case PdmDpiX:
        case PdmDpiY:
        case PdmPhysicalDpiX:
        case PdmPhysicalDpiY:
            return widget_.logicalDpiY();
        case PdmDevicePixelRatioScaled:
            return static_cast<int>(devicePixelRatioFScale());
        case PdmDepth:
            return 32;
        default:
            return 1;
        }
    }

private:
    QWidget& widget_;
    std::vector<ScreenText>& texts_;
    QPoint corner_;
    QRectF room_;
    std::optional<QPointF> end_;
};

QString described(const ScreenText& text) {
    const QWidget* named = text.widget;
    while (named->objectName().isEmpty() && named->parentWidget())
        named = named->parentWidget();
    return QString("“%1” in %2 at %3, %4")
        .arg(text.text, named->objectName())
        .arg(qRound(text.ink.x()))
        .arg(qRound(text.ink.y()));
}

/// An ellipsis that the author wrote ends a button's title or an open sentence.
bool isShortened(const ScreenText& text) {
    return text.text.contains(u'…') &&
           !text.widget->property("text").toString().remove('&').contains(text.text.trimmed());
}

bool standsForOneOf(const QString& shortened, const QStringList& names) {
    QStringList parts = shortened.split(u'…');
    for (QString& part : parts)
        part = QRegularExpression::escape(part);
    return !names.filter(QRegularExpression(parts.join(".+") + '$')).isEmpty();
}

bool touch(const ScreenText& one, const ScreenText& other) {
    // Texts side by side need a space between them, and lines only must not cross.
    constexpr double leastGap = 2;
    const double along = one.upright ? 0 : leastGap;
    const double up = leastGap - along;
    const QRectF common =
        (one.ink & one.room).adjusted(-along, -up, along, up) & (other.ink & other.room);
    return (one.upright ? common.width() : common.height()) > 1.5;
}

} // namespace

std::vector<ScreenText> screenText(QWidget& window) {
    std::vector<ScreenText> texts;
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible() || widget->window() != &window ||
            widget->visibleRegion().isEmpty())
            continue;
        Reader reader(*widget, texts);
        widget->render(&reader, {}, {}, {});
    }
    std::erase_if(texts, [](const ScreenText& text) { return text.ink.isEmpty(); });
    return texts;
}

QStringList illegible(const std::vector<ScreenText>& texts, const QStringList& names) {
    QStringList spelledOut;
    for (const ScreenText& text : texts)
        if (const QString name = text.text.section(" · ", 0, 0); names.contains(name))
            spelledOut << name;
    QStringList faults;
    for (auto text = texts.begin(); text != texts.end(); ++text) {
        if (isShortened(*text) && !standsForOneOf(text->text, spelledOut))
            faults << described(*text) + " is shortened";
        if (!text->room.adjusted(-1, -1, 1, 1).contains(text->ink))
            faults << described(*text) + " is cut";
        for (auto other = texts.begin(); other != text; ++other)
            if (touch(*text, *other))
                faults << described(*text) + " runs into " + described(*other);
    }
    return faults;
}

} // namespace railway::test
