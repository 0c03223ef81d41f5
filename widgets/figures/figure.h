// A figure is worked out once, on any thread, and can then be drawn in any style and format.
#pragma once

#include "core/study/timeline.h"
#include "widgets/common/theme.h"
#include "widgets/state/view.h"

#include <QSizeF>

class QPainter;

namespace railway {

/// A width to print at. Narrow ones get fewer drawing units, so that text stays legible.
struct FigureWidth {
    std::string name;
    QString title;
    double points; ///< 1/72 inch.
    double units;
    int pixels;        ///< Of a PNG.
    double mostPoints; ///< The height that there is room for.
};

/// A page, a paper's column, and a slide. The first is the default.
const std::vector<FigureWidth>& figureWidths();

struct FigureStyle {
    FigureWidth width = figureWidths().front();
    bool gray = false;
    bool transparent = false;
    bool heading = true; ///< A line that names the scenario; a paper has its own caption.
    bool key = true;
    bool index = true; ///< The list of what each sub-block holds, by layout or by period.

    Theme theme() const { return Theme::paper(gray); }
};

/// One page of a figure, in drawing units. It is painted on the window's thread.
struct Sheet {
    QSizeF size;
    std::function<void(QPainter&)> paint;
};

/// Adds the margin, and the heading if the style has one, around content that is
/// contentWidth(style) wide.
Sheet framedSheet(const FigureStyle& style, const QString& heading, double contentHeight,
                  std::function<void(QPainter&)> paintContent);
double contentWidth(const FigureStyle& style);
/// The most that lets the sheet fit its page or slide.
double mostContentHeight(const FigureStyle& style, const QString& heading);

struct Figure {
    QString title;
    std::function<std::vector<Sheet>(const FigureStyle&)> sheets;
    std::string csv{}; ///< The numbers behind it, if it has any.
};

struct FigureRequest {
    std::shared_ptr<const Scenario> scenario;
    std::vector<std::string> algorithms{}; ///< Empty for the figure's default.
    std::optional<int> query{};
    PlanChoice plan = PlanChoice::Cheapest;
    Effort effort{};
    /// What the window already shows for this scenario, so that it need not be solved again.
    std::shared_ptr<const Comparison> known{};
    std::shared_ptr<const Comparison> pinned{};
    std::optional<Policy> policy{}; ///< Instead of the figure's default.
    bool folding = true;
    double driftFactor = usualDriftFactor;
};

struct FigureKind {
    enum class Algorithms { None, One, Several };

    std::string name; ///< For --figure.
    QString title;
    /// May take long, and throw InputError or SolverError.
    std::function<Figure(const FigureRequest&)> make;
    Algorithms algorithms = Algorithms::Several;
    /// For Algorithms::One: those to choose from, the default first.
    std::vector<std::string> choices{};
    bool takesQuery = false;
    bool takesPolicy = false;
    bool paged = false;      ///< It may have several sheets, which only a PDF can hold.
    bool wholeStore = false; ///< It wants every period, not just the chosen one.
    bool hasIndex = false;   ///< FigureStyle::key and ::index apply to it.
    bool folds = false;
};

/// For FigureKind::choices: every algorithm, guests included.
std::vector<std::string> choicesLedBy(const Algorithm& first);

} // namespace railway
