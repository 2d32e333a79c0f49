// By Cauchy's theorem, two things are needed. No pole or branch point may lie inside the loop that the two
// contours form, and f must be continuous along the loop. A cut cannot enter unnoticed, since it would have
// to cross the loop or to end at a branch point inside.

#include "core/plane/guard.h"

#include "core/plane/cover.h"
#include "core/plane/jumps.h"
#include "core/plane/residues.h"
#include "core/plane/zeros.h"
#include "core/term/work.h"

#include <algorithm>

namespace trapeze {
namespace {

using Kind = Passage::Kind;

class Inspection {
public:
    Inspection(const Term& f, Loop& loop, bool allPoles)
        : f_(f), loop_(loop), allPoles_(allPoles), region_(boundsOf(loop.edges())) {}

    Passage run() {
        for (const Term& locus : singularLociOf(f_)) {
            if (!coverWithoutZeros(
                    locus, region_, [this](const Region& box) { return loop_.touches(box); },
                    [&](const Region& box) { return admit(locus, box); }))
                return passage_;
        }
        for (const Singularity& branchPoint : onContour_)
            loop_.stepAside(branchPoint.at);
        const std::optional<Complex> jump = jumpAlong(loop_, f_);
        return jump ? Passage{Kind::Cut, jump} : passage_;
    }

private:
    /// Returns whether the search should go on.
    bool admit(const Term& locus, const Region& box) {
        const Complex near(std::clamp(0.0, box.left, box.right), std::clamp(0.0, box.bottom, box.top));
        if (std::ranges::any_of(seen_, [&box](const Singularity& known) { return isBeside(box, known.at); }))
            return true;
        const std::optional<Singularity> found = examine(f_, locus, near, region_.width() + region_.height());
        if (!found) { // such as an essential singularity, which does no harm outside the loop
            seen_.push_back({near, Singularity::Kind::Pole, -infinity});
            return admit(seen_.back());
        }
        seen_.push_back(*found);
        return found->kind == Singularity::Kind::Removable || admit(*found);
    }

    bool admit(Singularity found) {
        const bool pole = found.kind == Singularity::Kind::Pole;
        const double winding = loop_.windingRound(found.at);
        if (loop_.runsThrough(found.at) && !pole && found.power > -1) {
            onContour_.push_back(found);
            return true;
        }
        if (winding == 0 && !loop_.runsThrough(found.at))
            return true;
        // At an end that is only approached from its good side, as that of exp(−1/t) is, nothing can be said.
        if (!pole || (found.order() == 0 && loop_.runsThrough(found.at))) {
            passage_ = {loop_.runsThrough(found.at) ? Kind::NotKnown : Kind::BranchPoint, found.at};
            return false;
        }
        if (!found.residue)
            found.residue = residueAt(f_, found, seen_);
        passage_.kind = Kind::Poles;
        passage_.at = passage_.at && std::abs(*passage_.at) < std::abs(found.at) ? passage_.at : found.at;
        passage_.poles.push_back({found, winding});
        return allPoles_;
    }

    const Term& f_;
    Loop& loop_;
    bool allPoles_;
    Region region_;
    std::vector<Singularity> seen_;
    std::vector<Singularity> onContour_; ///< branch points, which the loop must step round
    Passage passage_{Kind::Clear};
};

} // namespace

Passage guard(const Term& f, std::span<const Piece> before, std::span<const Piece> after,
              const Effort& effort, const GuardOptions& options) {
    constexpr double work = 1.5e8; // most take a hundredth of that
    const auto inspect = [&]() -> Passage {
        Loop loop(f, after, before, options.negligibleBits);
        if (loop.gap())
            return {Kind::Apart, loop.gap()};
        return isAnalytic(f) ? Inspection(f, loop, options.allPoles).run() : Passage{Kind::NotAnalytic};
    };
    return withinBudget(work, effort, inspect).value_or(Passage());
}

} // namespace trapeze
