#pragma once

// The sums through saddles by which core/special finds a function of the catalogue, written out as formulas.

#include "core/catalogue/catalogue.h"
#include "core/formula/expr.h"

namespace trapeze {

/// value = reading of (offset + Σ weight · ∫ integrand dt) · Γ(timesGamma), with u over the whole line.
struct SaddleSums {
    struct Sum {
        Expr weight;
        Expr integrand;
        Expr contour;
        Complex centre; ///< the saddle, or wherever the contour is pinned down
    };
    std::vector<Sum> sums; ///< the largest first
    Expr offset;
    std::optional<Expr> timesGamma;
    Reading reading = Reading::Plain;
    std::string explanation;
};

/// Nothing at a pole or at z = 0, where there is no saddle. `digits` is the method's.
std::optional<SaddleSums> saddleSumsFor(Function function, Complex nu, Complex z, int digits);

} // namespace trapeze
