#pragma once

#include "core/scene/catalogue.h"
#include "core/scene/path.h"
#include "core/text.h"

namespace trapeze {

/// A smooth stretch of a contour: t(u) over a range of u. A missing end is infinite.
struct Piece {
    Term t;
    std::optional<Term> from;
    std::optional<Term> to;
    double origin = 0;     ///< added to u for display, so that the legs of a path follow one another
    bool reversed = false; ///< travelled from `to` to `from`
};

/// A contour with its parameters, read from a scene's text.
struct Geometry {
    Bindings parameters;       ///< nu, z and c
    std::vector<Piece> pieces; ///< none for an automatic contour, which brings integrals of its own
    std::optional<Path> path;
};

/// nu, z and c. Throws InputError.
Bindings readParameters(const Scene& scene, const Contour& contour);

/// Throws InputError, which names the field at fault.
Geometry readGeometry(const Scene& scene, const Contour& contour);

/// The two ends in the text of a range. Throws InputError.
std::vector<TextPart> rangeEnds(const std::string& range);

/// The integrand f(t). Throws InputError.
Term readIntegrand(const std::string& text, Bindings parameters);

/// Throws InputError if the terms of f along these pieces would take too long to prepare.
void requireAffordable(const Term& f, const std::vector<Piece>& pieces);

/// 1/h. Throws InputError unless it is positive.
double readInvH(std::string_view text);

/// Throws InputError if any part of the scene cannot be read.
void validate(const Scene& scene);

/// Whether the parameter "nu", "z" or "c" occurs in the scene's integral or contour.
bool uses(const Scene& scene, const std::string& parameter);

} // namespace trapeze
