#pragma once

// The landmarks of a function in a region of its plane, found from its formula.

#include "core/formula/program.h"
#include "core/scene/scene.h"

namespace trapeze {

using Polyline = std::vector<Complex>;

struct Singularity {
    enum class Kind { Pole, BranchPoint };

    Complex at;
    Kind kind;
    double power; ///< |f| ~ |t − at|^power
};

std::vector<Singularity> findSingularities(const Term& f, const Region& region);

/// Points where f′ = 0 and f ≠ 0.
std::vector<Complex> findSaddles(const Term& f, const Region& region);

std::vector<Polyline> findCuts(const Term& f, const Region& region);

/// The two paths of steepest descent from each saddle, as far as the region reaches.
std::vector<Polyline> descentPaths(const Term& f, const std::vector<Complex>& saddles, const Region& region);

/// The parts of f whose negative real axis is a cut: the arguments of log and sqrt.
std::vector<Term> argumentsWithCuts(const Term& f);

/// False if f involves abs, re or conj.
bool isAnalytic(const Term& f);

/// A grid of `count` by `count` points that fills the region, row by row from the bottom.
std::vector<Complex> gridOver(const Region& region, std::size_t count);

inline bool contains(const Region& region, Complex point) {
    return point.real() >= region.left && point.real() <= region.right && point.imag() >= region.bottom &&
           point.imag() <= region.top;
}

} // namespace trapeze
