#include "core/reference/singular_points.h"

#include "core/precise/decimal.h"
#include "core/term/ball_program.h"

#include <utility>

namespace trapeze {

namespace {

/// Neighbouring boxes of one level, on none of which the integrand is bounded. Places are shares of the
/// range.
struct Cluster {
    Ball start;
    std::size_t boxes = 1;
};

class Bisection {
public:
    Bisection(BallIntegrand& g, Term from, Term to) : g_(g), from_(std::move(from)), to_(std::move(to)) {
        setLevel(0);
    }

    SingularPoints run() {
        constexpr std::size_t mostBoxes = 4096; // beyond that, balls are overestimating a flat zero
        constexpr std::size_t mostPoints = 200;
        if (isBounded(Ball(), 1))
            return {};
        found_.atFrom = !g_.at(start_).isFinite();
        found_.atTo = !g_.at(constantAsBall(to_, bits_)).isFinite();
        for (std::vector<Cluster> open = {{Ball(), 1}}; !open.empty();) {
            setLevel(level_ + 1);
            open = halved(open);
            std::erase_if(open, [&](const Cluster& cluster) {
                return settle(cluster, cluster.boxes > mostBoxes / open.size());
            });
            if (open.size() + points_.size() > mostPoints && level_ > shallow)
                throw NotKnown();
        }
        for (const auto& [share, point] : points_)
            found_.between.push_back(point);
        return found_;
    }

private:
    /// What lies closer than this to a singular end is left to the approach to that end.
    static constexpr long shallow = 12;

    void setLevel(long level) {
        constexpr long word = 64;
        level_ = level;
        if (const long bits = g_.bits() + level / word * word; std::exchange(bits_, bits) != bits) {
            start_ = constantAsBall(from_, bits_);
            length_ = constantAsBall(to_, bits_) - start_;
        }
    }

    Ball shareAt(const Ball& start, std::size_t boxes) const {
        return start + Ball(Wide::from(static_cast<double>(boxes), static_cast<double>(-level_)), bits_);
    }
    Ball placeOf(const Ball& share) const { return start_ + length_ * share; }

    bool isBounded(const Ball& start, std::size_t boxes) {
        return g_.enclosure(bits_)(hull(placeOf(start), placeOf(shareAt(start, boxes)))).isFinite();
    }

    std::vector<Cluster> halved(const std::vector<Cluster>& clusters) {
        std::vector<Cluster> next;
        for (const Cluster& cluster : clusters) {
            bool joins = false;
            for (std::size_t box = 0; box < 2 * cluster.boxes; ++box) {
                const Ball start = shareAt(cluster.start, box);
                const bool open = !isBounded(start, 1);
                if (open && joins)
                    ++next.back().boxes;
                else if (open)
                    next.push_back({start, 1});
                joins = open;
            }
        }
        return next;
    }

    /// The decimal with the fewest digits in the ball, which is where formulas usually have their zeros.
    static Term simplestIn(const Ball& places, int mostDigits) {
        std::string text = "0";
        for (int digits = 1;
             digits <= mostDigits && !(places - Ball::fromDecimal(text, places.bits())).containsZero();
             ++digits)
            text = scientificText(toDecimal(places.midpoint(), digits));
        return Term::decimal(text);
    }

    /// Returns whether the cluster needs no more halving.
    bool settle(const Cluster& cluster, bool spreads) {
        constexpr long asFineAsDoubles = 56;
        const Ball end = shareAt(cluster.start, cluster.boxes);
        const bool atFrom = cluster.start.containsZero();
        const bool atTo = (end - g_.number(1)).containsZero();
        // An approach goes some hundred octaves deep, and must not notice that the point is off.
        const bool located = level_ > 3 * g_.campaign().goal + 160;
        if (atFrom || atTo) {
            const bool given = (spreads && level_ >= shallow) || located;
            found_.atFrom = found_.atFrom || (atFrom && given);
            found_.atTo = found_.atTo || (atTo && given);
            return level_ >= shallow && (!atFrom || found_.atFrom) && (!atTo || found_.atTo);
        }
        const bool isLast = located || (spreads && level_ >= shallow);
        if (!isLast && level_ != asFineAsDoubles)
            return false;
        const Ball places = hull(placeOf(cluster.start), placeOf(end));
        const Term point =
            located ? Term::decimal(scientificText(toDecimal(places.midpoint(), static_cast<int>(bits_ / 3))))
                    : simplestIn(places, digitsOfDouble);
        const long bits = 4 * bits_;
        if (!isLast && g_.enclosure(bits)(constantAsBall(point, bits)).isFinite())
            return false;
        points_.emplace(cluster.start.toWide().toComplex().real(), point);
        return true;
    }

    BallIntegrand& g_;
    Term from_;
    Term to_;
    long level_ = 0;
    long bits_ = 0;
    Ball start_;
    Ball length_;
    SingularPoints found_;
    std::multimap<double, Term> points_;
};

} // namespace

SingularPoints findSingularPoints(BallIntegrand& g, const Term& from, const Term& to) {
    return Bisection(g, from, to).run();
}

} // namespace trapeze
