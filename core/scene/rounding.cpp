#include "core/scene/rounding.h"

namespace trapeze {
namespace {

struct Corner {
    Term at;   ///< arc length from the first vertex
    Term turn; ///< the change of the unit tangent
};

struct Skeleton {
    Term firstTangent;
    std::vector<Corner> corners;
    Term length; ///< from the first vertex to the last
};

Skeleton skeletonOf(const Path& path) {
    std::vector<Corner> legs; // where each starts, and its tangent
    Term length = 0;
    if (path.start)
        legs.push_back({0, -*path.start});
    for (std::size_t k = 0; k + 1 < path.vertices.size(); ++k) {
        const Term step = path.vertices[k + 1].value - path.vertices[k].value;
        legs.push_back({length, step / abs(step)});
        length = length + abs(step);
    }
    if (path.end)
        legs.push_back({length, *path.end});

    Skeleton skeleton{legs.front().turn, {}, length};
    for (std::size_t k = 1; k < legs.size(); ++k)
        skeleton.corners.push_back({legs[k].at, legs[k].turn - legs[k - 1].turn});
    if (path.isClosed())
        skeleton.corners.push_back({length, legs.front().turn - legs.back().turn});
    return skeleton;
}

/// The corners of the path's continuation beyond its finite ends.
std::vector<Corner> images(const Path& path, const Skeleton& skeleton, double reach) {
    const Term& length = skeleton.length;
    const bool bounded = !path.start && !path.end;
    const Term period = path.isClosed() ? length : 2 * length;

    const int periods = bounded ? 1 + static_cast<int>(reach / period.number().real()) : 0;

    std::vector<Corner> result;
    const auto add = [&](const Term& at, const Term& turn) {
        const double position = at.number().real();
        if (!bounded || (position > -reach && position < length.number().real() + reach))
            result.push_back({at, turn});
    };
    for (const Corner& corner : skeleton.corners) {
        for (int k = -periods; k <= periods; ++k) {
            if (k != 0)
                add(corner.at + k * period, corner.turn);
            if (!path.isClosed() && !(path.start && path.end))
                add((path.start ? 2 * length : 0) - corner.at + k * period, -corner.turn);
        }
    }
    return result;
}

} // namespace

Piece rounded(const Path& path, double amount, int digits) {
    const Skeleton skeleton = skeletonOf(path);
    const auto finiteLegs = static_cast<double>(path.vertices.size() - 1);
    constexpr double nominalLeg = 1.5;  // for two rays, which have no length: a radius of up to half a unit
    constexpr double openShare = 0.33;  // at a third of a leg, neighbouring corners have merged into one bend
    constexpr double closedShare = 0.2; // less, since a loop shrinks towards what it encloses
    const double typicalLeg = finiteLegs == 0 ? nominalLeg : skeleton.length.number().real() / finiteLegs;
    const double radius = amount * typicalLeg * (path.isClosed() ? closedShare : openShare);

    const Term u = Term::variable();
    const auto ramp = [radius](const Term& x) { return radius * log1p(exp(x / radius)); };
    Term t = path.vertices.front().value + skeleton.firstTangent * u;
    for (const Corner& corner : skeleton.corners)
        t = t + corner.turn * ramp(u - corner.at);
    constexpr int doubleDigits = 16; // the least that any sum works with
    constexpr int guardDigits = 3;   // since many far corners add up
    // A corner this far away moves the curve by less than the last digit.
    const double reach = radius * std::numbers::ln10 * (std::max(digits, doubleDigits) + guardDigits);
    for (const Corner& image : images(path, skeleton, reach)) {
        const bool before = image.at.number().real() <= 0 && !path.start;
        t = t + image.turn * ramp(before ? image.at - u : u - image.at);
    }
    return {t, path.start ? std::nullopt : std::optional<Term>(0),
            path.end ? std::nullopt : std::optional(skeleton.length)};
}

} // namespace trapeze
