#pragma once

#include "core/term/term.h"

#include <optional>

// What a function of y does as y runs from 1 to ∞, read from the parts of its formula.
namespace trapeze {

/// The phases of the parts that oscillate for ever, the fastest first. Each is real and rises.
std::vector<Term> phasesOf(const Term& g);

/// Whether the outermost operation of `part` has such a phase.
bool oscillatesForEver(const Term& part);

/// Where linear parts such as y − 100 come nearest to zero, apart from 0 itself. Peaks and steps are mostly
/// there.
std::vector<double> centresOf(const Term& g);

/// Beyond this y, no two terms of a sum change places in size, no product turns and no argument of a function
/// passes through 1, apart from those that oscillate. Every peak, step and change of law needs one of these.
/// Infinite if it lies beyond the range of doubles. This only proposes where to stop looking: poles may lie
/// further out, as those of tanh y² do.
double lastScaleOf(const Term& g);

/// A power of two in which to measure an infinite range, so that g changes its ways somewhere near 1. That is
/// 1 itself unless all of g's scales lie far to one side of it, as they do in metres for an atom.
double unitOf(const Term& g, const std::optional<Term>& from, const std::optional<Term>& to);

/// The same as lastScaleOf() for only those parts that may raise a hill beside the axis, as a Gaussian does,
/// or that oscillate. The others can hold nothing worse than a singularity.
double lastHillOf(const Term& g);

} // namespace trapeze
