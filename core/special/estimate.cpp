#include "core/special/estimate.h"

namespace trapeze {
namespace {

constexpr double extendedEpsilon = static_cast<double>(std::numeric_limits<long double>::epsilon());
constexpr std::size_t mostPoints = 100'000;

struct Total {
    Complex sum;
    double error = 0;
    std::size_t points = 0;
};

/// ∫ exp(φ − φ(origin)) dt along the contour.
Total sumAlong(const SmoothContour& contour, const LocalExponent& local) {
    Extended sum;
    double magnitude = 0;
    double noise = 0; // a sum of squares, since rounding errors are independent
    std::size_t points = 0;
    const double spread = std::abs(local.nu);
    const auto add = [&](double u) {
        const auto [offset, tangent] = contour.at(u);
        const Complex rise = local.rise(offset);
        const Complex term = std::exp(rise) * tangent;
        const double size = std::sqrt(std::norm(term));
        const double walls =
            std::norm(offset) < 1 ? std::abs(local.right.real()) + std::abs(local.right.imag()) + spread : 0;
        const double error = size * (2 + std::abs(rise.real()) + std::abs(rise.imag()) +
                                     (spread + walls) * std::sqrt(std::norm(offset)));
        sum += term;
        magnitude += size;
        noise += error * error;
        ++points;
        return size;
    };

    // Smoothing may have slowed the contour, so the coarsest mesh checks that the ends are negligible.
    long first = std::lround(contour.from);
    long last = std::lround(contour.to);
    for (long n = first + 1; n < last; ++n)
        add(static_cast<double>(n));
    while (add(static_cast<double>(first)) > 1e-17 * magnitude && points < mostPoints)
        --first;
    while (add(static_cast<double>(last)) > 1e-17 * magnitude && points < mostPoints)
        ++last;

    Total total{static_cast<Complex>(sum), infinity};
    double previousChange = 1;
    for (long parts = 2; points < mostPoints; parts *= 2) {
        const double h = 1 / static_cast<double>(parts);
        for (long n = first * parts + 1; n < last * parts; n += 2)
            add(static_cast<double>(n) * h);
        const Complex finer = static_cast<Complex>(sum) * h;
        const double change = std::abs(finer - total.sum) / (magnitude * h);
        // An exponent's rounding is partly the same for all terms, so a share of it does not average out.
        const double rounding =
            epsilon * h * (magnitude + std::sqrt(noise) * (1 + 0.1 * std::sqrt(static_cast<double>(points))));
        total = {finer, rounding + magnitude * h * change * std::sqrt(change), points};
        // The digits double with each halving. Counting on half of that gain, eleven become sixteen.
        if ((change < 2e-11 && previousChange < 1e-2) || change * magnitude * h < rounding ||
            !std::isfinite(change))
            break;
        previousChange = change;
    }
    return total;
}

/// One fixed h serves, since the poles at u = ±i/2 always leave an error of about e^(−π/h).
Estimate sumZeta(Complex z) {
    constexpr long double h = 1.0L / 17;
    constexpr long double longPi = std::numbers::pi_v<long double>;
    const int residues = zetaResidues(z);
    const Extended s(z);
    Extended sum;
    long double magnitude = 0;
    std::size_t points = 0;
    const auto add = [&](Extended term) {
        sum += term;
        magnitude += std::abs(term);
        ++points;
        return std::abs(term);
    };
    for (int n = 1; n <= residues; ++n)
        add(std::exp(-s * std::log(static_cast<long double>(n))));
    const Extended factor = h * longPi / (2.0L * (s - 1.0L));
    for (const int side : {1, -1}) {
        for (int n = side > 0 ? 0 : -1; std::abs(n) < 1000; n += side) {
            const long double sech = 1 / std::cosh(longPi * n * h);
            if (add(factor * sech * sech *
                    std::exp((1.0L - s) * std::log(Extended(residues + 0.5L, n * h)))) < 1e-20L * magnitude)
                break;
        }
    }
    const Wide value = Wide::from(static_cast<Complex>(sum));
    const double noise =
        extendedEpsilon * (20 + std::abs(z) * std::log(residues + 1.0)) * static_cast<double>(magnitude);
    return {value, value.abs() * (epsilon / 2) + Wide::from(noise), points};
}

} // namespace

Estimate sumPlan(const SaddlePlan& plan) {
    const Complex nu = plan.exponent.nu;
    const Wide common = ofTurns(Extended(nu) * static_cast<long double>(plan.turnsPerOrder)) *
                        (plan.constant * std::pow(pi, plan.powerOfPi)) / plan.denominator.at(nu).sum;
    struct Part {
        LocalExponent local;
        Wide scale;
        Polynomial::Value factor;
    };
    std::vector<Part> parts;
    double largest = -infinity;
    for (const SaddlePlan::Sum& sum : plan.sums) {
        const LocalExponent local(plan.exponent, sum.contour.origin);
        const Part& part =
            parts.emplace_back(Part{local, common * Wide::exp(local.height), sum.numerator.at(nu)});
        largest = std::max(largest, (part.scale * part.factor.sum).log2Abs());
    }

    Estimate estimate;
    for (std::size_t k = 0; k < parts.size(); ++k) {
        const auto& [local, scale, factor] = parts[k];
        if ((scale * (factor.sum.abs() + factor.roundingError)).log2Abs() < largest - 75)
            continue;
        const Total total = sumAlong(plan.sums[k].contour, local);
        const double heightError = extendedEpsilon * (std::abs(nu) * (3 + std::abs(local.origin)) +
                                                      std::abs(local.right) + std::abs(local.left));
        estimate.value = estimate.value + scale * factor.sum * total.sum;
        estimate.error =
            estimate.error +
            scale.abs() * (factor.sum.abs() * (total.error + (heightError + epsilon) * std::abs(total.sum)) +
                           factor.roundingError * std::abs(total.sum));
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
    const bool exact = Extended(plan->exponent.nu) == 1.0L - Extended(z) - static_cast<long double>(shift);
    estimate.error =
        estimate.error +
        estimate.value.abs() * (exact ? 0 : epsilon * std::abs(moved) * (1 + std::log(std::abs(moved))) / 2);
    for (int k = 0; k < shift; ++k) {
        const Complex factor = z + static_cast<double>(k);
        estimate.value = estimate.value * factor;
        estimate.error = estimate.error * std::abs(factor) + estimate.value.abs() * (epsilon / 2);
    }
    return estimate;
}

int zetaResidues(Complex z) {
    return 2 + static_cast<int>(std::abs(z.imag()) / 3);
}

std::optional<Estimate> estimateZeta(Complex z) {
    if (std::abs(z.imag()) > 3.0 * mostPoints)
        return std::nullopt;
    if (z.real() >= zetaReflectsBelow)
        return sumZeta({std::min(z.real(), 200.0), z.imag()}); // beyond which ζ is 1 to sixty digits

    // ζ(z) = 2 (2π)^(z−1) sin(πz/2) Γ(1 − z) ζ(1 − z)
    const Complex mirrored = 1.0 - z;
    const std::optional<Estimate> gamma = estimateReciprocalGamma(mirrored);
    const std::optional<Estimate> zeta = estimateZeta(mirrored);
    if (!gamma || !zeta)
        return std::nullopt;
    const Extended quarter = Extended(z) / 4.0L;
    const Wide sine = (ofTurns(quarter) - ofTurns(-quarter)) * Complex(0, -0.5);
    const Wide rest = Wide::exp((Extended(z) - 1.0L) * std::log(2 * std::numbers::pi_v<long double>)) * 2.0 *
                      zeta->value / gamma->value;
    const double relative = sizeRatio(gamma->error, gamma->value) + sizeRatio(zeta->error, zeta->value) +
                            epsilon * (2 + std::abs(mirrored.real()) * std::log(std::abs(mirrored)) / 2);
    const bool wholeNumber = z.imag() == 0 && z.real() == std::rint(z.real());
    const Wide sineError =
        (ofTurns(quarter).abs() + ofTurns(-quarter).abs()) * (wholeNumber ? 0 : epsilon / 2);
    return Estimate{rest * sine, rest.abs() * (sine.abs() * relative + sineError),
                    gamma->points + zeta->points};
}

} // namespace trapeze
