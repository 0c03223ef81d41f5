#pragma once

#include "widgets/common/drawing.h"

#include <railway/scenario.h>

namespace railway {

/// For print, which has no tooltips: a paragraph for each layout that lists its sub-blocks.
class AttributeIndex {
public:
    struct Entry {
        QString title;
        Layout layout;
    };
    /// Numbers take less room, as each name is then written once.
    enum class Spelling { Names, Numbers };

    AttributeIndex() = default;
    /// The folded attributes are listed once, and where all of them are, their count stands.
    AttributeIndex(const Scenario& scenario, const std::vector<Entry>& entries,
                   const std::vector<int>& folded, Spelling spelling, TextStyle style,
                   double width);

    const std::vector<QStringList>& paragraphs() const { return paragraphs_; }
    double height() const;
    /// Drops lines from the end if need be, and then says so.
    void cutTo(double most);
    void paint(QPainter& painter, double top) const;

private:
    std::vector<QStringList> paragraphs_;
    TextStyle style_;
};

} // namespace railway
