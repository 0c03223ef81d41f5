#include "widgets/steps/steps_figure.h"

namespace railway {

FigureKind stepsFigure() {
    return {};
}

} // namespace railway
