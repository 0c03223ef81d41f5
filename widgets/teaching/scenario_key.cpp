#include "widgets/teaching/scenario_key.h"

#include "widgets/common/drawing.h"
#include "widgets/common/text.h"

#include <algorithm>

namespace railway {
namespace {

constexpr double wordHeight = 16;
constexpr double gap = 2;

enum class Detail { Sizes, Reads, Kinds, Attributes };

/// Words and tags that flow over lines.
class Flow {
public:
    explicit Flow(double width) : width_(width) {}

    /// With a color, it is a tag.
    void add(const QString& text, const TextStyle& style, const QColor& color = {}) {
        const double length = std::min(width_ - indent_, textWidth(text, style) + 8);
        if (next_.x() + length > width_)
            next_ = {indent_, height() + gap};
        words_.push_back({text, style, color, {next_, QSizeF(length, wordHeight)}});
        next_.rx() += length + gap;
    }

    /// `indent` is for the lines after its first.
    void startParagraph(double space, double indent = 0) {
        next_ = {0, height() + space};
        indent_ = indent;
    }

    double height() const { return words_.empty() ? 0 : words_.back().box.bottom(); }

    void paint(QPainter& painter) const {
        for (const Word& word : words_) {
            if (word.color.isValid()) {
                painter.setPen(Qt::NoPen);
                painter.setBrush(word.color);
                painter.drawRoundedRect(word.box, 3, 3);
            }
            drawText(painter, word.box, word.text, word.style,
                     word.color.isValid() ? Qt::AlignHCenter : Qt::AlignLeft);
        }
    }

private:
    struct Word {
        QString text;
        TextStyle style;
        QColor color;
        QRectF box;
    };

    double width_;
    double indent_ = 0;
    QPointF next_;
    std::vector<Word> words_;
};

Flow keyOf(const Scenario& scenario, Detail detail, double width, const Theme& theme) {
    Flow flow(width);
    const auto addTag = [&](int index, bool sized) {
        const Attribute& attribute = scenario.attributes[index];
        flow.add(userText(attribute.name) + (sized ? " · " + bytesText(attribute.size) : ""),
                 theme.type(11).colored(theme.onAttribute),
                 theme.attributeFill(scenario, index).color);
    };
    flow.add(ScenarioKey::tr("Attributes"), theme.caption());
    flow.startParagraph(0);
    for (int index = 0; index < std::ssize(scenario.attributes); ++index)
        addTag(index, detail == Detail::Sizes);
    if (detail == Detail::Attributes || scenario.queries.empty())
        return flow;

    flow.startParagraph(6);
    flow.add(ScenarioKey::tr("Query kinds"), theme.caption());
    flow.startParagraph(0);
    for (const QueryKind& query : scenario.queries) {
        if (detail != Detail::Kinds)
            flow.startParagraph(gap, 12);
        flow.add(userText(query.name), theme.type(11, true));
        if (detail == Detail::Kinds)
            continue;
        if (query.attributes.empty())
            flow.add(ScenarioKey::tr("only the graph"), theme.caption());
        for (const int attribute : query.attributes)
            addTag(attribute, false);
    }
    return flow;
}

} // namespace

ScenarioKey::ScenarioKey(Workspace& workspace)
    : Canvas(tr("Key to the attributes and query kinds")), workspace_(workspace) {
    setObjectName("scenarioKey");
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    connect(&workspace.document(), &Document::changed, this, [this] { update(); });
}

void ScenarioKey::paint(QPainter& painter) {
    // No projector has room for more, and laying them out would slow a drag.
    constexpr std::size_t mostListed = 60;
    const Scenario& scenario = workspace_.document().scenario();
    if (scenario.attributes.size() > mostListed)
        return;
    using enum Detail;
    for (const Detail detail : {Sizes, Reads, Kinds, Attributes}) {
        if (detail != Attributes && scenario.queries.size() > mostListed)
            continue;
        const Flow flow = keyOf(scenario, detail, area().width(), theme());
        if (flow.height() <= area().height()) {
            // At the foot, where it stays put as the lesson's text grows.
            painter.translate(0, area().height() - flow.height());
            return flow.paint(painter);
        }
    }
}

} // namespace railway
