#include "core/diagnosis/spectrum.h"

#include <algorithm>

namespace trapeze {
namespace {

/// With this many points the whole spectrum takes a few milliseconds.
constexpr double mostPoints = 12'000;

class Transform {
public:
    Transform(const Study& study, const Sum& fine, const Wide& unit) {
        const Integral& integral = *study.integral;
        for (std::size_t index = 0; index < fine.meshes.size(); ++index) {
            Samples& leg = legs_.emplace_back(Samples{fine.meshes[index], {}});
            const std::vector<Wide> terms = termsOn(integral.legs()[index], leg.mesh);
            for (std::size_t k = 0; k < terms.size(); ++k) {
                const Wide term = partRead(integral.recipe().reading, terms[k] * integral.scale()) / unit;
                leg.terms.push_back(term.isFinite()
                                        ? term.toComplex() *
                                              leg.mesh.weight(leg.mesh.first + static_cast<double>(k))
                                        : 0.0);
            }
        }
    }

    /// F(2πm/h) and F(−2πm/h).
    std::pair<Complex, Complex> at(double invH, int m = 1) const {
        Complex forward;
        Complex backward;
        for (const auto& [mesh, terms] : legs_) {
            const long double turnsPerStep = mesh.steps > 0
                                                 ? m * Mesh::covering(mesh.range, mesh.range, invH).steps /
                                                       static_cast<long double>(mesh.steps)
                                                 : static_cast<long double>(invH) * m * mesh.step;
            const auto phase = [turnsPerStep](double n) {
                return std::polar(
                    1.0, 2 * pi * static_cast<double>(turnsPerStep * n - std::rint(turnsPerStep * n)));
            };
            // Each phase is the product of two exact ones: a running product would drift above the floor.
            constexpr std::size_t stride = 32; // terms that share one sine and cosine
            std::array<Complex, stride> near{};
            for (std::size_t j = 0; j < stride; ++j)
                near.at(j) = phase(static_cast<double>(j));
            Complex even;
            Complex odd;
            for (std::size_t first = 0; first < terms.size(); first += stride) {
                Complex byCosine;
                Complex bySine;
                for (std::size_t j = 0; j < std::min(stride, terms.size() - first); ++j) {
                    byCosine += terms[first + j] * near[j].real();
                    bySine += terms[first + j] * near[j].imag();
                }
                const Complex far = phase(mesh.first + static_cast<double>(first));
                even += byCosine * far.real() - bySine * far.imag();
                odd += bySine * far.real() + byCosine * far.imag();
            }
            const bool wholeLine = mesh.range.from == -infinity && mesh.range.to == infinity;
            forward += even + (wholeLine ? Complex(0, 1) * odd : 0.0);
            backward += even - (wholeLine ? Complex(0, 1) * odd : 0.0);
        }
        return {forward, backward};
    }

private:
    struct Samples {
        Mesh mesh;
        std::vector<Complex> terms;
    };
    std::vector<Samples> legs_;
};

} // namespace

Spectrum spectrumOf(const Study& study) {
    const ErrorCurve& errors = study.trace.errors;
    if (errors.samples.empty())
        return {.failure = "There is no spectrum, since " +
                           std::string(study.trouble.empty() ? "the integral has no known value."
                                                             : "the sum does not exist.")};
    const double invH = study.current.invH;
    const std::optional<ErrorSample> floorReached = errors.reachingFloor();
    constexpr double pastFloor = 1.3;       // so that the plot shows F lying on the floor
    constexpr double pastFirstAlias = 1.15; // so that the first alias is clear of the edge
    const double reach =
        std::max(floorReached ? pastFloor * floorReached->invH : errors.plotLimit(), pastFirstAlias * invH);

    // The fine mesh has aliases of its own, which must fall where F has died away.
    constexpr double oversampling = 4.7;    // still over twice the reach when rounded down to a power of two
    constexpr double slowOversampling = 64; // for an F that does not meet the floor
    const double affordable = mostPoints / widthOfTerms(*study.integral, defaultCutoff);
    const double fineInvH = std::exp2(std::floor(
        std::log2(std::min(affordable, (floorReached ? oversampling : slowOversampling) * reach))));
    const Sum fine = fineInvH >= 2 * reach ? trapezoidSum(*study.integral, fineInvH) : Sum();
    if (!fine.exists())
        return {
            .failure =
                "The terms spread too widely, or h is too small, for the spectrum to be computed at once."};

    const bool reciprocal = study.integral->recipe().reading == Reading::Reciprocal;
    const Wide& errorScale = study.reference->errorScale;
    const Transform transform(study, fine, reciprocal ? Wide::from(1) / errorScale : errorScale);
    constexpr std::size_t frequencies = 180;  // enough for a smooth curve; each takes a pass over the terms
    constexpr double reachOverLowest = 1000;  // the curve starts just off 0, where h would be infinite
    constexpr double visibleAsymmetry = 0.01; // less would not show on a logarithmic axis
    constexpr double clearOfFloor = 10;       // round-off alone makes the sides differ by a few floors
    Spectrum spectrum{.floor = errors.floor};
    std::vector<Spectrum::Point> negative;
    for (const double frequency : evenly({reach / reachOverLowest, reach}, frequencies)) {
        const auto [forward, backward] = transform.at(frequency);
        spectrum.curve.push_back({2 * pi * frequency, forward});
        negative.push_back({-2 * pi * frequency, backward});
        spectrum.twoSided =
            spectrum.twoSided || std::abs(std::abs(forward) - std::abs(backward)) >
                                     visibleAsymmetry * std::abs(forward) + clearOfFloor * errors.floor;
    }
    if (spectrum.twoSided)
        spectrum.curve.insert(spectrum.curve.begin(), negative.rbegin(), negative.rend());

    constexpr int mostAliases = 400; // bounds the time where h is coarse or F falls slowly
    for (int m = 1; m <= mostAliases && m * invH <= (floorReached ? reach : fineInvH / 2); ++m) {
        const auto [forward, backward] = transform.at(invH, m);
        spectrum.aliasSum += forward + backward;
        if (m * invH > reach)
            continue;
        spectrum.aliases.push_back({2 * pi * m * invH, forward});
        if (spectrum.twoSided)
            spectrum.aliases.insert(spectrum.aliases.begin(), {-2 * pi * m * invH, backward});
    }
    return spectrum;
}

} // namespace trapeze
