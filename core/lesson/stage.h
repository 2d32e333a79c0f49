#pragma once

#include "core/number/region.h"
#include "core/posing/parsed_scene.h"

#include <map>
#include <string>
#include <vector>

namespace trapeze {

/// Points at something in the window for a phrase of a lesson.
struct Mark {
    std::string phrase;
    std::string on; ///< the name of a part
    std::string at; ///< in a plot, the place as a formula x + iy in the scene's parameters

    bool operator==(const Mark&) const = default;
};

/// Nothing if the formula no longer fits the scene.
std::optional<Complex> placeOf(const Mark& mark, const ParsedScene& scene);

/// What a step of a lesson has on show.
struct Stage {
    /// Views and controls by name; the first view gets the most room. If empty, the whole window.
    std::vector<std::string> parts;
    std::map<std::string, Region> frames; ///< axes that are fixed, by the name of their plot
    std::vector<Mark> marks;

    bool isWhole() const { return parts.empty(); }
    bool shows(const std::string& part) const;
    bool pointsAt(const std::string& part) const;

    bool operator==(const Stage&) const = default;
};

/// What the reader of a lesson must know of a view, in order to check what the lesson says about it.
struct ViewName {
    enum class Kind {
        Plot,
        Tab, ///< a plot that shares its place with others, so that a step must bring it to the front
        Text
    };
    std::string name;
    Kind kind;

    bool operator==(const ViewName&) const = default;
};

using ViewNames = std::vector<ViewName>;

/// The views that lessons of format version 2 may name. Every later window must have them too.
const ViewNames& releasedViews();

/// Those of `views` that have axes.
std::vector<std::string> plotNames(const ViewNames& views);

/// The views and the controls, but for the sliders of a problem's own parameters.
std::vector<std::string> partNames(const ViewNames& views);

} // namespace trapeze
