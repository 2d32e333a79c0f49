#include "core/quadrature/principal_value.h"

#include "core/plane/guard.h"
#include "core/plane/unfolding.h"
#include "core/plane/zeros.h"

#include <algorithm>

namespace trapeze {

namespace {

/// The contour of a principal value on one stretch of a leg, where g is analytic but for its poles.
class Swerve {
public:
    Swerve(const Term& f, Piece piece, const std::vector<double>& poles)
        : piece_(std::move(piece)), range_(rangeOf(piece_)), g_(compose(f, piece_.t) * derivative(piece_.t)),
          periodic_(isPeriodic(Program(g_), range_)) {
        for (const double pole : poles) {
            const double room =
                periodic_ ? range_.length() / 4 : std::min(pole - range_.from, range_.to - pole);
            if (std::abs(std::clamp(pole, range_.from, range_.to) - pole) <= together(pole) &&
                (bumps_.empty() || distance(nearestTo(pole).pole, pole) > together(pole)))
                bumps_.push_back({pole, std::min(room, std::max(1.0, std::abs(pole)))});
        }
        std::ranges::sort(bumps_, {}, &Bump::pole);
    }

    /// Narrows the bumps until the guard finds nothing between the two contours but the poles of the route.
    /// Returns whether that could be done.
    bool fit(const Effort& effort) {
        constexpr double narrowest = 1e-6; // of the place; a narrower bump would take millions of points
        const auto isTooNarrow = [](const Bump& bump) {
            return bump.width < narrowest * std::abs(bump.pole) + together(0);
        };
        while (!bumps_.empty()) {
            if (std::ranges::any_of(bumps_, isTooNarrow))
                return false;
            const auto steep =
                std::ranges::find_if(bumps_, [this](const Bump& bump) { return isSteep(bump); });
            const std::optional<Complex> obstacle = steep != bumps_.end() ? steep->pole : obstacleFor(effort);
            if (!obstacle)
                break;
            if (!isFinite(*obstacle))
                return false;
            nearestTo(obstacle->real()).width /= 2;
        }
        return true;
    }

    /// `side` is +1 for the contour that passes above in the u-plane, and −1 for the other.
    Piece passing(double side) const {
        return {compose(piece_.t, inUPlane(side)), piece_.from, piece_.to, piece_.origin, piece_.reversed};
    }

private:
    struct Bump {
        double pole;
        double width;
    };

    /// The survey locates a pole to about a hundredth of this.
    static double together(double u) { return 1e-10 * (1 + std::abs(u)); }

    double distance(double a, double b) const {
        return std::abs(periodic_ ? std::remainder(a - b, range_.length()) : a - b);
    }

    Bump& nearestTo(double u) {
        return *std::ranges::min_element(
            bumps_, {}, [&](const Bump& bump) { return distance(bump.pole, u) / bump.width; });
    }

    /// Each bump is a Gaussian half as high as it is wide, which closes up with the contour or else vanishes
    /// at its ends.
    Term inUPlane(double side) const {
        const Term u = Term::variable();
        const Term radius = periodic_ ? (*piece_.to - *piece_.from) / Term::pi() : 1;
        Term all = 0;
        for (const auto& [pole, width] : bumps_) {
            const Term x =
                (periodic_ ? -Term::i() * radius * sinh(Term::i() * (u - pole) / radius) : u - pole) / width;
            Term height = width / 2 * exp(-x * x);
            if (piece_.from && !periodic_)
                height = height * tanh((u - *piece_.from) / width);
            if (piece_.to && !periodic_)
                height = height * tanh((*piece_.to - u) / width);
            all = all + height;
        }
        return u + Term(Complex(0, side)) * all;
    }

    /// Whether g grows so much off the axis, as cos 100t does, that the bump would cost digits.
    bool isSteep(const Bump& bump) const {
        constexpr double mostGrowth = 4;
        const auto sizeAt = [g = Program(g_), &bump](Complex offset) {
            return std::max((g.at(bump.pole + offset) * offset).log2Abs(),
                            (g.at(bump.pole - offset) * offset).log2Abs());
        };
        return !(sizeAt({0, bump.width / 2}) < sizeAt(1e-4 * bump.width) + std::log2(mostGrowth));
    }

    /// Where a narrower bump may help. Infinite if none will.
    std::optional<Complex> obstacleFor(const Effort& effort) {
        // The contours are cut at the poles, so that the guard cannot overlook a narrow bump. A periodic one
        // starts between two poles, since one may lie on its seam.
        const double start = periodic_ ? bumps_.front().pole - 0.37 * bumps_.front().width : 0;
        std::vector<Term> poles;
        std::ranges::transform(bumps_, std::back_inserter(poles), &Bump::pole);
        const auto way = [&](double side) {
            return splitAt({inUPlane(side), periodic_ ? start : piece_.from,
                            periodic_ ? start + range_.length() : piece_.to},
                           poles);
        };
        const Passage passage = guard(g_, way(-1), way(1), effort, {.allPoles = true});
        if (passage.kind != Passage::Kind::Poles)
            return passage.isBlocked() ? *passage.at : infinity;
        for (const auto& [pole, winding] : passage.poles) {
            if (pole.at.imag() != 0)
                return pole.at;
            if (!pole.isOdd || std::abs(winding) != 1)
                return infinity;
        }
        return std::nullopt;
    }

    Piece piece_;
    Interval range_;
    Term g_;
    bool periodic_;
    std::vector<Bump> bumps_;
};

} // namespace

std::optional<Recipe> roundThePoles(const Integral& integral, const Effort& effort) {
    Recipe recipe = integral.recipe();
    if (recipe.summands.size() > 1 || recipe.summands.front().mirrorWeighted ||
        std::ranges::none_of(integral.legs(), [](const Leg& leg) { return leg.survey.pole().has_value(); }))
        return std::nullopt;
    const Term f = unfoldedAlong(recipe.summands.front().f, recipe.summands.front().pieces);
    recipe.summands.assign(2, {f, recipe.summands.front().weight / 2, {}, std::nullopt, recipe.isCareful()});
    for (const Leg& leg : integral.legs()) {
        // A leg with a pole is cut wherever else g is not analytic, so that the contours return to it there.
        for (const Piece& piece :
             leg.survey.pole() ? splitAtBreakpoints(f, leg.piece, leg.range) : std::vector{leg.piece}) {
            Swerve swerve(f, piece, leg.survey.poles());
            if (!swerve.fit(effort))
                return std::nullopt;
            recipe.summands.front().pieces.push_back(swerve.passing(1));
            recipe.summands.back().pieces.push_back(swerve.passing(-1));
        }
    }
    recipe.explanation =
        "The principal value is the mean of two sums, along contours that pass each pole on opposite sides.";
    return recipe;
}

} // namespace trapeze
