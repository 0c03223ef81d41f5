#include "widgets/timeline/timeline_figure.h"

namespace railway {

FigureKind timelineFigure() {
    return {};
}

} // namespace railway
