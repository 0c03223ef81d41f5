#pragma once

#include "core/lessons/lesson.h"
#include "widgets/page/page.h"

namespace railway {

/// A page with choices of its own, which a lesson can make.
class CuedPage : public Page {
public:
    virtual void cue(const PageCue& cue) = 0;
    /// Takes one of the page's own steps. Returns false if there is none that way.
    virtual bool walk(bool /*forward*/) { return false; }
};

} // namespace railway
