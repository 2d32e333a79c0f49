#pragma once

// The contour "auto": what core/special would sum, written out in the formula language.

#include "core/scene/catalogue.h"

namespace trapeze {

inline bool isAutomatic(const Contour& contour) {
    return contour.kind == Contour::Kind::Named && contour.text == "auto";
}

/// value = reading of (offset + Σ weight · ∫ integrand dt) · Γ(timesGamma), with u over the whole line.
struct AutomaticSums {
    struct Sum {
        std::string weight;
        std::string integrand;
        std::string contour;
        Complex centre; ///< the saddle, or wherever the contour is pinned down
    };

    std::vector<Sum> sums; ///< the largest first
    std::string offset = "0";
    std::string timesGamma;
    Reading reading = Reading::Plain;
    std::string explanation;
};

/// Nothing at a pole or at z = 0, where there is no saddle, or if the scene's integral has no such contour.
std::optional<AutomaticSums> automaticSums(const Scene& scene);

/// For an automatic contour, the sum on show as a typed integral that can be edited; else the scene itself.
Scene unfolded(const Scene& scene);

} // namespace trapeze
