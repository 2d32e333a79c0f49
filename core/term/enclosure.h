#pragma once

#include "core/precise/ball.h"
#include "core/term/term.h"

#include <optional>

namespace trapeze {

/// A function in rigorous ball arithmetic: each result holds every value on the ball, or
/// else is not finite. It keeps scratch values, so each thread needs its own.
class Enclosure {
public:
    Enclosure(const Term& term, long bits);

    /// With principal values, which on a ball across a cut are those of both sides.
    const Ball& operator()(const Ball& x);

    /// Sharper than asking whether the result holds 0, which that of cosh x soon does as x spreads.
    bool mayVanishOn(const Ball& x);

    /// Whether the ball of the last call met no pole, cut or jump, and the function is analytic there. On a
    /// real ball, it only has to be so as a function of a real variable.
    bool isAnalytic() const;
    /// Its analytic continuation from the real axis to a ball that is centred on that axis. Not finite unless
    /// there is one, which is what Arb's integration asks.
    const Ball& continued(const Ball& z);

private:
    /// Which analytic formula holds for a step along a stretch of the real axis.
    enum class Branch { Principal, AlongCut, First, Second, Constant, None };
    struct Step {
        Op op = Op::Literal;
        std::vector<std::size_t> operands;
        std::optional<std::size_t> cut; ///< the value that is negative on its cut
        Branch branch = Branch::Principal;
    };

    std::size_t add(const Term& part, std::unordered_map<std::size_t, std::size_t>& slots);
    Branch branchOf(const Step& step) const;
    void applyOnAxis(const Step& step, Ball& result) const;
    void applyOffAxis(const Step& step, Ball& result) const;
    void applyPlainly(const Step& step, Ball& result) const;
    Ball reciprocalOf(std::size_t slot, int depth) const;

    long bits_;
    std::vector<Step> steps_; ///< one for each value; the first is the variable
    std::vector<Ball> values_;
    std::size_t output_ = 0;
    double cost_;
    bool hasBranches_ = false;
};

} // namespace trapeze
