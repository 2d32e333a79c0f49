#pragma once

#include "core/limits.h"
#include "core/quadrature/mesh.h"

namespace trapeze {

inline constexpr double defaultCutoff = 1e-20;

struct SumOptions {
    double cutoff = defaultCutoff; ///< the tails end where terms fall below this share of the sum
    std::size_t mostPoints = limits::meshPoints;
};

/// The trapezoid sum at one h.
struct Sum {
    enum class Outcome { Done, Impossible, TooManyPoints };

    Outcome outcome = Outcome::Impossible;
    std::string failure;      ///< a sentence, unless Done
    Wide value;               ///< the function's value, as the recipe reads it
    Wide total;               ///< the same before any reciprocal
    Wide magnitude;           ///< Σ|terms|
    double dropped = 0;       ///< the share of `magnitude` lost where a slow tail had to be cut short
    std::size_t points = 0;   ///< a corner counts once, though it has a term on each leg
    std::vector<Mesh> meshes; ///< the points kept on each leg
    std::vector<std::size_t> pointsBefore; ///< the first of each leg

    bool exists() const { return outcome == Outcome::Done; }
};

Sum trapezoidSum(const Integral& integral, double invH, const SumOptions& options = {});

/// g at every point of the mesh, by its limit where the formula is undefined. A pole stays undefined.
std::vector<Wide> termsOn(const Leg& leg, const Mesh& mesh);

/// The part of a complex sum that a reading keeps, before any reciprocal.
Wide partRead(Reading reading, const Wide& sum);

} // namespace trapeze
