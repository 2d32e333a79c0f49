// Each step waits for the one before it, so the ways down are followed side by side, one in each lane.

#include "core/special/descent.h"

#include <algorithm>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/special/descent.cpp"
#include <hwy/foreach_target.h>

#include "core/special/slope-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {
namespace {

/// Enough of the longest steps to get from t = 0 to where eᵗ overflows. A way that takes more is lost.
constexpr std::size_t mostSteps = 1500;

/// A quartic has at most four lowest points on a circle, and there are at most two saddles.
constexpr std::size_t mostWays = 8;
static_assert(mostWays % widestVector == 0);

struct ComplexColumn {
    std::array<double, mostWays> re;
    std::array<double, mostWays> im;

    Complex at(std::size_t way) const { return {re[way], im[way]}; }
    void set(std::size_t way, Complex value) {
        re[way] = value.real();
        im[way] = value.imag();
    }
    HWY_INLINE C load(std::size_t way) const {
        return {hn::LoadU(Doubles(), &re[way]), hn::LoadU(Doubles(), &im[way])};
    }
};

struct Starts {
    std::size_t count = 0;
    ComplexColumn saddle, right, left, step;
};

enum Arrival { NotYet, OnTheRight, OnTheLeft, AlongThePlain, InTheOpenLeft };

/// One step of all lanes.
struct Record {
    Record() {} // NOLINT(*-member-init,*-equals-default): each step fills all of it at once

