#pragma once

#include "core/term/enclosure.h"

#include <map>
#include <optional>

namespace trapeze {

/// Thrown when a value cannot be found.
struct NotKnown : std::exception {
    explicit NotKnown(const char* sentence = "") : reason(sentence) {}

    const char* reason; ///< empty if there is no more to say
};

/// Thrown with the evidence that an integral does not exist.
struct Divergence : std::exception {
    enum class Kind {
        Power,       ///< |g| goes like u, or the distance from the place, to `power`
        Logarithmic, ///< like the power −1, times its logarithm to `power`
        Oscillation  ///< the area under each wave does not shrink
    };

    Divergence(Kind how, double exponent) : kind(how), power(exponent) {}

    Kind kind;
    double power;
    bool placed = false;
    double u = 0; ///< perhaps infinite
    std::size_t leg = 0;
};

/// What the parts of one integration in ball arithmetic share.
struct Campaign {
    long goal = 0;               ///< the bits wanted, relative to `size`
    Wide size;                   ///< of the largest part so far
    double effort = 1;           ///< multiplies the evaluations that a proof may take
    bool principalValue = false; ///< the two sides of a singular point are taken together
    bool proved = true;          ///< until some part rests on an estimate
    /// Arb's special functions are slow and give wide balls. A proof with them must leave work for an
    /// estimate.
    double workOfProof = infinity;
    std::vector<double> visited; ///< values of u, which crowd wherever g has detail

    Wide tolerance() const { return size * Wide::exp2(-static_cast<double>(goal)); }
};

/// The terms of a leg, perhaps after a change of variable, at whatever precision they turn out to need.
class BallIntegrand {
public:
    BallIntegrand(Term g, Campaign& campaign, Term u = Term::variable());

    const Term& term() const { return g_; }
    Campaign& campaign() const { return campaign_; }
    long bits() const { return bits_; }
    Ball number(double x) const { return {Wide::from(x), bits_}; }
    /// The leg's own u at a value of the variable.
    double uAt(double x) const;
    /// In a variable y, with `map`(y) for the old one; `slope` is |map′|.
    BallIntegrand substituted(const Term& map, const Term& slope) const;

    BallIntegrand replaced(const Term& g) const { return {g, campaign_, u_}; }

    Enclosure& enclosure(long bits);
    Ball at(const Ball& x) { return enclosure(bits_)(x); }
    /// Raises the precision until cancellation inside the formula does no harm between these points.
    void fitPrecision(const Term& from, const Term& to, long extraBits = 0);
    void noteVisited(const std::vector<double>& points) const;

private:
    Term g_;
    Term u_;
    Campaign& campaign_;
    long bits_;
    std::map<long, Enclosure> enclosures_;
};

} // namespace trapeze
