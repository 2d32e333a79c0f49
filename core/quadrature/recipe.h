#pragma once

#include "core/plane/piece.h"

#include <algorithm>
#include <functional>
#include <string>

namespace trapeze {

/// How the sum along the contour becomes the value.
enum class Reading {
    Plain,
    RealPart,      ///< of the sum, for real ν and z; otherwise the mean of it and its mirror image
    ImaginaryPart, ///< likewise
    Reciprocal
};

/// weight · ∫ f dt along one contour.
struct Summand {
    Term f;
    Term weight = 1;
    std::vector<Piece> pieces;
    /// Added to f's term at each u, along the mirror image of the contour: J and Y off the real axis.
    std::optional<Term> mirrorWeighted;
    bool careful = false; ///< as for a Program
};

/// One of the things that were done to fit a contour, in words.
struct FittingStep {
    std::string sentence;
    std::optional<Complex> at;
};

/// value = reading of (offset + Σ summands) / Γ(overGamma).
struct Recipe {
    std::vector<Summand> summands;
    Term offset = 0;
    std::optional<Term> overGamma;
    bool gammaMultiplies = false; ///< instead of dividing
    Reading reading = Reading::Plain;
    Polyline vertices;       ///< of the contour, if it is a path, so that a picture can take them in
    std::string explanation; ///< for a value that takes more than the one integral
    bool hasRealParameters = true;
    bool principalValue = false;
    std::vector<FittingStep> steps;
    bool drawnAsOne = false; ///< the summands are parts of one contour
    /// Set if the contour depends on h; `invH` is then the one that the summand's pieces are for.
    std::function<std::vector<Piece>(double)> piecesAt;
    double invH = 0;
    std::string variable = "t"; ///< its symbol, for sentences

    bool isCareful() const { return std::ranges::any_of(summands, &Summand::careful); }
};

} // namespace trapeze
