#include "core/plane/jumps.h"

#include "core/precise/arb.h"
#include "core/term/ball_program.h"
#include "core/term/enclosure.h"
#include "core/term/operations.h"

#include <algorithm>

namespace trapeze {
namespace {

/// The line on which one part of f may jump: where `w` is negative, for a cut, and else where it is zero.
class JumpLine {
public:
    JumpLine(const Term& f, const Term& w, bool isCut) : f_(f), w_(w, bits), isCut_(isCut) {}

    /// The first crossing that no other undoes.
    std::optional<Complex> jumpAlong(std::span<const Edge> edges) {
        walk(edges, 0);
        return crossings_.empty() ? std::nullopt : std::optional(crossings_.front().at);
    }

private:
    static constexpr long bits = 256;

    struct Crossing {
        Complex at;
        bool side;   ///< from which it comes
        double blur; ///< of the place, since a chord is not its curve
    };

    /// The line itself belongs to the side whose values it takes.
    bool sideOf(const Ball& t) {
        const Complex w = w_(t).toWide().mantissa;
        return (isCut_ ? w.imag() : w.real() + w.imag()) < 0;
    }

    bool mayCrossIn(const Region& box) {
        const Ball& w = w_(ballOver(box, bits));
        const bool staysOnLine = isCut_ ? acb_is_real(raw(w)) != 0 : acb_is_zero(raw(w)) != 0;
        return !staysOnLine && (isCut_ ? touchesCut(w) : w.containsZero());
    }

    void walk(std::span<const Edge> edges, int depth) {
        constexpr int deepest = 8; // a line that crosses an edge twice within less than that only grazes it
        if (!mayCrossIn(boundsOf(edges)))
            return;
        if (edges.size() > 1) {
            walk(edges.first(edges.size() / 2), 0);
            walk(edges.subspan(edges.size() / 2), 0);
            return;
        }
        const Edge& edge = edges.front();
        const Ball from(Wide::from(edge.from), bits);
        const Ball to(Wide::from(edge.to), bits);
        const Complex middle = (edge.from + edge.to) / 2.0;
        if (sideOf(from) != sideOf(to)) {
            noteCrossing(from, to, edge.sag);
        } else if (depth < deepest && edge.sag == 0) {
            for (const Edge& half : {Edge{edge.from, middle}, Edge{middle, edge.to}})
                walk({&half, 1}, depth + 1);
        }
    }

    /// The cuts of two parts may cancel, as in sqrt(t − 1) sqrt(t + 1) left of −1. So f itself is compared at
    /// two points that lie so close that even a very faint jump stands out.
    void noteCrossing(Ball from, Ball to, double sag) {
        constexpr int bisections = 180;
        constexpr double faintest = 0x1p-130;
        const bool side = sideOf(from);
        for (int round = 0; round < bisections; ++round) {
            const Ball middle = ((from + to) * Ball(Wide::from(0.5), bits)).midpoint();
            (sideOf(middle) == side ? from : to) = middle;
        }
        if (isCut_ && w_(from).toWide().mantissa.real() > 0)
            return;
        BallProgram f(f_, bits);
        const Ball before = f(from);
        if (const Wide jump = (f(to) - before).toWide();
            jump.isZero() || sizeRatio(jump, before.toWide()) < faintest)
            return;
        const Complex at = from.toWide().toComplex();
        const auto undone = std::ranges::find_if(crossings_, [&](const Crossing& other) {
            // Part by part, since far along the real axis a small height is still known well.
            const auto agree = [&](double a, double b) {
                return std::abs(a - b) <=
                       4 * (other.blur + sag) + 1e-13 * (std::abs(a) + std::min(std::abs(at), 1e6));
            };
            return other.side != side && agree(at.real(), other.at.real()) &&
                   agree(at.imag(), other.at.imag());
        });
        if (undone == crossings_.end())
            crossings_.push_back({at, side, sag});
        else
            crossings_.erase(undone);
    }

    const Term& f_;
    Enclosure w_;
    bool isCut_;
    std::vector<Crossing> crossings_;
};

} // namespace

std::optional<Complex> jumpAlong(const Loop& loop, const Term& f) {
    for (const bool isCut : {true, false}) {
        for (const Term& w : lociOf(f, isCut ? &Operation::cuts : &Operation::folds)) {
            if (const std::optional<Complex> jump = JumpLine(f, w, isCut).jumpAlong(loop.edges()))
                return jump;
        }
    }
    return std::nullopt;
}

} // namespace trapeze
