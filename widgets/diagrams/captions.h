// What is written beside a train.
#pragma once

#include "widgets/state/view.h"

#include <QString>

namespace railway {

struct Caption {
    QString title;
    QString standing; ///< "proven optimal", "12% above the optimum".
    bool alarming = false;
    QString cost;        ///< "1,709 B"
    QString changes;     ///< "−46% I/O, +45% storage"
    QString before;      ///< Against the pinned state.
    bool slower = false; ///< Than the single block, on the scenario's device.

    /// All of it in one line, for tooltips and screen readers.
    QString spoken() const;
};

Caption captionOf(const Display& display, const Answer& answer);
/// The lines that follow the caption in a tooltip, each after a line break.
QString costDetails(const Display& display, const Answer& answer);

/// What the costs measure: "I/O per query", "Billing reads".
QString costHeading(const Display& display);

} // namespace railway
