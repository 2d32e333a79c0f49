// The running sum of terms e^(φ − φ₀) t′, with what is needed to estimate its rounding error.
// Highway includes this file once for each vector target, hence the toggled guard.

#if defined(TRAPEZE_TALLY_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef TRAPEZE_TALLY_INL_H
#undef TRAPEZE_TALLY_INL_H
#else
#define TRAPEZE_TALLY_INL_H
#endif

#include "core/special/complex_lanes-inl.h"
#include "core/special/exponent.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {

/// Meshes grow by this many points at a time, so that they are the same on every processor.
inline constexpr long blockPoints = widestVector;
inline constexpr auto lanePoints = static_cast<long>(hn::MaxLanes(Doubles()));

/// A term is one long chain of operations, each waiting for the last. So a batch of points goes through each
/// stage in a short loop of its own, in which the processor can overlap them.
inline constexpr long batchPoints = 8 * blockPoints;

template <class T>
using Batch = std::array<T, batchPoints / lanePoints>;

/// Calls `add(n, vectors)` for batches that cover first ≤ n < end, a whole number of blocks.
template <class Add>
HWY_INLINE void inBatches(long first, long end, Add add) {
    for (long n = first; n < end; n += batchPoints)
        add(n, static_cast<std::size_t>(std::min(end - n, batchPoints) / lanePoints));
}

/// n, n + 1 … for the k-th vector of a batch that begins at n = first.
HWY_INLINE V indicesAt(double first, std::size_t k) {
    return hn::Iota(Doubles(), 0) + all(first + static_cast<double>(static_cast<long>(k) * lanePoints));
}

/// Points of a contour, as seen from its origin.
struct Places {
    Batch<C> offset;
    Batch<C> up;   ///< e^offset − 1
    Batch<C> down; ///< e^−offset − 1
    Batch<C> tangent;

    /// From e^±x, sin y and 1 − cos y for the offset x + iy, so that small offsets keep their digits.
    HWY_INLINE void setExponentials(std::size_t k, const BothWays& growth, V sine, V versine) {
        up[k] = {hn::NegMulAdd(growth.up.value, versine, growth.up.lessOne), growth.up.value * sine};
        down[k] = {hn::NegMulAdd(growth.down.value, versine, growth.down.lessOne),
                   hn::Neg(growth.down.value * sine)};
    }
};

/// e^rise, or 0 far down, where the sums would only be slowed by subnormal numbers.
HWY_INLINE V heightAt(V rise) {
    constexpr double lowestRise = -200; // e⁻²⁰⁰ counts for nothing, and its square is still a normal double
    return hn::IfThenZeroElse(rise < all(lowestRise), exponentials(rise).up.value);
}

class Tally {
public:
    HWY_INLINE explicit Tally(const LocalExponent& local)
        : sum_(all(Complex())), magnitude_(all(0)), noise_(all(0)), local_(local) {}

    /// Adds the first `vectors` of the places, and returns the sizes of the first and the last term.
    HWY_NOINLINE std::pair<double, double> add(const Places& places, std::size_t vectors) {
        // NOLINTBEGIN(*-member-init): each stage fills what the next one reads
        Batch<V> phases;
        Batch<V> heights;
        Batch<V> sizes;
        // NOLINTEND(*-member-init)
        constexpr double highestRise = 700; // e⁷⁰⁹ overflows, so a contour that climbs so high has no sum
        const double spread = roughSize(local_.nu);
        const double nearby = 2 * spread + roughSize(local_.right);
        for (std::size_t k = 0; k < vectors; ++k) {
            const C rise = all(local_.nu) * places.offset[k] - all(local_.right) * places.up[k] -
                           all(local_.left) * places.down[k];
            phases[k] = rise.im;
            heights[k] = hn::IfThenElse(rise.re > all(highestRise), all(notANumber), rise.re);
        }
        for (std::size_t k = 0; k < vectors; ++k) {
            const V distance = roughSizeOf(places.offset[k]);
            // Near the origin the three parts of the rise cancel, and each leaves its rounding error behind.
            const V error = hn::MulAdd(hn::IfThenElse(distance < all(1), all(nearby), all(spread)), distance,
                                       all(2) + roughSizeOf({heights[k], phases[k]}));
            heights[k] = heightAt(heights[k]);
            sizes[k] = heights[k] * sizeOf(places.tangent[k]);
            magnitude_ = magnitude_ + sizes[k];
            noise_ = hn::MulAdd(error * sizes[k], error * sizes[k], noise_);
        }
        for (std::size_t k = 0; k < vectors; ++k) {
            const auto [sine, cosine] = sinAndCos(phases[k]);
            sum_ = scaledPlus(C{cosine, sine} * places.tangent[k], heights[k], sum_);
        }
        points_ += vectors * lanePoints;
        return {hn::GetLane(sizes[0]), hn::GetLane(hn::Reverse(Doubles(), sizes[vectors - 1]))};
    }

    /// Σ |terms|
    HWY_INLINE double magnitude() const { return sumOf(magnitude_); }

    /// The trapezoid sum for the step h, with its rounding error.
    HWY_INLINE Total total(double h) const {
        // An exponent's rounding is partly the same for all terms, so a share of it does not average out.
        constexpr double correlatedShare = 0.1;
        const double noise =
            std::sqrt(sumOf(noise_)) * (1 + correlatedShare * std::sqrt(static_cast<double>(points_)));
        return {Complex(sumOf(sum_.re), sumOf(sum_.im)) * h, epsilon * h * (magnitude() + noise), points_};
    }

private:
    C sum_;
    V magnitude_;
    V noise_; ///< a sum of squares, since rounding errors are independent
    const LocalExponent& local_;
    std::size_t points_ = 0;
};

} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
