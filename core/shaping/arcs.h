#pragma once

#include "core/scene/path.h"

// Changes to a path that keep its arcs circular. An arc goes by the index of the vertex at which it ends.
namespace trapeze {

/// Whether the arc starts or ends the path, which must then stay where it is.
bool holdsAnEnd(const Path& path, std::size_t arc);

/// The centre of an arc that ends there follows, if a short way will do.
void moveVertex(Path& path, std::size_t index, const Path::Point& point);
/// Makes it pass through `target`: with another radius or, if it holds an end, with another centre.
void resizeArc(Path& path, std::size_t arc, Complex target);
void shiftArc(Path& path, std::size_t arc, const Path::Point& centre);

} // namespace trapeze
