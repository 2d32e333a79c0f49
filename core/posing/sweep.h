#pragma once

#include "core/scene/scene.h"

namespace trapeze {

struct SweepPlan {
    std::string parameter;
    std::string from;
    std::string to;
    int frames;
};

/// A scene for each frame. Positive values grow by equal factors if their slider does, all else by equal
/// steps. Throws InputError.
std::vector<Scene> framesOf(const Scene& scene, const SweepPlan& plan);

} // namespace trapeze
