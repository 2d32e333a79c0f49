#pragma once

#include "core/fitting/trial.h"

namespace trapeze {

/// A point at which a leg is split.
struct Split {
    enum class Reason { Break, Peak };

    double u = 0;
    Reason reason = Reason::Break;
};

/// A leg as stretches, each with the map that suits it.
struct Stretches {
    std::vector<Trial> trials; ///< in the order of u
    std::vector<Split> splits;

    double points() const;
    bool settled() const;
    Wide value() const;
};

/// The leg is first split wherever anything may happen, which is sure but costly. A plainer way replaces that
/// if it reaches the same value with fewer points.
Stretches stretchesOf(const Integral& integral, const Leg& leg, const Wide& size, const Effort& effort);

} // namespace trapeze
