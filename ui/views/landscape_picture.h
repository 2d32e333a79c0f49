#pragma once

#include "core/effort.h"
#include "core/plane/domain_colouring.h"

#include <QImage>

namespace trapeze::ui {

struct LandscapePicture {
    QImage image;
    std::vector<float> heights; ///< empty unless they have been asked for
};

/// May run on any thread. Throws Cancelled.
LandscapePicture pictureOf(const Program& f, const LandscapeFrame& frame, bool withHeights = false,
                           const Effort& effort = {});

/// With no more pixels than so much work will paint, counted in pixels times instructions.
LandscapeFrame coarsened(LandscapeFrame frame, const Program& f, double mostWork);

} // namespace trapeze::ui
