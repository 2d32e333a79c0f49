#include "core/special/saddle_plan.h"

#include <algorithm>
#include <array>

namespace trapeze {
namespace {

/// An integral between valleys, in terms of the antiderivative's values in valley 0 of each side. On sheet k
/// those values are qᵏ times as large, and in the open they are zero.
struct Link {
    Polynomial left;
    Polynomial right;

    bool operator==(const Link&) const = default;
};

Link linkBetween(const Valley& from, const Valley& to) {
    Link link;
    for (const auto& [valley, sign] : {std::pair(to, 1), {from, -1}}) {
        if (valley.side != Valley::Side::Open)
            (valley.side == Valley::Side::Left ? link.left : link.right).add(sign, valley.sheet);
    }
    return link;
}

Polynomial cross(const Link& a, const Link& b) {
    Polynomial determinant;
    determinant.addProduct(1, a.left, b.right);
    determinant.addProduct(-1, a.right, b.left);
    return determinant;
}

/// Up one way to a saddle, and down another.
struct Pass {
    const Descent* up;
    const Descent* down;

    Link link() const { return linkBetween(up->valley, down->valley); }
    SmoothContour contour() const { return contourThrough(*up, *down); }
};

/// With so small an Im ν the plain between the valleys slopes too gently to be followed to its end. The
/// contours for Re ν then serve, at the cost of a cancellation of e^(π/2) at most.
Exponent guideFor(Exponent exponent) {
    constexpr double gentlestSlope = 0.5;
    if (std::abs(exponent.nu.imag()) < gentlestSlope)
        exponent.nu = exponent.nu.real();
    return exponent;
}

std::vector<Pass> passesOver(Complex saddle, const std::vector<Descent>& descents) {
    // Either direction would do; this one makes contours run rightwards, or else upwards.
    const auto place = [](const Descent& descent) {
        return std::pair(descent.heading.real(), descent.steps.back().offset.imag());
    };
    std::vector<Pass> passes;
    for (const Descent& up : descents) {
        for (const Descent& down : descents) {
            if (up.saddle == saddle && down.saddle == saddle && place(up) < place(down))
                passes.push_back({&up, &down});
        }
    }
    return passes;
}

/// Where saddles merge, both may offer the same pass. Its far ends can still be filed under different
/// valleys, so it is told by where it has got to a few steps down.
bool coincide(const Pass& a, const Pass& b) {
    static constexpr std::size_t stepsDown = 4; // clear of the saddles, but short of the far ends
    constexpr double nearShare = 0.25; // of the span of the pass; another way down lies about a span off
    const auto at = [](const Descent* descent) {
        return descent->saddle + descent->steps[std::min(stepsDown, descent->steps.size() - 1)].offset;
    };
    const double near = std::norm(at(a.up) - at(a.down)) * (nearShare * nearShare);
    const auto follows = [&](const Descent* up, const Descent* down) {
        return std::norm(at(a.up) - at(up)) < near && std::norm(at(a.down) - at(down)) < near;
    };
    return follows(b.up, b.down) || follows(b.down, b.up);
}

/// Cramer's rule, with the common factor 1 − q taken out, since that is 0/0 for whole ν.
void solve(SaddlePlan& plan, const Link& wanted, const Pass& first, const Pass& second) {
    const std::array links = {first.link(), second.link()};
    std::array parts = {cross(links[0], links[1]), cross(wanted, links[1]), cross(links[0], wanted)};
    if (const std::optional<Polynomial> denominator = parts[0].overOneMinusQ()) {
        const std::array reduced = {parts[1].overOneMinusQ(), parts[2].overOneMinusQ()};
        if (reduced[0] && reduced[1])
            parts = {*denominator, *reduced[0], *reduced[1]};
    }
    plan.denominator = parts[0];
    plan.sums.clear();
    plan.sums.reserve(2);
    if (!parts[1].isZero())
        plan.sums.push_back({first.contour(), parts[1]});
    if (!parts[2].isZero())
        plan.sums.push_back({second.contour(), parts[2]});
}

/// The roots of w sinh t = ν, the second within π of the first's mirror image.
std::array<Saddle, 2> saddlesOf(Complex nu, Complex w) {
    const double unit = std::max(roughSize(nu), roughSize(w)); // in which no square underflows that matters
    const Complex order = nu / unit;
    const Complex argument = w / unit;
    Complex curvature = std::sqrt(order * order + argument * argument);
    if ((curvature * std::conj(argument)).real() < 0)
        curvature = -curvature;
    // The product of the two parts is w²/4, which gives the smaller without cancellation.
    const bool rightIsLarger = (curvature * std::conj(order)).real() >= 0;
    const Complex sum = rightIsLarger ? curvature + order : curvature - order;
    const Complex shrink = argument * std::conj(sum) / std::norm(sum);
    const Complex larger = sum * (unit / 2);
    const Complex smaller = shrink * w / 2.0;
    const Complex logarithm(Wide::from(shrink).log2Abs() * std::numbers::ln2, std::arg(shrink));
    const Saddle first =
        rightIsLarger ? Saddle{-logarithm, larger, smaller} : Saddle{logarithm, smaller, larger};
    return {first, {Complex(0, first.at.imag() < 0 ? -pi : pi) - first.at, -first.left, -first.right}};
}

/// K is half the integral from left to right, and I that between two neighbouring valleys on the left. The
/// others are these two at −iz.
Link describe(Function function, SaddlePlan& plan) {
    using enum Valley::Side;
    plan.overPi = function != Function::K;
    plan.turnsPerOrder = function == Function::K ? 0 : function == Function::I ? -0.5 : -0.25;
    switch (function) {
    case Function::K:
        plan.constant = 0.5;
        return linkBetween({Left, 0}, {Right, 0});
    case Function::I:
    case Function::J:
        plan.constant = {0, -0.5};
        return linkBetween({Left, 0}, {Left, 1});
    case Function::Y: { // H¹'s link less H²'s
        plan.constant = -0.5;
        Link link{{-1, 0}, {2, 0}};
        link.left.add(-1, 1);
        return link;
    }
    default:
        plan.constant = {0, -1};
        return function == Function::H1 ? linkBetween({Left, 0}, {Right, 0})
                                        : linkBetween({Right, 0}, {Left, 1});
    }
}

/// Coarse steps may take two saddles down the same ways, so finer ones are tried in turn.
constexpr std::array<double, 4> strides = {1, 0.4, 0.1, 0.02};

} // namespace

std::optional<SaddlePlan> planBessel(Function function, Complex nu, Complex z, double depth) {
    z = {z.real(), z.imag() == 0 ? 0.0 : z.imag()}; // −0 would put the negative axis on the lower side
    const bool modified = function == Function::K || function == Function::I;
    const Complex w = modified ? z : Complex(z.imag(), -z.real());
    SaddlePlan plan{.exponent = {nu, w / 2.0, true, std::arg(z) - (modified ? 0 : pi / 2)}};
    const Link wanted = describe(function, plan);

    const Exponent guide = guideFor(plan.exponent);
    const std::array saddles = saddlesOf(guide.nu, w);
    for (const double stride : strides) {
        const std::vector<Descent> descents = descentsFrom(guide, saddles, stride, depth);
        for (const Pass& first : passesOver(saddles[0].at, descents)) {
            if (first.link() == wanted) { // the usual case for K, which needs no second saddle
                plan.denominator = {1, 0};
                plan.sums.clear();
                plan.sums.push_back({first.contour(), {1, 0}});
                return plan;
            }
            for (const Pass& second : passesOver(saddles[1].at, descents)) {
                if (coincide(first, second))
                    continue;
                solve(plan, wanted, first, second);
                // Any other denominator could vanish, unless Im ν keeps |q| far from 1.
                if (plan.denominator.terms().size() == 1 ||
                    (!plan.denominator.isZero() && guide.nu.imag() != 0))
                    return plan;
            }
        }
    }
    return std::nullopt;
}

std::optional<SaddlePlan> planReciprocalGamma(Complex z, double depth) {
    SaddlePlan plan{.exponent = {1.0 - z, -1.0, false, pi}, .constant = {0, -0.5}, .overPi = true};
    const Exponent guide = guideFor(plan.exponent);
    const Polynomial wanted = linkBetween({Valley::Side::Right, 0}, {Valley::Side::Right, 1}).right;
    const Saddle saddle{std::log(-guide.nu), guide.nu, 0.0};
    for (const double stride : strides) {
        const std::vector<Descent> descents = descentsFrom(guide, {&saddle, 1}, stride, depth);
        for (const Pass& pass : passesOver(saddle.at, descents)) {
            const Polynomial link = pass.link().right;
            if (link.isZero())
                continue;
            const std::optional<Polynomial> reduced = link.overOneMinusQ();
            plan.denominator = reduced.value_or(link);
            plan.sums = {{pass.contour(), reduced ? *wanted.overOneMinusQ() : wanted}};
            return plan;
        }
    }
    return std::nullopt;
}

int gammaShift(Complex z) {
    constexpr double clearance = 4; // the curvature at the saddle is z − 1, so nearer 1 it flattens out
    return std::abs(z - 1.0) < clearance ? static_cast<int>(std::ceil(1 + clearance - z.real())) : 0;
}

} // namespace trapeze
