// Each frequency 2π/h below is a fit from above to the one at which the integrand's Fourier transform, and
// with it the error, has fallen to 3e-17 of Σ|terms|. Meshes are at odd multiples of h/2.

#include "core/special/real_sums.h"

#include "core/special/estimate.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "core/special/real_sums.cpp"
#include <hwy/foreach_target.h>

#include "core/special/tally-inl.h"

HWY_BEFORE_NAMESPACE();
namespace trapeze::HWY_NAMESPACE {
namespace {

/// A mesh ends after a term this far below the one at the saddle: e⁻³⁷ is a third of ε.
constexpr double negligibleRise = -37;

/// With 24 bits, so that its multiples are exact.
double stepAt(double frequencySquared) {
    return static_cast<float>(2 * pi / std::sqrt(frequencySquared));
}

/// A little less than e^(8h), without the wait for the library's exponential.
HWY_INLINE double growthPerBlock(double h) {
    static_assert(blockPoints == 8);
    const double once = 1 + h * (1 + h * (0.5 + h * (1.0 / 6)));
    const double fourTimes = (once * once) * (once * once);
    return fourTimes * fourTimes;
}

/// The number of points from h/2 on that matter, in whole blocks. `riseAt(u, eᵘ)` is Re φ above the saddle.
template <class Rise>
HWY_INLINE long pointsThatMatter(double h, double perBlock, Rise riseAt) {
    long points = 2 * blockPoints;
    for (double growth = perBlock * perBlock;
         riseAt(h * static_cast<double>(points), growth) > negligibleRise; growth *= perBlock)
        points += blockPoints;
    return points;
}

/// φ(t) = νt − a·eᵗ − b·e⁻ᵗ about a real point at which eᵗ is within 1.2 % of `growth`. That point is taken
/// from the table of powers of two, which spares a logarithm and an exponential.
HWY_INLINE LocalExponent aboutRealPoint(double nu, double a, double b, double growth) {
    const std::int64_t steps = nearestRootOfTwo(growth);
    const long double origin = ln2InParts.value() * (static_cast<double>(steps) / exponentialTableSize);
    const long double right = a * rootOfTwo(steps);
    const long double left = b * rootOfTwo(-steps);
    return {static_cast<double>(origin), nu * origin - right - left, nu, static_cast<double>(right),
            static_cast<double>(left)};
}

/// Terms are summed relative to their peak. This multiplies by factor · e^(Re height), and rounds only once.
class PeakScale {
public:
    HWY_INLINE PeakScale(long double factor, const LocalExponent& local)
        : scale_(growthOf(local.height.real())) {
        scale_.mantissa *= factor;
    }

