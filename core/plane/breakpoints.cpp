#include "core/plane/breakpoints.h"

#include "core/plane/branch_cuts.h"
#include "core/term/operations.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace trapeze {
namespace {

/// Each costs a bisection, and a formula such as |sin u| has no end of them.
constexpr std::size_t mostBreakpoints = 32;

/// Narrows a bracket on whose ends `differs` is false and true down to neighbouring doubles.
template <class Differs>
double bisect(double a, double b, Differs differs) {
    // Doubles crowd together at zero, so a bracket that closes on it is stopped early and then rounded.
    constexpr int mostBisections = 64;
    constexpr double nearZero = 1e-17;
    for (int round = 0; round < mostBisections && std::midpoint(a, b) != a; ++round)
        (differs(std::midpoint(a, b)) ? b : a) = std::midpoint(a, b);
    return std::abs(b) < nearZero ? 0 : b;
}

double dot(Complex a, Complex b) {
    return (a * std::conj(b)).real();
}

/// Where `argument` dips to zero and turns back, as a square does, given its values at the ends and between
/// them.
std::optional<double> touchingZero(const Term& argument, Interval bracket,
                                   const std::array<Wide, 3>& values) {
    constexpr double plainDip = 0.3; // a parabola's is a quarter at most
    constexpr double rounding = 1e-9;
    if (!(sizeRatio(values[1], values[0]) <= 1 && sizeRatio(values[1], values[2]) <= 1 &&
          sizeRatio(values[1], values[0].abs() + values[2].abs()) < plainDip))
        return std::nullopt;
    const Program w(argument);
    const Program slope(derivative(argument));
    const double u = bisect(bracket.from, bracket.to,
                            [&](double x) { return dot(slope.at(x).mantissa, values[0].mantissa) >= 0; });
    return sizeRatio(w.at(u), values[0].abs() + values[2].abs()) < rounding ? std::optional(u) : std::nullopt;
}

/// Where `argument` passes through zero or, if it `hasCut`, over the negative axis.
void scan(const Term& argument, bool hasCut, const std::vector<double>& grid, bool inContour,
          std::vector<Breakpoint>& found) {
    // Relative to the ends of the bracket. The sign also changes at a pole, or when w only passes near zero.
    constexpr double zeroTolerance = 1e-9;
    // On the negative axis a mantissa is at most −1. If it is not, w has crossed elsewhere or jumped.
    constexpr double clearlyNegative = -0.5;
    const Program w(argument);
    const std::vector<Wide> values = w(grid);
    std::size_t before = 0;
    for (std::size_t k = 1; k < grid.size() && found.size() < mostBreakpoints; ++k) {
        if (values[k].isZero() || !values[k].isFinite())
            continue;
        const std::size_t j = std::exchange(before, k);
        if (j + 2 == k && hasCut && values[j + 1].isZero()) // whether or not it changes sign
            found.push_back({grid[j + 1], Breakpoint::Cause::BranchPoint, inContour});
        const Complex a = values[j].mantissa;
        const Complex b = values[k].mantissa;
        if (dot(a, b) < 0) {
            const double u =
                bisect(grid[j], grid[k], [&](double x) { return dot(w.at(x).mantissa, a) <= 0; });
            if (sizeRatio(w.at(u), values[j].abs() + values[k].abs()) < zeroTolerance) {
                found.push_back(
                    {u, hasCut ? Breakpoint::Cause::BranchPoint : Breakpoint::Cause::Fold, inContour});
                continue;
            }
        }
        if (const std::optional<double> u =
                hasCut && j > 0
                    ? touchingZero(argument, {grid[j - 1], grid[k]}, {values[j - 1], values[j], values[k]})
                    : std::nullopt)
            found.push_back({*u, Breakpoint::Cause::BranchPoint, inContour});
        if (hasCut && (a.imag() < 0) != (b.imag() < 0) && std::min(a.real(), b.real()) < 0) {
            const auto crossed = [&](double x) { return (w.at(x).mantissa.imag() < 0) != (a.imag() < 0); };
            const double u = bisect(grid[j], grid[k], crossed);
            if (w.at(u).mantissa.real() < clearlyNegative)
                found.push_back({u, Breakpoint::Cause::Cut, inContour});
        }
    }
}

} // namespace

std::vector<Breakpoint> findBreakpoints(const Term& f, const Piece& piece, Interval window) {
    const Interval range = rangeOf(piece);
    std::vector<double> grid = surveyGrid(range);
    // With one point more at each end, since the window may begin right at a jump.
    const auto after = std::ranges::upper_bound(grid, window.to);
    grid.erase(after == grid.end() ? after : after + 1, grid.end());
    const auto first = std::ranges::lower_bound(grid, window.from);
    grid.erase(grid.begin(), first == grid.begin() ? first : first - 1);

    std::vector<Breakpoint> found;
    const auto scanAll = [&](const Term& formula, const Term& variable, bool inContour) {
        for (const Term& argument : lociOf(formula, &Operation::folds))
            scan(compose(argument, variable), false, grid, inContour, found);
        for (const Term& argument : argumentsWithCuts(formula))
            scan(compose(argument, variable), true, grid, inContour, found);
    };
    scanAll(piece.t, Term::variable(), true);
    scanAll(f, piece.t, false);

    constexpr double mergeTolerance = 1e-9; // several parts may give one point, each with its own rounding
    const auto together = [](double a, double b) {
        return std::abs(a - b) < mergeTolerance * (1 + std::abs(a));
    };
    std::stable_sort(found.begin(), found.end(),
                     [](const Breakpoint& a, const Breakpoint& b) { return a.u < b.u; });
    found.erase(std::unique(found.begin(), found.end(),
                            [&](const Breakpoint& a, const Breakpoint& b) { return together(a.u, b.u); }),
                found.end());
    std::erase_if(found,
                  [&](const Breakpoint& b) { return together(b.u, range.from) || together(b.u, range.to); });
    return found;
}

} // namespace trapeze
