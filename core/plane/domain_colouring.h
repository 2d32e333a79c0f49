#pragma once

#include "core/number/region.h"
#include "core/stop_token.h"
#include "core/term/program.h"

namespace trapeze {

struct LandscapeFrame {
    Region region;
    std::size_t width = 0;
    std::size_t height = 0;
    double level = 0; ///< the log₂|f| that gets the middle lightness
    bool magnitudeOnly = false;

    bool operator==(const LandscapeFrame&) const = default;
};

/// Fills `pixels` (0xFFRRGGBB, top row first) with the landscape of f: lightness for log|f|, hue for arg f.
/// `heights`, unless it is empty, gets log|f| squeezed into (−1, 1) as for the lightness. Throws Cancelled.
void paintLandscape(const Program& f, const LandscapeFrame& frame, std::span<std::uint32_t> pixels,
                    std::span<float> heights = {}, const StopToken& stop = {});

} // namespace trapeze
