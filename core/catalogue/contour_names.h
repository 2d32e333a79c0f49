#pragma once

// Contours that go by a name, and what they stand for.

#include "core/catalogue/catalogue.h"

namespace trapeze {

struct ContourChoice {
    std::string id; ///< as in files and on the command line
    std::string title;
    Contour contour;
};

/// t = u from −∞ to ∞.
inline Contour realLine() {
    return {Contour::Kind::Formula, "u"};
}

/// The contours that can be had by name for this problem. The first is its default.
std::vector<ContourChoice> contourChoices(const Problem& problem);

/// The route as posed, or the catalogue's first contour.
Contour defaultContour(const Problem& problem);

/// The choice that the contour was made from; nothing for a formula or a path.
std::optional<ContourChoice> choiceOf(const Problem& problem, const Contour& contour);

/// In any letter case. Nothing if the problem has no contour of that name.
std::optional<Contour> contourNamed(const Problem& problem, std::string_view id);

/// Whether the problem's route is still the one that its catalogue entry has contours for.
bool hasCatalogueRoute(const Problem& problem);

/// Whether its automatic contour is one of core/special's, and not its route, fitted.
bool hasSaddleContours(const Problem& problem);

/// The contour as a Formula or a Path that means the same without the problem's route or the catalogue.
/// Limits become a path, and an automatic contour the default one. Throws InputError for an unknown name.
Contour spelledOut(const Problem& problem, const Contour& contour);

} // namespace trapeze
