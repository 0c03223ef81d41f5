// Does moving pay? From the user's own layout, or else from the single block.
#pragma once

#include "core/model/moving.h"

#include <railway/solve.h>

namespace railway {

struct MovePlan {
    struct Bytes {
        double read = 0;
        double written = 0;
    };

    bool fromOwnLayout = false;
    Move move{};
    std::optional<double> paysAfter{}; ///< Reads of a block.
    std::optional<Bytes> ofStore{};    ///< Where the store's size is known.
};

/// The scenario must be valid, and the result be one of it.
MovePlan movePlanTo(const Scenario& scenario, const Result& target);

} // namespace railway
