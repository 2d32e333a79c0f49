#pragma once

#include "core/scene/scene.h"

namespace trapeze {

/// A scene of the gallery. Its file is an ordinary scene, with the notes "_title" and "_try".
struct Example {
    std::string title;
    std::string suggestion; ///< one sentence on what to try
    Scene scene;
};

/// Throws InputError.
Example parseExample(std::string_view bytes);

} // namespace trapeze
