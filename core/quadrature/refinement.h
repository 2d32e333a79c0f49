#pragma once

#include "core/effort.h"
#include "core/precise/ball.h"
#include "core/quadrature/sum.h"

namespace trapeze {

/// The meshes on which an integral is summed, one finer than the other.
struct MeshLadder {
    double firstInvH = 1;
    /// From one 1/h to the next. It should be no simple fraction, or two meshes may share an alias and agree
    /// by accident.
    double ratio = 1.618;
    std::size_t shortSteps = 24; ///< after so many sums the end is not near, and the ratio is squared
    double lastInvH = infinity;
    SumOptions options;
    int digits = 0;                ///< 0 sums in doubles
    double mostDropped = infinity; ///< a sum that loses a larger share of its tails ends the search
    std::optional<Wide> target;    ///< a value that the sums must agree with, besides each other
};

/// One sum of the ladder, held against the next two.
struct RefinedSum {
    double invH = 0;
    Sum sum;     ///< in doubles
    Ball value;  ///< with the ladder's digits
    Ball finest; ///< of the two finer ones
    Wide size;   ///< Σ|terms|, on the scale of the value, also where that is a reciprocal
    Wide change; ///< how far the others are from it, with what it has lost of its tails
    bool settled = false;
};

/// Refines h until a sum changes by no more than `allowed` says of it. If the meshes or the thread's budget
/// of work end first, it returns the sum that changed least. Nothing if there were not even three sums.
std::optional<RefinedSum> refine(const Integral& integral, const MeshLadder& ladder,
                                 const std::function<Wide(const RefinedSum&)>& allowed, const Effort& effort);

} // namespace trapeze
