#pragma once

#include "core/precise/arb_functions.h"
#include "core/quadrature/recipe.h"
#include "core/scene/scene.h"

#include <string_view>
#include <trapeze/special.h>

namespace trapeze {

struct NamedContour {
    std::string id;
    std::string title;
    Contour::Kind kind;
    std::string text;
    std::string range;
    std::string defaultC = "0";
};

/// Where the integral represents its function, as a test and as a sentence for when the test fails.
struct Domain {
    bool (*contains)(Complex nu, Complex z) = nullptr;
    std::string sentence;
};

/// What a Problem gains from the catalogue: value = reading of factor / Γ(overGamma) · ∫ integrand dt.
struct CatalogueEntry {
    std::string id;
    std::string title;
    std::string symbol; ///< "K", "Γ"; empty if the value is no function of z
    std::string latexSymbol;
    bool hasOrder = false;
    std::string factor;
    std::string overGamma;
    std::string integrand;
    Route route;
    std::optional<Limits> customaryLimits; ///< the marks that stand for a route which has no limits
    Reading reading = Reading::Plain;
    std::map<std::string, std::string> parameters = Problem().parameters;
    std::map<std::string, SliderRange> ranges; ///< where they differ from the parameter's usual one
    std::string defaultInvH = "8";             ///< coarse enough that the error is still worth a look
    Domain domain;
    arb::Function reference = nullptr;
    std::optional<Function> function;   ///< if there are saddle sums for it
    std::vector<NamedContour> contours; ///< the first is the default
};

const std::vector<CatalogueEntry>& catalogue();

/// Accepts any letter case, and N for Y. Throws InputError.
const CatalogueEntry& findIntegral(std::string_view id);

/// The entry that the problem was made from, or else one that adds nothing.
const CatalogueEntry& entryOf(const Problem& problem);

/// Whether the problem still has its entry's integrand and route, and so its name and its function in Arb.
bool isCatalogued(const Problem& problem);

/// The integral with its default contour and parameters.
Scene sceneOf(std::string_view id);

/// What the window shows at its very first start.
Scene openingScene();

} // namespace trapeze
