#include "core/quadrature/recipe.h"

#include "core/scene/automatic.h"

namespace trapeze {

namespace {

Recipe recipeOf(const AutomaticSums& automatic, const Bindings& parameters) {
    Recipe recipe{.parameters = parameters,
                  .offset = readFormula(automatic.offset, parameters),
                  .gammaMultiplies = true,
                  .reading = automatic.reading,
                  .explanation = automatic.explanation};
    if (!automatic.timesGamma.empty())
        recipe.overGamma = readFormula(automatic.timesGamma, parameters);
    for (const AutomaticSums::Sum& sum : automatic.sums)
        recipe.summands.push_back({readIntegrand(sum.integrand, parameters),
                                   readFormula(sum.weight, parameters),
                                   {Piece{readFormula(sum.contour, {{"u", Term::variable()}})}}});
    return recipe;
}

} // namespace

Recipe recipeFor(const Scene& scene, const Contour& contour) {
    if (isAutomatic(contour)) {
        const std::optional<AutomaticSums> automatic = automaticSums(scene);
        if (automatic)
            return recipeOf(*automatic, readParameters(scene, contour));
        Recipe recipe = recipeFor(scene, {});
        recipe.explanation = "No automatic contour can be placed here, so this is the paper's.";
        return recipe;
    }
    const CatalogueEntry entry = entryOf(scene);
    const Geometry geometry = readGeometry(scene, contour);
    const Bindings& parameters = geometry.parameters;
    Recipe recipe{.parameters = parameters, .reading = entry.reading, .path = geometry.path};
    if (!entry.overGamma.empty())
        recipe.overGamma = readFormula(entry.overGamma, parameters);

    Summand summand{readIntegrand(entry.integrand, parameters),
                    entry.prefactor.empty() ? 1 : readFormula(entry.prefactor, parameters), geometry.pieces};
    requireAffordable(summand.f, summand.pieces);
    const bool takesPart = entry.reading == Reading::RealPart || entry.reading == Reading::ImaginaryPart;
    if (takesPart && !(parameters.at("nu").value().isReal() && parameters.at("z").value().isReal())) {
        const bool real = entry.reading == Reading::RealPart;
        const Term share = real ? 0.5 : 0.5 / Term::i();
        Bindings mirrored = parameters;
        mirrored["i"] = -Term::i();
        summand.weight = share * summand.weight;
        summand.mirrorWeighted =
            conj(share) * readFormula(entry.prefactor, mirrored) * readIntegrand(entry.integrand, mirrored);
        recipe.reading = Reading::Plain;
        recipe.explanation = std::string("For complex ν or z the value is ") +
                             (real ? "(H¹ + H²)/2" : "(H¹ − H²)/2i") +
                             "; H² runs along the mirrored contour.";
    }
    recipe.summands = {summand};
    return recipe;
}

} // namespace trapeze
