#pragma once

#include "core/errors.h"
#include "core/scene/scene.h"

#include <map>

namespace trapeze::app {

/// The flags that describe a scene, as they were given.
struct SceneFlags {
    std::string file;
    std::map<std::string, std::string> given; ///< by name, without the dashes

    /// With no limits, the contour poses an integrand of one's own. Throws InputError, though only
    /// readScene() finds every fault.
    Scene scene() const;
};

/// "--nu, column 3: …", with the text and a mark below the fault where its place is known.
std::string describe(const InputError& error, const std::map<std::string, std::string>& given);

} // namespace trapeze::app
