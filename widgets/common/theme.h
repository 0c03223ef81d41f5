#pragma once

#include <railway/solve.h>

#include <QColor>
#include <QFont>
#include <QPalette>
#include <QPen>

namespace railway {

struct TextStyle {
    QFont font;
    QColor color;

    TextStyle colored(const QColor& other) const { return {font, other}; }
};

/// Lines over a fill, so that color is never the only cue.
enum class Pattern { None, Rising, Falling, Level, Crossed };

struct Fill {
    QColor color;
    Pattern pattern = Pattern::None;
};

/// The colors and type of everything that is drawn. Sizes are in drawing units, in which body text
/// is 13 high; a canvas or an export scales them.
struct Theme {
    static constexpr int bodySize = 13;

    /// For the screen, light or dark.
    static Theme of(const QPalette& palette);
    /// For exports: on white under any palette.
    static Theme paper(bool gray = false);

    TextStyle type(int size, bool bold = false) const;
    TextStyle body() const { return type(bodySize); }
    TextStyle strong() const { return type(bodySize, true); }
    TextStyle caption() const { return type(11).colored(muted); }

    /// The attribute's own, which it keeps when others are moved or removed.
    Fill attributeFill(const Scenario& scenario, int attribute) const;
    /// By place in the palette. Views want the one above.
    Fill attributeFill(int attribute) const;
    /// How many attributes can be told apart by their fill.
    int distinctAttributeFills() const;
    QColor algorithmColor(const Algorithm& algorithm) const;
    /// Heuristics are dashed and baselines dotted.
    QPen algorithmPen(const Algorithm& algorithm) const;

    bool operator==(const Theme&) const = default;

    bool dark = false;
    bool gray = false;
    QFont font{};
    QColor surface{}; ///< What is drawn on.
    QColor text{};
    QColor muted{};
    QColor line{}; ///< Borders and grids.
    QColor accent{};
    QColor alert{}; ///< The budget, and what is wrong.
    QColor graph{}; ///< The graph structure.
    QColor useful{};
    QColor wasted{};
    QColor onAttribute{}; ///< Text on an attribute's fill.
};

/// `share` of the way from one color to the other.
QColor mix(const QColor& from, const QColor& to, double share);

} // namespace railway
