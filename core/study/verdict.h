#pragma once

#include "core/posing/integrals.h"
#include "core/reference/reference.h"

namespace trapeze {

/// What is known about the value of a problem, whichever contour it is summed along.
struct Verdict {
    std::optional<Reference> reference;
    std::shared_ptr<const Evaluation> alongRoute; ///< null for a function of the catalogue, and in a draft
};

/// Arb's function for the catalogue, and else integration in balls, for which a draft has only finer sums.
/// The catalogue's inputs are doubles unless `digits` are asked for; all others are exact decimals. `route`
/// saves preparing the route again.
Verdict findReference(const ParsedProblem& problem, int digits, const Effort& effort,
                      const Integral* route = nullptr);

/// The same value, with errors measured against this integral's terms if its function has a zero there.
Reference scaledFor(const Reference& reference, const ParsedProblem& problem, const Integral& integral,
                    const Effort& effort);

} // namespace trapeze
