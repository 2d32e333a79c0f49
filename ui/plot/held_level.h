#pragma once

#include "core/quadrature/survey.h"

#include <algorithm>
#include <cmath>
#include <optional>

namespace trapeze::ui {

/// A level on a logarithmic scale, such as that of the middle brightness. It holds still while what it
/// stands for stays near, so that a change can be seen.
class HeldLevel {
public:
    /// How far `wanted` lies above the held level. That stays within `play`: a drag pushes the level along,
    /// and at rest it then catches up.
    double offsetOf(double wanted, Interval play, bool dragging) {
        const double offset = wanted - held_.value_or(wanted);
        pushed_ = pushed_ || !play.contains(offset);
        if (!std::isfinite(offset) || (pushed_ && !dragging))
            forget();
        const double allowed = held_ ? std::clamp(offset, play.from, play.to) : 0;
        if (!held_ || allowed != offset)
            held_ = wanted - allowed;
        return allowed;
    }

    void forget() {
        held_.reset();
        pushed_ = false;
    }

private:
    std::optional<double> held_;
    bool pushed_ = false;
};

} // namespace trapeze::ui
