#include "core/special/estimate.h"

#include "core/special/contour_sum.h"

namespace trapeze {
namespace {

/// Bounds the time for ζ, since each residue takes a logarithm and an exponential in long double.
constexpr double mostResidues = 1e5;
/// Of |Im z|. The power in ζ's integrand then grows no faster than e^(3|u|), while sech² falls as e^(−2π|u|).
constexpr double heightPerResidue = 3;

/// One fixed h serves, since the poles at u = ±i/2 always leave an error of about e^(−π/h).
Estimate sumZeta(Complex z) {
    constexpr long double h = 1.0L / 17;            // e^(−17π) is 6e-24
    constexpr long double negligibleShare = 1e-20L; // a tenth of a long double's ε
    constexpr int mostPointsPerSide = 1000;         // a backstop: by then sech² is below 1e-150
    constexpr double roundingsPerTerm = 20;         // an allowance, beside the error of the exponent z log n
    const int residues = zetaResidues(z);
    const Extended s(z);
    Extended sum;
    long double magnitude = 0;
    std::size_t points = 0;
    const auto add = [&](Extended term) {
        sum += term;
        const long double size = std::sqrt(std::norm(term));
        magnitude += size;
        ++points;
        return size;
    };
    for (int n = 1; n <= residues; ++n)
        add(exponentialOf(-s * std::log(static_cast<long double>(n))));
    const Extended factor = h * longPi / (2.0L * (s - 1.0L));
    for (const int side : {1, -1}) {
        for (int n = side > 0 ? 0 : -1; std::abs(n) < mostPointsPerSide; n += side) {
            const long double growth = growthOf(longPi * n * h).value();
            const long double sech = 2 * growth / (1 + growth * growth);
            const Extended t(residues + 0.5L, n * h);
            const Extended logarithm = logarithmOf(t);
            const long double size = add(factor * (sech * sech) * exponentialOf((1.0L - s) * logarithm));
            if (size < negligibleShare * magnitude)
                break;
        }
    }
    const Wide value = Wide::from(static_cast<Complex>(sum));
    const double noise = extendedEpsilon * (roundingsPerTerm + std::abs(z) * std::log(residues + 1.0)) *
                         static_cast<double>(magnitude);
    return {value, value.abs() * (epsilon / 2) + Wide::from(noise), points};
}

} // namespace

Estimate sumPlan(const SaddlePlan& plan) {
    const Complex nu = plan.exponent.nu;
    const Wide common = ofTurns(Extended(nu) * static_cast<long double>(plan.turnsPerOrder)) *
                        (plan.overPi ? plan.constant / pi : plan.constant) / plan.denominator.at(nu).sum;
    struct Part {
        LocalExponent local;
        Wide scale;
        Polynomial::Value factor;
        double twos = -infinity; ///< about how large its terms are
    };
    std::array<Part, 2> parts;
    for (std::size_t k = 0; k < plan.sums.size(); ++k) {
        Part& part = parts.at(k);
        part.local = plan.exponent.about(plan.sums[k].contour.origin);
        part.scale = common * Wide::exp(part.local.height);
        part.factor = plan.sums[k].numerator.at(nu);
        part.twos = part.scale.exponent + part.factor.sum.exponent;
    }

    constexpr double negligibleTwos = 75; // the 53 bits of a double, and a margin since `twos` is rough
    Estimate estimate;
    for (std::size_t k = 0; k < plan.sums.size(); ++k) {
        const auto& [local, scale, factor, twos] = parts[k];
        if (std::max(twos, scale.exponent + factor.roundingError.exponent) <
            parts[1 - k].twos - negligibleTwos)
            continue;
        const Total total = sumAlong(plan.sums[k].contour, local);
        const double size = std::sqrt(std::norm(total.sum));

        const Wide weight = scale * factor.sum;
        estimate.value = estimate.value + weight * total.sum;
        estimate.error =
            estimate.error + weight.abs() * (total.error + (local.heightError() + epsilon) * size);
        if (!factor.roundingError.isZero())
            estimate.error = estimate.error + scale.abs() * factor.roundingError * size;
        estimate.points += total.points;
    }
    return estimate;
}

std::optional<Estimate> estimateReciprocalGamma(Complex z) {
    const int shift = gammaShift(z);
    const Complex moved = z + static_cast<double>(shift);
    const std::optional<SaddlePlan> plan = planReciprocalGamma(moved, depthForDoubles);
    if (!plan)
        return std::nullopt;
    Estimate estimate = sumPlan(*plan);
    // Both z + shift and 1 − z are rounded, which costs ε |z| ψ(z); near a pole the estimate has that
    // already.
    const Extended slip =
        Extended(z) + static_cast<long double>(shift) - (1.0L - Extended(plan->exponent.nu));
    const bool exact = slip == 0.0L;
    estimate.error =
        estimate.error +
        estimate.value.abs() * (exact ? 0 : epsilon * std::abs(moved) * (1 + std::log(std::abs(moved))) / 2);
    // On the right ψ is close to the logarithm, so most of that is taken back.
    Extended product = exact || moved.real() < 0 ? 1.0L : 1.0L - slip * Extended(std::log(moved));
    for (int k = 0; k < shift; ++k)
        product *= Extended(z) + static_cast<long double>(k);
    if (shift > 0 || !exact) {
        const Extended value = Extended(estimate.value.mantissa) * product;
        const double roundings = epsilon / 2 + shift * extendedEpsilon;
        estimate.value = Wide::from(static_cast<Complex>(value), estimate.value.exponent);
        estimate.error =
            estimate.error * static_cast<double>(std::abs(product)) + estimate.value.abs() * roundings;
    }
    return estimate;
}

int zetaResidues(Complex z) {
    return 2 + static_cast<int>(std::abs(z.imag()) / heightPerResidue);
}

std::optional<Estimate> estimateZeta(Complex z) {
    if (std::abs(z.imag()) > heightPerResidue * mostResidues)
        return std::nullopt;
    constexpr double flatBeyond = 200; // where ζ is 1 to sixty digits
    if (z.real() >= zetaReflectsBelow)
        return sumZeta({std::min(z.real(), flatBeyond), z.imag()});

    // ζ(z) = 2 (2π)^(z−1) sin(πz/2) Γ(1 − z) ζ(1 − z)
    const Complex mirrored = 1.0 - z;
    const std::optional<Estimate> gamma = estimateReciprocalGamma(mirrored);
    const std::optional<Estimate> zeta = estimateZeta(mirrored);
    if (!gamma || !zeta)
        return std::nullopt;
    const Extended quarter = Extended(z) / 4.0L;
    const Wide sine = (ofTurns(quarter) - ofTurns(-quarter)) * Complex(0, -0.5);
    const Wide rest =
        Wide::exp((Extended(z) - 1.0L) * std::log(2 * longPi)) * 2.0 * zeta->value / gamma->value;
    const double relative = sizeRatio(gamma->error, gamma->value) + sizeRatio(zeta->error, zeta->value) +
                            epsilon * (2 + std::abs(mirrored.real()) * std::log(std::abs(mirrored)) / 2);
    const bool wholeNumber = z.imag() == 0 && z.real() == std::rint(z.real());
    const Wide sineError =
        (ofTurns(quarter).abs() + ofTurns(-quarter).abs()) * (wholeNumber ? 0 : epsilon / 2);
    return Estimate{rest * sine, rest.abs() * (sine.abs() * relative + sineError),
                    gamma->points + zeta->points};
}

} // namespace trapeze
