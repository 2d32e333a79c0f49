#pragma once

// The points by which a contour can be dragged, and what dragging them does to the scene.

#include "core/study/study.h"

namespace trapeze {

struct Handle {
    enum class Kind {
        Constant, ///< moves c
        Vertex,
        NewVertex, ///< becomes a vertex before the one at `index`
        Arc,       ///< resizes the arc that ends at vertex `index`
        Centre,    ///< moves that arc
        Direction, ///< turns an infinite end; `index` is 0 for the start and 1 for the end
        Level      ///< shifts it sideways
    };

    Kind kind;
    Complex at;
    std::size_t index = 0;
    double u = 0; ///< for Constant: where on the piece `index` it sits

    bool operator==(const Handle&) const = default;
};

/// The handles for a view of `region`.
std::vector<Handle> handlesOf(const Study& study, const Region& region);

/// What attracts a dragged point. Multiples of π/2 always do.
struct Snapping {
    double pixel; ///< the size of a pixel in the plane
    bool enabled = true;
    std::vector<Complex> points;
};

/// The scene's contour with `handle` moved to `target`. Throws InputError.
Contour dragged(const ParsedScene& scene, const Handle& handle, Complex target, const Snapping& snapping);

/// The scene's path without that vertex. Throws InputError if too few would remain.
Contour withoutVertex(const ParsedScene& scene, std::size_t index);

} // namespace trapeze
