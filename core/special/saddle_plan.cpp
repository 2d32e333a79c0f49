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
};

Link linkBetween(const Valley& from, const Valley& to) {
    const auto share = [](const Valley& valley, Valley::Side side) {
        return valley.side == side ? Polynomial(1, valley.sheet) : Polynomial();
    };
    return {share(to, Valley::Side::Left) - share(from, Valley::Side::Left),
            share(to, Valley::Side::Right) - share(from, Valley::Side::Right)};
}

Polynomial cross(const Link& a, const Link& b) {
    return a.left * b.right - a.right * b.left;
}

struct Pass {
    SmoothContour contour;
    Link link;
};

/// With so small an Im ν the plain between the valleys slopes too gently to be followed to its end. The
/// contours for Re ν then serve, at the cost of a cancellation of e^(π/2) at most.
Exponent guideFor(Exponent exponent) {
    if (std::abs(exponent.nu.imag()) < 0.5)
        exponent.nu = exponent.nu.real();
    return exponent;
}

std::vector<Pass> passesOver(const Exponent& guide, Complex saddle, double stride, double depth) {
    std::vector<Descent> descents = descentsFrom(guide, saddle, stride, depth);
    // Either direction would do; this one makes contours run rightwards, or else upwards.
    const auto place = [](const Descent& descent) {
        return std::pair(descent.heading.real(), descent.steps.back().offset.imag());
    };
    std::sort(descents.begin(), descents.end(),
              [&](const Descent& a, const Descent& b) { return place(a) < place(b); });
    std::vector<Pass> passes;
    for (std::size_t down = 1; down < descents.size(); ++down) {
        for (std::size_t up = 0; up < down; ++up)
            passes.push_back({contourThrough(saddle, descents[up], descents[down]),
                              linkBetween(descents[up].valley, descents[down].valley)});
    }
    return passes;
}

/// Where saddles merge, both may offer the same pass. Its far ends can still be filed under different
/// valleys, so it is told by where it has got to a few steps down.
bool coincide(const SmoothContour& a, const SmoothContour& b) {
    constexpr double down = 4;
    const auto at = [](const SmoothContour& contour, double u) {
        return contour.origin + contour.at(u).first;
    };
    const double near = std::abs(at(a, down) - at(a, -down)) / 4;
    const auto follows = [&](double u) {
        return std::abs(at(a, down) - at(b, u)) < near && std::abs(at(a, -down) - at(b, -u)) < near;
    };
    return follows(down) || follows(-down);
}

/// Cramer's rule, with the common factor 1 − q taken out, since that is 0/0 for whole ν.
void solve(SaddlePlan& plan, const Link& wanted, const Pass& first, const Pass& second) {
    std::array parts = {cross(first.link, second.link), cross(wanted, second.link),
                        cross(first.link, wanted)};
    const std::array reduced = {parts[0].overOneMinusQ(), parts[1].overOneMinusQ(), parts[2].overOneMinusQ()};
    if (reduced[0] && reduced[1] && reduced[2])
        parts = {*reduced[0], *reduced[1], *reduced[2]};
    plan.denominator = parts[0];
    plan.sums = {{first.contour, parts[1]}, {second.contour, parts[2]}};
    std::erase_if(plan.sums, [](const SaddlePlan::Sum& sum) { return sum.numerator.isZero(); });
}

/// K is half the integral from left to right, and I that between two neighbouring valleys on the left. The
/// others are these two at −iz.
Link describe(Function function, SaddlePlan& plan) {
    Link leftToRight{{-1, 0}, {1, 0}};
    Link upTheLeft{Polynomial(1, 1) - Polynomial(1, 0), {}};
    const Link rightToLeft{{1, 1}, {-1, 0}};
    plan.powerOfPi = function == Function::K ? 0 : -1;
    plan.turnsPerOrder = function == Function::K ? 0 : function == Function::I ? -0.5 : -0.25;
    switch (function) {
    case Function::K:
        plan.constant = 0.5;
        return leftToRight;
    case Function::I:
    case Function::J:
        plan.constant = {0, -0.5};
        return upTheLeft;
    case Function::Y:
        plan.constant = -0.5;
        return {leftToRight.left - rightToLeft.left, leftToRight.right - rightToLeft.right};
    default:
        plan.constant = {0, -1};
        return function == Function::H1 ? leftToRight : rightToLeft;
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
    const Complex saddle = std::asinh(guide.nu / w);
    const Complex other = Complex(0, saddle.imag() < 0 ? -pi : pi) - saddle;
    for (const double stride : strides) {
        const std::vector<Pass> firsts = passesOver(guide, saddle, stride, depth);
        const std::vector<Pass> seconds = passesOver(guide, other, stride, depth);
        for (const Pass& first : firsts) {
            for (const Pass& second : seconds) {
                if (coincide(first.contour, second.contour))
                    continue;
                solve(plan, wanted, first, second);
                // Any other denominator could vanish, unless Im ν keeps |q| far from 1.
                if (plan.denominator.factors().size() == 1 ||
                    (!plan.denominator.isZero() && guide.nu.imag() != 0))
                    return plan;
            }
        }
    }
    return std::nullopt;
}

std::optional<SaddlePlan> planReciprocalGamma(Complex z, double depth) {
    SaddlePlan plan{.exponent = {1.0 - z, -1.0, false, pi}, .constant = {0, -0.5}, .powerOfPi = -1};
    const Exponent guide = guideFor(plan.exponent);
    const Polynomial wanted = Polynomial(1, 1) - Polynomial(1, 0);
    for (const double stride : strides) {
        for (const Pass& pass : passesOver(guide, std::log(-guide.nu), stride, depth)) {
            if (pass.link.right.isZero())
                continue;
            const std::optional<Polynomial> reduced = pass.link.right.overOneMinusQ();
            plan.denominator = reduced.value_or(pass.link.right);
            plan.sums = {{pass.contour, reduced ? *wanted.overOneMinusQ() : wanted}};
            return plan;
        }
    }
    return std::nullopt;
}

int gammaShift(Complex z) {
    return std::abs(z - 1.0) < 4 ? static_cast<int>(std::ceil(5 - z.real())) : 0;
}

} // namespace trapeze
