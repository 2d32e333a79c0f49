#include "core/shaping/sharp_path.h"

namespace trapeze {

Polyline sharpPathOf(const ParsedContour& contour, const Region& region) {
    if (!contour.geometry.path || !(contour.spelled.rounding > 0 || contour.spelled.fitted))
        return {};
    const Path path = contour.geometry.path->withChords(pi / 32);
    Polyline corners;
    for (const Path::Vertex& vertex : path.vertices)
        corners.push_back(vertex.value.number());
    const double far = 1e3 * (region.width() + region.height());
    if (path.start)
        corners.insert(corners.begin(), corners.front() + far * path.start->number());
    if (path.end)
        corners.push_back(corners.back() + far * path.end->number());
    return corners;
}

} // namespace trapeze