    std::array<double, widestVector> re, im, length, depth, arrival;
};

void addStarts(const Exponent& exponent, const Saddle& saddle, double stride, Starts& starts) {
    const Slope slope(exponent.nu, all(saddle.right), all(saddle.left));
    const V lengths = slope.stepFor(all(stride), stride);
    const Circle circle = slope.heightsAt(lengths);
    const auto before = [&](std::size_t k) HWY_ATTR { return circle[(k + directions - 1) % directions]; };
    const auto after = [&](std::size_t k) HWY_ATTR { return circle[(k + 1) % directions]; };
    unsigned lowest = 0; // one bit for each direction, since branches on them could not be predicted
    HWY_UNROLL(12)
    for (std::size_t k = 0; k < directions; ++k)
        lowest |= static_cast<unsigned>(
                      hn::AllTrue(Doubles(), hn::And(circle[k] < before(k), circle[k] <= after(k))))
                  << k;
    for (; lowest != 0 && starts.count < mostWays; lowest &= lowest - 1) {
        const auto k = static_cast<std::size_t>(std::countr_zero(lowest));
        const C step = scaled(lowestNear(all(unitAt(k)), before(k), circle[k], after(k)), lengths);
        starts.saddle.set(starts.count, saddle.at);
        starts.right.set(starts.count, saddle.right);
        starts.left.set(starts.count, saddle.left);
        starts.step.set(starts.count++, {hn::GetLane(step.re), hn::GetLane(step.im)});
    }
}

/// Where points deep down lie, if that is past doubt.
HWY_INLINE V arrivalAt(const Exponent& exponent, const C& onRight, const C& onLeft) {
    constexpr double plainShare = 0.9;   // while the exponential parts are below this much of ν, νt leads
    constexpr double dominance = 3;      // in a valley one part outweighs the rest of φ′ so many times
    constexpr double valleyCosine = 0.7; // and its phase is within about 45° of the valley's floor
    const V order = roughRoot(all(std::norm(exponent.nu)));
    const V right = roughRoot(normOf(onRight)); // which errs on the safe side
    const V left = roughRoot(normOf(onLeft));
    V arrival = hn::IfThenElseZero(right < all(exponent.twoSided ? 0 : plainShare * exponent.nu.real()),
                                   all(InTheOpenLeft));
    arrival = hn::IfThenElse(right + left < all(plainShare * std::abs(exponent.nu.imag())),
                             all(AlongThePlain), arrival);
    arrival = hn::IfThenElse(onLeft.re > hn::Max(all(dominance) * (order + right), all(valleyCosine) * left),
                             all(OnTheLeft), arrival);
    return hn::IfThenElse(onRight.re > hn::Max(all(dominance) * (order + left), all(valleyCosine) * right),
                          all(OnTheRight), arrival);
}

/// Steps down until each of the ways from `first` on that fit into a vector has arrived or is lost.
std::vector<Record> follow(const Exponent& exponent, const Starts& starts, std::size_t first, double stride,
                           double negligible) {
    std::vector<Record> records;
    records.reserve(32); // enough for nearly all
    C right = starts.right.load(first);
    C left = starts.left.load(first);
    C step = starts.step.load(first);
    C offset = all(Complex());
    V length = sizeOf(step);
    V depth = all(0);
    Mask going = hn::FirstN(Doubles(), std::min(starts.count - first, hn::Lanes(Doubles())));
    while (!hn::AllFalse(Doubles(), going) && records.size() < mostSteps) {
        const auto [up, down] = stepExponentials(step);
        const C rightChange = right * up;
        const C leftChange = left * down;
        right = right + rightChange;
        left = left + leftChange;
        offset = offset + step;
        depth = depth - (all(exponent.nu) * step).re + rightChange.re + leftChange.re;
        const V arrival = hn::IfThenElseZero(depth > all(negligible), arrivalAt(exponent, right, left));
        going = hn::And(going, hn::And(arrival == all(NotYet), depth == depth));

        Record& record = records.emplace_back();
        hn::StoreU(offset.re, Doubles(), record.re.data());
        hn::StoreU(offset.im, Doubles(), record.im.data());
        hn::StoreU(length, Doubles(), record.length.data());
        hn::StoreU(depth, Doubles(), record.depth.data());
        hn::StoreU(arrival, Doubles(), record.arrival.data());

        constexpr double firstFall = 1.5;  // of Re φ in one step, so that the peak takes several
        constexpr double steepening = 1.6; // like a Gaussian's, the fall may grow with the root of the depth
        constexpr double haste = 0.5;      // and with the depth itself, once the terms no longer matter
        const V change = all(firstFall) + all(steepening) * roughRoot(hn::Abs(depth)) +
                         all(haste) * hn::Max(depth - all(negligible), all(0));
        const Slope slope(exponent.nu, right, left);
        length = slope.stepFor(all(stride) * change, stride);
        step = scaled(lowestOf(slope.heightsAt(length)), length);
    }
    return records;
}

void nameValley(const Exponent& exponent, Arrival arrival, Descent& descent) {
    const double height = (descent.saddle + descent.steps.back().offset).imag();
    const auto sheet = [](double above) { return static_cast<int>(std::rint(above / (2 * pi))); };
    if (arrival == OnTheRight)
        descent.valley = {Valley::Side::Right, sheet(height + exponent.angle)};
    if (arrival == OnTheLeft)
        descent.valley = {Valley::Side::Left, sheet(height - exponent.angle)};
    descent.heading = arrival == AlongThePlain ? Complex(0, std::copysign(1, exponent.nu.imag()))
                      : arrival == OnTheRight  ? 1
                                               : -1;
}

std::optional<Descent> descentIn(const std::vector<Record>& records, std::size_t lane,
                                 const Exponent& exponent, Complex saddle, double negligible) {
    Descent descent{.saddle = saddle};
    descent.steps.reserve(records.size() + 1);
    descent.steps.push_back({0.0, 0, records.front().length[lane]});
    double speed = 0;
    double u = 0;
    for (const Record& record : records) {
        // Where terms no longer matter the contour keeps its speed, however long the steps grow.
        const double length = record.length[lane];
        u += descent.reach > 0 ? std::max(1.0, std::rint(length / speed)) : 1;
        descent.steps.push_back({{record.re[lane], record.im[lane]}, u, length});
        if (descent.reach == 0 && record.depth[lane] > negligible) {
            descent.reach = u;
            speed = length;
        }
        if (record.arrival[lane] > 0) {
            nameValley(exponent, static_cast<Arrival>(record.arrival[lane]), descent);
            return descent;
        }
    }
    return std::nullopt;
}

std::vector<Descent> followAll(const Exponent& exponent, std::span<const Saddle> saddles, double stride,
                               double depth) {
    Starts starts{};
    for (const Saddle& saddle : saddles)
        addStarts(exponent, saddle, stride, starts);
    std::vector<Descent> descents;
    descents.reserve(starts.count);
    const std::size_t lanes = hn::Lanes(Doubles());
    for (std::size_t first = 0; first < starts.count; first += lanes) {
        const std::vector<Record> records = follow(exponent, starts, first, stride, depth);
        for (std::size_t way = first; way < std::min(first + lanes, starts.count); ++way) {
            if (std::optional<Descent> descent =
                    descentIn(records, way - first, exponent, starts.saddle.at(way), depth))
                descents.push_back(std::move(*descent));
        }
    }
    return descents;
}

} // namespace
} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace trapeze {

HWY_EXPORT(followAll);

std::vector<Descent> descentsFrom(const Exponent& exponent, std::span<const Saddle> saddles, double stride,
                                  double depth) {
    return HWY_DYNAMIC_DISPATCH(followAll)(exponent, saddles, stride, depth);
}

} // namespace trapeze
#endif
