#include "core/study/residue_sum.h"

#include "core/plane/branch_cuts.h"
#include "core/plane/residues.h"
#include "core/plane/winding.h"
#include "core/plane/zeros.h"
#include "core/posing/integrals.h"
#include "core/precise/wording.h"
#include "core/study/study.h"
#include "core/term/operations.h"

namespace trapeze {

namespace {

/// Two ends that lie far out in the same direction count as one.
bool meet(Complex a, Complex b) {
    constexpr double far = 1e4;
    constexpr double together = 1e-9;
    return std::min(std::abs(a), std::abs(b)) > far ? std::abs(std::arg(a / b)) <= pi / 2
                                                    : std::abs(a - b) < together * (1 + std::abs(a));
}

/// The contour if it is closed, and else the contour with the route as the way back.
std::optional<Polyline> loopOf(const Study& study, bool closed) {
    Polyline loop = study.trace.line;
    if (closed)
        return loop;
    ParsedProblem straight = study.scene.problem;
    straight.typed.principalValue = false;
    const Polyline route = polylineOf(integralAlongRoute(straight), 0);
    if (route.empty() || !meet(loop.front(), route.front()) || !meet(loop.back(), route.back()))
        return std::nullopt;
    loop.insert(loop.end(), route.rbegin(), route.rend());
    return loop;
}

/// Nothing for a pole on the loop, unless it is that of a principal value.
std::optional<double> windingRound(const Polyline& loop, Complex point, bool principalValue) {
    constexpr Complex aside(1e-9, 1.7e-9);
    const int one = windingNumber(loop, point + aside);
    const int other = windingNumber(loop, point - aside);
    return one == other || principalValue ? std::optional((one + other) / 2.0) : std::nullopt;
}

} // namespace

std::optional<ResidueSum> residueSumOf(const Study& study) {
    constexpr double agreement = 1e-6;
    const ParsedProblem& problem = study.scene.problem;
    const Recipe& recipe = study.integral->recipe();
    const Polyline& line = study.trace.line;
    if (problem.catalogued || recipe.summands.size() > 1 || recipe.drawnAsOne ||
        recipe.reading != Reading::Plain || line.size() < 2 || !study.trouble.empty())
        return std::nullopt;
    ResidueSum sum{.closed = std::abs(line.front()) < 1e4 && meet(line.front(), line.back())};
    if ((!sum.closed && study.scene.contour.isRoute) || lociOf(problem.f, &Operation::poles).empty() ||
        !isAnalytic(problem.f) || !lociOf(problem.f, &Operation::folds).empty() ||
        cutCrossedBy(line, problem.f))
        return std::nullopt;
    const std::optional<Polyline> loop = loopOf(study, sum.closed);
    const std::vector<Singularity> found =
        loop ? findSingularities(problem.f, study.plot.fit) : std::vector<Singularity>();
    for (Singularity singularity : found) {
        const bool pole = singularity.kind == Singularity::Kind::Pole;
        const std::optional<double> winding =
            windingRound(*loop, singularity.at, problem.typed.principalValue && pole);
        if (winding == 0 || (!winding && !pole))
            continue;
        singularity.residue = pole ? residueAt(problem.f, singularity, found) : std::nullopt;
        if (!winding || !singularity.residue)
            return std::nullopt;
        sum.poles.push_back({singularity, *winding});
        sum.total = sum.total + *singularity.residue * Complex(0, 2 * pi * *winding);
    }
    sum.total = sum.total * recipe.summands.front().weight.value() * study.integral->scale();
    sum.total = withoutNoise(sum.total, sum.total * 1e-12);
    // Poles that lie very close together may have been taken for one.
    const bool contradicted =
        study.scene.contour.isRoute && study.reference && !(study.reference->errorOf(sum.total) < agreement);
    const bool tellsNothing =
        sum.poles.empty() &&
        (!sum.closed || std::ranges::count(found, Singularity::Kind::Pole, &Singularity::kind) == 0);
    return contradicted || tellsNothing ? std::nullopt : std::optional(sum);
}

} // namespace trapeze
