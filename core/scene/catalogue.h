#pragma once

#include "core/precise/arb_functions.h"
#include "core/scene/scene.h"

#include <string_view>
#include <trapeze/special.h>

namespace trapeze {

/// How the sum along the contour becomes the value.
enum class Reading {
    Plain,
    RealPart,      ///< of the sum, for real ν and z; otherwise the mean of it and its mirror image
    ImaginaryPart, ///< likewise
    Reciprocal
};

struct SliderRange {
    double low = 0;
    double high = 0;
};

struct NamedContour {
    std::string id;
    std::string title;
    Contour::Kind kind;
    std::string text;
    std::string range;
    std::string defaultC;
    SliderRange cRange; ///< reaches beyond the safe values, since leaving the valley is worth seeing
};

/// Where the integral represents its function, as a test and as a sentence for when the test fails.
struct Domain {
    bool (*contains)(Complex nu, Complex z) = nullptr;
    std::string sentence;
};

/// value = reading of prefactor / Γ(overGamma) · ∫ integrand dt, all in the formula language.
struct CatalogueEntry {
    std::string id;
    std::string title;
    std::string symbol; ///< "K", "Γ"; empty if the value is no function of z
    std::string prefactor;
    std::string overGamma;
    std::string integrand;
    std::string lowerLimit; ///< for display
    std::string upperLimit;
    Reading reading = Reading::Plain;
    std::string defaultNu = "0";
    std::string defaultZ = "1";
    std::string defaultInvH = "8"; ///< coarse enough that the error is still worth a look
    SliderRange nuRange = {-10, 10};
    SliderRange zRange = {0.01, 100};
    Domain domain;
    arb::Function reference = nullptr;
    std::optional<Function> function;   ///< if the contour "auto" serves it
    std::vector<NamedContour> contours; ///< the first is the default

    /// Whether the function has an order ν.
    bool hasOrder() const { return !symbol.empty() && integrand.find("nu") != std::string::npos; }
};

const std::vector<CatalogueEntry>& catalogue();

/// Accepts any letter case, and N for Y. Throws InputError.
const CatalogueEntry& findIntegral(std::string_view id);

/// The entry that describes the scene's integral; for a typed integrand, one made from it.
CatalogueEntry entryOf(const Scene& scene);

/// The entry's contour of that name, or null. The empty name is the default contour.
const NamedContour* findContour(const CatalogueEntry& entry, std::string_view id);

/// The integral with its default contour and parameters.
Scene sceneOf(std::string_view id);

/// What the window shows at its very first start.
Scene openingScene();

/// The contour as a Formula or Path, with its range and c filled in; an automatic one stays Named. Throws
/// InputError for an unknown name.
Contour spelledOut(const CatalogueEntry& entry, const Contour& contour);

/// A short name for legends.
std::string labelOf(const CatalogueEntry& entry, const Contour& contour);

} // namespace trapeze
