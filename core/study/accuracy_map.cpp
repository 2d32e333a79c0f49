#include "core/study/accuracy_map.h"

#include "core/precise/wording.h"
#include "core/study/study.h"
#include "core/study/verdict.h"
#include "core/term/parallel.h"

#include <algorithm>

namespace trapeze {
namespace {

double measure(const ParsedScene& scene, const Effort& effort) {
    const Method& method = scene.method();
    const Integral integral = integralAlong(scene.problem, scene.contour, effort);
    if (!integral.whyNoSum().empty())
        return 0;
    // A draft has Arb's function for the catalogue. For other integrals it has only finer sums, which would
    // share the contour's mistakes, so those get a real reference with a share of the usual work.
    constexpr double shareOfWork = 0.05;
    const Effort checking{
        .draft = scene.problem.catalogued, .stop = effort.stop, .scale = shareOfWork * method.effort};
    const std::optional<Reference> value =
        findReference(scene.problem, 0, checking, scene.contour.isRoute ? &integral : nullptr).reference;
    if (!value || !value->canConfirm())
        return notANumber;
    const Reference reference = scaledFor(*value, scene.problem, integral, effort);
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
    inParallel(map.values.size(), [&](std::size_t index) {
        effort.check();
        try {
            map.values[index] =
                measure(readScene(movedTo(inDoubles, map.centreOf(index), grain)), effort.asDraft());
        } catch (const InputError&) { // the contour has no meaning at this point
            map.values[index] = 0;
        }
    });
    return map;
}

} // namespace trapeze
