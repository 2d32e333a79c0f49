#include "core/quadrature/principal_value.h"

#include "core/plane/singularities.h"
#include "core/plane/zeros.h"
#include "core/quadrature/limit.h"

#include <algorithm>

namespace trapeze {

namespace {

/// Beyond this many widths a Gaussian is below ε.
constexpr double swerveReach = 6;

/// f with each |w| written as ±w, which can leave the contour, if w is real all along it.
Term withoutModuli(const Term& f, const Integral& integral) {
    const auto isRealAlong = [&integral](const Term& w) {
        return std::ranges::all_of(integral.legs(), [&w](const Leg& leg) {
            return std::ranges::all_of(Program(compose(w, leg.piece.t))(surveyGrid(leg.range)),
                                       [](const Wide& value) { return !value.isFinite() || value.isReal(); });
        });
    };
    return fold<Term>(f, [&](const Term& part, const std::vector<Term>& x) {
        if (x.empty())
            return part;
        return part.op() == Op::Abs && isRealAlong(x[0]) ? where(x[0], x[0], -x[0])
                                                         : Term::apply(part.op(), x);
    });
}

/// A stretch of a leg on which g is analytic but for its poles.
class Stretch {
public:
    Stretch(const Term& f, Piece piece)
        : f_(f), piece_(std::move(piece)), range_(rangeOf(piece_)),
          g_(compose(f, piece_.t) * derivative(piece_.t)), gAt_(g_), periodic_(isPeriodic(gAt_, range_)) {}

    /// How far the contour swerves at each u, or nothing if one of these poles cannot be passed.
    std::optional<Term> swerve(const std::vector<double>& poles) const {
        Term height = 0;
        std::vector<double> passed;
        for (const double pole : poles) {
            const auto isSame = [&](double other) {
                return std::abs(periodic_ ? std::remainder(pole - other, range_.length()) : pole - other) <
                       together(pole);
            };
            if (std::abs(std::clamp(pole, range_.from, range_.to) - pole) > together(pole) ||
                std::ranges::any_of(passed, isSame))
                continue;
            const std::optional<Term> own = swerveRound(pole);
            if (!own)
                return std::nullopt;
            height = height + *own;
            passed.push_back(pole);
        }
        return height;
    }

    Piece shifted(const Term& height, double side) const {
        Piece piece = piece_;
        piece.t = compose(piece.t, Term::variable() + Term(Complex(0, side)) * height);
        return piece;
    }

private:
    /// The survey locates a pole to about a hundredth of this.
    static double together(double u) { return 1e-10 * (1 + std::abs(u)); }

    /// A Gaussian half as high as it is wide, which closes up with the contour or else vanishes at its ends.
    Term bump(double pole, double width) const {
        const Term u = Term::variable();
        const Term radius = periodic_ ? (*piece_.to - *piece_.from) / Term::pi() : 1;
        const Term x =
            (periodic_ ? -Term::i() * radius * sinh(Term::i() * (u - pole) / radius) : u - pole) / width;
        Term height = width / 2 * exp(-x * x);
        if (piece_.from && !periodic_)
            height = height * tanh((u - *piece_.from) / width);
        if (piece_.to && !periodic_)
            height = height * tanh((*piece_.to - u) / width);
        return height;
    }

    /// Whether the pole, and nothing else, lies between the two contours and shapes the terms on them.
    bool isClear(const Term& height, double pole, double width) const {
        constexpr double mostGrowth = 4; // off the axis, as of cos 100t; more would cost digits
        const double step = 1e-6 * width;
        const Wide residue = gAt_.at(pole + step) * step;
        const double reach = swerveReach * width;
        const Interval near{std::max(range_.from, pole - reach), std::min(range_.to, pole + reach)};
        for (const double side : {-1.0, 1.0}) {
            if (!(sizeRatio(gAt_.at({pole, side * width / 2}) * (width / 2), residue) < mostGrowth) ||
                !findBreakpoints(f_, shifted(height, side), near).empty())
                return false;
        }
        const Program heightAt(height);
        return std::ranges::none_of(findSingularities(g_, {pole - reach, pole + reach, -width, width}),
                                    [&](const Singularity& other) {
                                        const double off = std::abs(other.at.imag());
                                        return off > together(pole) && near.contains(other.at.real()) &&
                                               off < 2 * heightAt.at(other.at.real()).toComplex().real();
                                    });
    }

    /// Simple, and not on a cut: g (u − pole) is the same from all four sides.
    bool isSimple(double pole, double width) const {
        constexpr double agreement = 1e-2;
        const double step = std::max(1e-7 * width, 100 * together(pole));
        const Wide residue = gAt_.at(pole + step) * step;
        return std::ranges::all_of(std::array<Complex, 4>{{{0, 1}, {0, -1}, -1, 2}}, [&](Complex direction) {
            return sizeRatio(gAt_.at(pole + step * direction) * (step * direction) - residue, residue) <
                   agreement;
        });
    }

    std::optional<Term> swerveRound(double pole) const {
        constexpr int mostHalvings = 20; // a narrower swerve would take millions of points
        const double room = periodic_ ? range_.length() / 4 : std::min(pole - range_.from, range_.to - pole);
        double width = std::min(room, std::max(1.0, std::abs(pole)));
        if (width < together(pole) || !isSimple(pole, width))
            return std::nullopt;
        for (int halving = 0; halving < mostHalvings; ++halving, width /= 2) {
            if (Term height = bump(pole, width); isClear(height, pole, width))
                return height;
        }
        return std::nullopt;
    }

    Term f_;
    Piece piece_;
    Interval range_;
    Term g_;
    Program gAt_;
    bool periodic_;
};

/// A leg with a pole is cut wherever else g is not analytic, so that the contours return to it there.
std::vector<Piece> piecesBetweenBreaks(const Term& f, const Leg& leg) {
    std::vector<Piece> pieces = {leg.piece};
    for (const Breakpoint& cut :
         leg.survey.pole() ? findBreakpoints(f, leg.piece, leg.range) : std::vector<Breakpoint>()) {
        pieces.push_back(pieces.back());
        pieces.end()[-2].to = pieces.back().from = cut.u;
    }
    return pieces;
}

} // namespace

std::optional<Recipe> roundThePoles(const Integral& integral) {
    Recipe recipe = integral.recipe();
    if (recipe.summands.size() > 1 || recipe.summands.front().mirrorWeighted ||
        std::ranges::none_of(integral.legs(), [](const Leg& leg) { return leg.survey.pole().has_value(); }))
        return std::nullopt;
    const Term f = withoutModuli(recipe.summands.front().f, integral);
    recipe.summands.assign(2, {f, recipe.summands.front().weight / 2});
    for (const Leg& leg : integral.legs()) {
        for (const Piece& piece : piecesBetweenBreaks(f, leg)) {
            const Stretch stretch(f, piece);
            const std::optional<Term> height = stretch.swerve(leg.survey.poles());
            if (!height || !isAnalytic(f) || !isAnalytic(piece.t))
                return std::nullopt;
            recipe.summands.front().pieces.push_back(stretch.shifted(*height, 1));
            recipe.summands.back().pieces.push_back(stretch.shifted(*height, -1));
        }
    }
    recipe.explanation =
        "The principal value is the mean of two sums, along contours that pass each pole on opposite sides.";
    return recipe;
}

} // namespace trapeze
