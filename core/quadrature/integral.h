#pragma once

#include "core/plane/breakpoints.h"
#include "core/quadrature/recipe.h"
#include "core/quadrature/survey.h"

namespace trapeze {

/// One piece of a contour, compiled and surveyed.
struct Leg {
    std::size_t summand = 0;
    Piece piece;
    Interval range;
    Term plain; ///< weight · f(t(u)) t′(u)
    Term g;     ///< the same, in a form that stays accurate at the ends
    Program tAt;
    Program gAt;
    Survey survey;
    bool continuesPrevious = false; ///< its first point is the last point of the leg before
};

/// A recipe made ready for summing at any h. Immutable, so threads may share it.
class Integral {
public:
    explicit Integral(Recipe recipe);

    const Recipe& recipe() const { return recipe_; }
    const std::vector<Leg>& legs() const { return legs_; }
    /// "x = 0.3", for sentences.
    std::string placeProse(Complex t) const;
    /// Multiplies every term: 1/Γ for the integrals that have it, else 1.
    const Wide& scale() const { return scale_; }

    /// Nothing if this one will do, as it does unless the contour depends on h.
    std::optional<Integral> forOtherStep(double invH) const;
    /// The leg with the largest term.
    const Leg& mainLeg() const;
    /// A term's rounding error in units of ε: 1, plus the size of the exponents that go into it.
    double noise() const { return noise_; }
    /// How many ordinary terms one of these costs, at least 1. Budgets of points are divided by it.
    double termCost() const;

    /// Why no sum exists at any h, as a sentence; empty if sums exist.
    const std::string& whyNoSum() const { return whyNoSum_; }

private:
    Recipe recipe_;
    std::vector<Leg> legs_;
    Wide scale_ = Wide::from(1);
    double noise_ = 1;
    std::string whyNoSum_;
};

inline std::vector<Breakpoint> findBreakpoints(const Integral& integral, const Leg& leg, Interval window) {
    return findBreakpoints(integral.recipe().summands[leg.summand].f, leg.piece, window);
}

} // namespace trapeze
