#include "core/diagnosis/checks.h"
#include "core/diagnosis/remedies.h"
#include "core/formula/compose.h"
#include "core/precise/wording.h"

#include <algorithm>

// missed-mass: part of the integral lies where the mesh has no point, so that the sums settle without it.
namespace trapeze {

namespace {

struct Mass {
    const Leg* leg = nullptr;
    double u = 0; ///< of its top
    Wide height;
    Wide area;
};

/// log₂|g| at the mesh points round u: two on each side, since one may lie on a zero.
double sizeOnMeshNear(const Mesh& mesh, const std::vector<Wide>& terms, double u) {
    const double below = std::floor((u - mesh.start) / mesh.step) - mesh.first;
    double size = -infinity;
    for (const double k : {below - 1, below, below + 1, below + 2}) {
        if (k >= 0 && k < static_cast<double>(terms.size()))
            size = std::max(size, terms[static_cast<std::size_t>(k)].log2Abs());
    }
    return size;
}

/// The runs of points at which g towers over the terms of the sum. Arb has put `points` wherever g has
/// detail.
std::vector<Mass> massesOn(const Leg& leg, const Mesh& mesh, std::vector<double> points) {
    constexpr double towering = 3; // bits
    std::erase_if(points, [](double u) { return !std::isfinite(u); });
    std::ranges::sort(points);
    const std::vector<Wide> terms = termsOn(leg, mesh);
    const std::vector<Wide> values = leg.gAt(points);
    std::vector<Mass> masses;
    Mass run{&leg};
    std::size_t top = 0;
    for (std::size_t k = 1; k + 1 < points.size(); ++k) {
        const bool towers =
            values[k].isFinite() && values[k].log2Abs() > sizeOnMeshNear(mesh, terms, points[k]) + towering;
        if (towers) {
            run.area = run.area + values[k] * ((points[k + 1] - points[k - 1]) / 2);
            top = values[k].log2Abs() > run.height.log2Abs() ? k : top;
            run = {&leg, points[top], values[top].abs(), run.area};
        }
        if ((!towers || k + 2 == points.size()) && !run.height.isZero()) {
            // A tail that was cut short is highest where the mesh ends, and is no peak.
            const double outside = std::max(mesh.at(mesh.first) - run.u, run.u - mesh.at(mesh.last));
            if (!(outside > 0 && outside < 3 * mesh.step) && sizeRatio(run.area, run.height) < 4 * mesh.step)
                masses.push_back(run);
            run = {&leg};
        }
    }
    return masses;
}

std::optional<Mass> largestMissedMass(const Measurements& measured) {
    const Sum& sum = measured.study.sum;
    const auto isAtBreak = [&](const Mass& mass) {
        return std::ranges::any_of(measured.corrections, [&](const EndCorrection& correction) {
            return correction.isSingular() &&
                   std::abs(correction.sides.front().u - mass.u) < 1 / measured.study.current.invH;
        });
    };
    std::optional<Mass> largest;
    for (std::size_t k = 0; k < sum.meshes.size() && k < measured.alongContour->visited.size(); ++k) {
        for (const Mass& mass :
             massesOn(measured.integral().legs()[k], sum.meshes[k], measured.alongContour->visited[k])) {
            if (!isAtBreak(mass) && (!largest || sizeRatio(mass.area, largest->area) > 1))
                largest = mass;
        }
    }
    return largest;
}

Remedies crowdedAt(const ParsedScene& scene, double u, double width) {
    return variations(scene, "Crowd the points there", [=](const Curve& curve) {
        const int digits = 3 + std::max(0, static_cast<int>(std::log10(std::abs(u) / width + 1)));
        const Expr crowded = numeral(u, digits) + numeral(width, 2) * sinh(symbols::u);
        return curve.hasLowerEnd() || curve.hasUpperEnd() ? std::vector<Curve>()
                                                          : std::vector{curve.substituted(crowded)};
    });
}

} // namespace

Findings checkMissedMass(const Measurements& measured) {
    constexpr double smallest = 1e-10; // of the value
    constexpr double leastShare = 0.3; // of the error, for the mass to be its cause
    const Study& study = measured.study;
    if (!measured.alongContour || !study.reference || !study.sum.exists() || measured.departure)
        return {};
    const double error = study.reference->errorOf(study.sum.value);
    const std::optional<Mass> mass = error > smallest ? largestMissedMass(measured) : std::nullopt;
    if (!mass || measured.relative(mass->area) < leastShare * error ||
        measured.relative(mass->area) > error / leastShare)
        return {};
    const double width = sizeRatio(mass->area, mass->height);
    const Complex t = mass->leg->tAt.at(mass->u).toComplex();
    const double extent = std::abs(mass->leg->tAt.at(mass->u + width).toComplex() - t);
    const int digits = 3 + std::max(0, static_cast<int>(std::log10(std::abs(t) / extent + 1)));
    Finding finding{.code = Finding::Code::UnderResolved,
                    .headline = "The mesh misses a peak at " + study.scene.problem.symbol() + " = " +
                                prose(t, digits) + ".",
                    .detail = "Its area is about " + prose(mass->area * measured.integral().scale(), 2) +
                              ", but it is only " + prose(width, 2) + " wide in u, and the step is " +
                              prose(1 / study.current.invH, 2) + ".",
                    .t = t,
                    .u = mass->u + mass->leg->piece.origin,
                    .harm = error,
                    .remedy = cureAmong(measured, crowdedAt(study.scene, mass->u, width)),
                    .detailCode = Finding::Code::MissedMass,
                    .extent = 3 * extent};
    if (!finding.remedy)
        finding.remedy = finerStep(measured);
    return {finding};
}

} // namespace trapeze
