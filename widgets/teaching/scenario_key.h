#pragma once

#include "widgets/common/canvas.h"
#include "widgets/state/workspace.h"

namespace railway {

/// Stands in for the editors on a projector: the attributes in their colors, and what each query
/// kind reads. It takes the room that is left over, and says less where that is short.
class ScenarioKey : public Canvas {
public:
    explicit ScenarioKey(Workspace& workspace);

protected:
    void paint(QPainter& painter) override;

private:
    Workspace& workspace_;
};

} // namespace railway
