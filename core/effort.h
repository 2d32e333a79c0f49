#pragma once

#include "core/errors.h"
#include "core/limits.h"

#include <functional>

namespace trapeze {

/// How much work a computation may do.
struct Effort {
    /// A draft leaves out whatever would not fit into one frame of a drag, and says that it did.
    bool draft = false;
    StopToken stop;
    /// Told the share that is done, from 0 to 1, by computations that may take seconds.
    std::function<void(double)> progress;
    /// Sample error curves thinly, for when only their course matters.
    bool thrifty = false;
    /// Sample them more thinly still, for a picture that the next move replaces.
    bool fleeting = false;
    /// Multiplies every budget of work.
    double scale = 1;

    Effort withScale(double times) const {
        Effort scaled = *this;
        scaled.scale = times;
        return scaled;
    }
    /// For a quick look on the way to something else.
    Effort asDraft() const { return {.draft = true, .stop = stop, .scale = scale}; }

    std::size_t pointsPerSum() const { return draft ? std::size_t{1} << 14U : limits::meshPoints; }
    double pointsPerCurve() const { return fleeting ? 1.5e4 : draft ? 6e4 : thrifty ? 6e5 : 4e6; }
    void check() const { throwIfCancelled(stop); }
    void report(double share) const {
        check();
        if (progress)
            progress(share);
    }
};

} // namespace trapeze