    template <class Number>
    HWY_INLINE Wide times(Number sum) const {
        return Wide::from(static_cast<Complex>(Extended(sum * scale_.mantissa)), scale_.twos);
    }

private:
    Growth scale_;
};

/// factor · e^height · sum, for a positive sum.
HWY_INLINE Result realResult(long double factor, const LocalExponent& local, const Total& total) {
    return resultWith(PeakScale(factor, local).times(total.sum.real()),
                      total.error / total.sum.real() + local.heightError(), total.points);
}

/// K = ½ ∫ exp(νt − z cosh t) dt along the real axis, which is its own path of steepest descent.
Result besselK(double nu, double z) {
    const double curvature = std::sqrt(nu * nu + z * z);
    const LocalExponent local = aboutRealPoint(nu, z / 2, z / 2, (nu + curvature) / z);
    const double h = stepAt(650 + 95 * curvature);
    const double right = local.right.real();
    const double left = local.left.real();
    // The left side is the longer, and both come from the same exponentials.
    const long end = pointsThatMatter(h, growthPerBlock(h), [&](double u, double growth) {
        return -nu * u - right * (1 / growth - 1) - left * (growth - 1);
    });
    V sum = all(0);
    inBatches(0, end, [&](long first, std::size_t vectors) HWY_ATTR {
        Batch<Pair> rises; // NOLINT(*-member-init): filled below
        for (std::size_t k = 0; k < vectors; ++k) {
            const V u = indicesAt(static_cast<double>(first) + 0.5, k) * all(h);
            const auto [up, down] = exponentials(u);
            rises[k] = {
                hn::NegMulAdd(all(left), up.lessOne, hn::NegMulAdd(all(right), down.lessOne, all(-nu) * u)),
                hn::NegMulAdd(all(left), down.lessOne, hn::NegMulAdd(all(right), up.lessOne, all(nu) * u))};
        }
        for (std::size_t k = 0; k < vectors; ++k)
            sum = sum + (heightAt(rises[k].first) + heightAt(rises[k].second));
    });
    const double total = sumOf(sum);
    // In ε. Over the peak, the parts of the exponent that cancel are about √curvature in size.
    const double roundOff = 1.5 + 0.3 * std::sqrt(curvature);
    return realResult(0.5L * h, local,
                      {total, total * epsilon * roundOff, static_cast<std::size_t>(2 * end)});
}

/// (1/2πi) ∫ exp(z (eᵗ + sign · e⁻ᵗ)/2 − νt) dt from ∞ − iπ to ∞ + iπ, which is I or J. The contour is the
/// parabola eᵗ = e^t₀ (1 + iu)², whose halves are mirror images. `right` is z e^t₀/2.
Result loopIntegral(double nu, double z, double sign, double right) {
    const LocalExponent local = aboutRealPoint(-nu, -z / 2, -sign * z / 2, 2 * right / z);
    const double left = z * z / (4 * right);
    const double h = stepAt(2000 + 440 * std::sqrt(nu * nu + z * z) + 4200 * left / (1 + left));
    const long end = pointsThatMatter(h, 1, [&](double u, double /*growth*/) {
        const double s = u * u; // and log(1 + s) is at least 2s/(2 + s)
        return -s * (right + sign * left * (3 + s) / ((1 + s) * (1 + s)) + 2 * nu / (2 + s));
    });
    Tally tally(local);
    inBatches(0, end, [&](long first, std::size_t vectors) HWY_ATTR {
        Places places; // NOLINT(*-member-init): filled below
        for (std::size_t k = 0; k < vectors; ++k) {
            const V u = indicesAt(static_cast<double>(first) + 0.5, k) * all(h);
            const V square = u * u;
            const V shrink = all(1) / (all(1) + square);
            places.offset[k] = {hn::Log1p(Doubles(), square), all(2) * hn::Atan(Doubles(), u)};
            places.up[k] = {hn::Neg(square), u + u};
            places.down[k] = scaled({square * (square + all(3)), u + u}, hn::Neg(shrink * shrink));
            places.tangent[k] = {shrink, hn::Neg(u * shrink)};
        }
        tally.add(places, vectors);
    });
    return realResult(2 * h * (1 / longPi), local, tally.total(1));
}

/// The loop keeps this far from eᵗ = 0, where a small saddle would leave it slow to decay.
constexpr double smallestLoop = 1;

Result besselI(double nu, double z) {
    return loopIntegral(nu, z, 1, std::max(smallestLoop, (nu + std::sqrt(nu * nu + z * z)) / 2));
}

/// Before its first zero. Where the two saddles merge, the loop passes to their right.
Result risingBesselJ(double nu, double z) {
    constexpr double clearance = 0.3; // times √z; at merged saddles themselves the terms fall too slowly
    const double atSaddle = (nu + std::sqrt(std::max(0.0, nu * nu - z * z))) / 2;
    return loopIntegral(nu, z, -1, std::max({smallestLoop, atSaddle, z / 2 + clearance * std::sqrt(z)}));
}

/// H¹ = (1/πi) ∫ exp(z sinh t − νt) dt from −∞ to ∞ + iπ, along Im t = 2 atan(p · e^(Re t − Re t₀)). For
/// z > ν that crosses the saddle on the imaginary axis; otherwise it skirts the higher one on the real axis.
Estimate hankel1(double nu, double z) {
    const double growth = z < nu ? z / (nu + std::sqrt(nu * nu - z * z)) : 1;
    const double clearance = 1 / std::cbrt(1 + 2 * nu); // the reach of merged saddles
    const double p =
        z < nu ? growth * std::min(growth, clearance) : std::max(std::sqrt((z - nu) / (z + nu)), clearance);
    const LocalExponent local =
        LocalExponent::about({std::log(growth), 2 * std::atan(p)}, -nu, -z / 2, z / 2);
    const double h = stepAt(1050 + 170 * z + 95 * nu);
    const auto riseAt = [&](double u, double further) {
        const auto height = [&](double g) { // z sinh(Re t) cos(Im t)
            return z * (growth * growth * g * g - 1) * (1 - p * p * g * g) /
                   (2 * growth * g * (1 + p * p * g * g));
        };
        return height(further) - height(1) - nu * u;
    };
    const double perBlock = growthPerBlock(h);
    Tally tally(local);
    inBatches(-pointsThatMatter(-h, 1 / perBlock, riseAt), pointsThatMatter(h, perBlock, riseAt),
              [&](long first, std::size_t vectors) HWY_ATTR {
                  // NOLINTBEGIN(*-member-init): filled below
                  Places places;
                  Batch<BothWays> growths;
                  // NOLINTEND(*-member-init)
                  for (std::size_t k = 0; k < vectors; ++k) {
                      places.offset[k].re = indicesAt(static_cast<double>(first) + 0.5, k) * all(h);
                      growths[k] = exponentials(places.offset[k].re);
                  }
                  for (std::size_t k = 0; k < vectors; ++k) {
                      const V risen = all(p) * growths[k].up.value;
                      const V ratio = all(p) * growths[k].up.lessOne /
                                      hn::MulAdd(all(p), risen, all(1)); // tan ½ Im offset
                      const V sine = (ratio + ratio) / hn::MulAdd(ratio, ratio, all(1));
                      places.offset[k].im = ratio;
                      places.tangent[k] = {all(1), (risen + risen) / hn::MulAdd(risen, risen, all(1))};
                      places.setExponentials(k, growths[k], sine, sine * ratio);
                  }
                  for (std::size_t k = 0; k < vectors; ++k)
                      places.offset[k].im = all(2) * hn::Atan(Doubles(), places.offset[k].im);
                  tally.add(places, vectors);
              });

    const Total total = tally.total(1);
    const PeakScale scale(h * (1 / longPi), local);
    const Extended sum = rotationBy(local.height.imag()) * Extended(total.sum.imag(), -total.sum.real());
    const double error = total.error + local.heightError() * roughSize(total.sum);
    return {scale.times(sum), scale.times(error), total.points};
}

Result sumOnRealAxis(Function function, double nu, double z) {
    if (function == Function::K)
        return besselK(nu, z);
    if (function == Function::I)
        return besselI(nu, z);
    const bool rising = z < nu + 1; // where J may be lost beside Y
    if (function == Function::J && rising)
        return risingBesselJ(nu, z);
    auto [value, error, points] = hankel1(nu, z);
    if (function == Function::J || function == Function::Y) {
        value = function == Function::J ? value.real() : value.imag();
    } else if (rising) {
        const Result j = risingBesselJ(nu, z);
        value = valueOf(j) + value.imag() * Complex(0, 1);
        error = error + valueOf(j).abs() * j.errorEstimate;
        points += j.points;
    }
    if (function == Function::H2)
        value.mantissa = std::conj(value.mantissa);
    return resultWith(value, sizeRatio(error, value), points);
}

} // namespace
} // namespace trapeze::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace trapeze {

HWY_EXPORT(sumOnRealAxis);

Result realBessel(Function function, double nu, double z) {
    return HWY_DYNAMIC_DISPATCH(sumOnRealAxis)(function, std::abs(nu), z);
}

} // namespace trapeze
#endif
