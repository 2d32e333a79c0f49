#pragma once

// The one finder of singularities. They can lie only where a denominator or the argument of a cut vanishes.
// Newton's method locates such a zero, and the values of f on two small circles say what it is.

#include "core/number/region.h"
#include "core/precise/ball.h"
#include "core/term/program.h"

#include <optional>
#include <string>
#include <vector>

namespace trapeze {

struct Singularity {
    enum class Kind { Pole, BranchPoint, Removable };

    Complex at;
    Kind kind;
    double power;                ///< |f| ~ |t − at|^power
    std::optional<Wide> residue; ///< of a pole, once it has been sought and found
    bool isOdd = false;          ///< a pole with no even powers, which has a principal value

    /// Of a pole; 0 if it is an essential singularity.
    int order() const;

    std::string noun() const { return kind == Kind::Pole ? "pole" : "branch point"; }
};

/// Splits products into the factors that can vanish, so that Newton's method meets simple zeros.
std::vector<Term> vanishingFactorsOf(const std::vector<Term>& loci);

/// The terms at whose zeros f may be singular, innermost first.
std::vector<Term> singularLociOf(const Term& f);

/// By Schröder's form of Newton's method (1870), which is as quick at a multiple zero as at a simple one. It
/// works with `bits`, and gives nothing if it does not settle to `wantedBits`.
std::optional<Ball> zeroBeside(const Term& locus, Complex near, long bits, long wantedBits);

/// A quick search in doubles, for pictures and proposals. It may miss some, and lists none that is removable.
std::vector<Singularity> findSingularities(const Term& f, const Region& region);

/// What f has at the zero of `locus` beside `near`, in so many digits that a part of relative size 1e-60
/// still shows. `extent` is the size of the region of interest. Nothing if that cannot be told.
std::optional<Singularity> examine(const Term& f, const Term& locus, Complex near, double extent);

} // namespace trapeze
