#include "core/study/accuracy_map.h"

#include "core/precise/wording.h"
#include "core/study/study.h"
#include "core/study/verdict.h"

#include <algorithm>

namespace trapeze {
namespace {

/// A draft's reference is a finer sum along the route as posed, which a better contour can outdo by far.
Reference sharpened(const Reference& rough, const Integral& integral, const Effort& effort) {
    constexpr double sharpEnough = 1e-13; // the map's colours tell no more
    constexpr double agreement = 8;       // uncertainties
    if (rough.uncertainty <= sharpEnough)
        return rough;
    const std::optional<Reference> own = selfReference(integral, 0, effort);
    const bool better = own && own->uncertainty < rough.uncertainty &&
                        rough.errorOf(own->rounded()) <= agreement * rough.uncertainty;
    return better ? *own : rough;
}

double measure(const ParsedScene& scene, const Effort& effort) {
    const Method& method = scene.method();
    const Integral integral = integralAlong(scene.problem, scene.contour, effort);
    if (!integral.whyNoSum().empty())
        return 0;
    const std::optional<Reference> value =
        findReference(scene.problem, 0, effort, scene.contour.isRoute ? &integral : nullptr).reference;
    if (!value)
        return notANumber;
    const Reference reference =
        scaledFor(scene.contour.isRoute ? *value : sharpened(*value, integral, effort), scene.problem,
                  integral, effort);
    if (scene.typed.view.mapOfPoints) {
        constexpr double hopelessFloor = 30; // tolerances; the floor is only an estimate
        if (roundOffFloor(integral, reference) > hopelessFloor * method.tolerance)
            return 0;
        const std::optional<ErrorSample> needed =
            errorCurve(integral, reference, cutoffOf(method), 1, effort).reaching(method.tolerance);
        return needed ? static_cast<double>(needed->points) : 0;
    }
    const Sum sum = trapezoidSum(integral, scene.invH, {cutoffOf(method), effort.pointsPerSum()});
    if (sum.outcome == Sum::Outcome::TooManyPoints)
        return notANumber;
    return sum.exists() ? std::clamp<double>(
                              -std::log10(std::max(reference.errorOf(sum.value), reference.uncertainty)), 0,
                              digitsOfDouble)
                        : 0;
}

} // namespace

Complex AccuracyMap::centreOf(std::size_t index) const {
    const std::size_t row = index / columns;
    return {region.left +
                region.width() * (static_cast<double>(index % columns) + 0.5) / static_cast<double>(columns),
            region.bottom + region.height() * (static_cast<double>(row) + 0.5) / static_cast<double>(rows)};
}

double AccuracyMap::valueAt(Complex point) const {
    const double column = (point.real() - region.left) / region.width() * static_cast<double>(columns);
    const double row = (point.imag() - region.bottom) / region.height() * static_cast<double>(rows);
    const bool inside =
        column >= 0 && row >= 0 && column < static_cast<double>(columns) && row < static_cast<double>(rows);
    return inside ? values[static_cast<std::size_t>(row) * columns + static_cast<std::size_t>(column)]
                  : notANumber;
}

Scene movedTo(Scene scene, Complex point, double grain) {
    scene.problem.parameters[mappedParameter(scene.view)] = placeText(point, grain);
    return scene;
}

AccuracyMap accuracyMap(const Scene& scene, const Region& region, std::size_t columns, std::size_t rows,
                        const Effort& effort) {
    AccuracyMap map{region, columns, rows, std::vector<double>(columns * rows)};
    Scene inDoubles = scene;
    inDoubles.method.digits = 0;
    const double grain = 1e-5 * region.width(); // far below a cell
    for (std::size_t index = 0; index < map.values.size(); ++index) {
        effort.check();
        try {
            map.values[index] =
                measure(readScene(movedTo(inDoubles, map.centreOf(index), grain)), effort.asDraft());
        } catch (const InputError&) { // the contour has no meaning at this point
            map.values[index] = 0;
        }
    }
    return map;
}

} // namespace trapeze
