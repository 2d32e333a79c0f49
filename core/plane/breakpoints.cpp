#include "core/plane/breakpoints.h"

#include "core/plane/cover.h"
#include "core/plane/singularities.h"
#include "core/term/enclosure.h"
#include "core/term/operations.h"
#include "core/term/work.h"

#include <algorithm>

namespace trapeze {
namespace {

using Cause = Breakpoint::Cause;

/// Whether the locus is 0 all over the box, as |u| − u may be, or is lost in rounding. No zero stands out.
bool isLostOn(Enclosure& locus, const Region& box) {
    constexpr long fewBits = 16;
    const std::array probes = {std::lerp(box.left, box.right, 0.137), std::lerp(box.left, box.right, 0.59),
                               box.left, box.right, std::clamp(0.37, box.left, box.right)};
    return std::ranges::all_of(probes, [&locus](double u) {
        const Ball& value = locus(Ball(Wide::from(u), Ball::defaultBits));
        return value.containsZero() || value.accurateBits() < fewBits;
    });
}

/// Adds the points where `w` is zero or, for a cut, crosses the negative axis.
void addPointsOf(const Term& w, Breakpoint point, Interval window, const BreakpointSearch& search,
                 std::vector<Breakpoint>& found) {
    constexpr double mostWork = 3e7; // a thousand simple zeros take less
    const double lastWork = Work::ofThisThread().cost + mostWork;
    const bool isCut = point.cause == Cause::Cut;
    const Term locus = isCut ? real(Term::i() * w) : w;
    const long bits = std::clamp(search.bits, coverBits, 2 * coverBits);
    Enclosure values(locus, bits);
    Enclosure argument(w, bits);
    const auto matters = [&](const Region& box) {
        return Work::ofThisThread().cost < lastWork &&
               (!isCut || touchesCut(argument(ballOver(box, bits)))) && !isLostOn(values, box);
    };
    const auto add = [&](const Region& box) {
        const double near = std::clamp(0.0, box.left, box.right);
        const auto isSame = [&](const Breakpoint& known) { return isBeside(box, known.u); };
        if (std::ranges::none_of(found, isSame) && (!isCut || argument(ballOver(box, bits)).isFinite())) {
            // At a double zero, half of the digits are lost.
            point.place = zeroBeside(locus, near, 2 * search.bits + Ball::guardBits, search.bits)
                              .value_or(Ball(Wide::from(near), bits))
                              .real();
            point.u = point.place.toWide().toComplex().real();
            if (!isBeside(box, point.u)) // the locus jumps over zero here, and Newton's method has left
                std::tie(point.u, point.place) = std::pair(near, Ball(Wide::from(near), bits));
            found.push_back(point);
        }
        return found.size() < search.most;
    };
    if (found.size() < search.most)
        coverWithoutZeros(locus, {window.from, window.to, 0, 0}, matters, add, bits);
}

std::vector<Term> lociFor(Cause cause, const Term& formula) {
    return lociOf(formula, cause == Cause::Fold   ? &Operation::folds
                           : cause == Cause::Pole ? &Operation::poles
                                                  : &Operation::cuts);
}

} // namespace

std::vector<Breakpoint> findBreakpoints(const Term& f, const Term& t, Interval window,
                                        const BreakpointSearch& search) {
    std::vector<Breakpoint> found;
    for (const bool inContour : {true, false}) {
        for (const Cause cause : search.causes) {
            std::vector<Term> loci = lociFor(cause, inContour ? t : f);
            for (Term& locus : loci)
                locus = inContour ? locus : compose(locus, t);
            for (const Term& w : cause == Cause::Cut ? loci : vanishingFactorsOf(loci))
                addPointsOf(w, {.u = 0, .cause = cause, .inContour = inContour}, window, search, found);
        }
    }
    std::ranges::sort(found, {}, &Breakpoint::u);
    return found;
}

std::vector<Breakpoint> findBreakpoints(const Term& f, const Piece& piece, Interval window) {
    constexpr double endBlur = 1e-9; // an end that was meant to lie on a breakpoint may have been rounded
    const auto inside = [](double end, double side) {
        return std::isfinite(end) ? end + side * endBlur * std::abs(end) + side * 1e-18 : -side * surveyReach;
    };
    const Interval range = rangeOf(piece);
    // A little wider, since the window may begin right at a jump.
    const double margin = window.length() / 64;
    window = {std::max(window.from - margin, inside(range.from, 1)),
              std::min(window.to + margin, inside(range.to, -1))};
    return window.length() > 0 ? findBreakpoints(f, piece.t, window, {}) : std::vector<Breakpoint>();
}

} // namespace trapeze
