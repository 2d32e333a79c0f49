#pragma once

#include "core/posing/parsed_problem.h"

#include <functional>

namespace trapeze {

/// weight · ∫ f dt along one contour.
struct Summand {
    Term f;
    Term weight = 1;
    std::vector<Piece> pieces;
    /// Added to f's term at each u, along the mirror image of the contour: J and Y off the real axis.
    std::optional<Term> mirrorWeighted;
};

/// One of the things that were done to fit a contour, in words.
struct FittingStep {
    std::string sentence;
    std::optional<Complex> at;
};

/// value = reading of (offset + Σ summands) / Γ(overGamma).
struct Recipe {
    Bindings parameters;
    std::vector<Summand> summands;
    Term offset = 0;
    std::optional<Term> overGamma;
    bool gammaMultiplies = false; ///< instead of dividing
    Reading reading = Reading::Plain;
    std::optional<Path> path; ///< if the contour is one
    std::string explanation;  ///< for a value that takes more than the one integral
    bool hasRealParameters = true;
    bool principalValue = false;
    std::vector<FittingStep> steps;
    bool drawnAsOne = false; ///< the summands are parts of one contour
    /// Set if the contour depends on h; `invH` is then the one that the summand's pieces are for.
    std::function<std::vector<Piece>(double)> piecesAt;
    double invH = 0;
    bool careful = false;       ///< as for a Program
    std::string variable = "t"; ///< its symbol, for sentences
};

Recipe recipeFor(const ParsedProblem& problem, const ParsedContour& contour);

/// Whether the value is the mean of the integral and its mirror image, in place of a real or imaginary part.
bool takesMirrorImage(const ParsedProblem& problem);

} // namespace trapeze
