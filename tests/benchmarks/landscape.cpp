// The landscape against a plain loop, and how the cost of pictures and sums grows.

#include "core/plane/domain_colouring.h"
#include "tests/benchmarks/benchmarks.h"
#include "tests/support/checks.h"

#include <benchmark/benchmark.h>

namespace trapeze::test {
namespace {

/// The same lightness and hue in OKLab, but without the level lines and the fading of moiré.
std::uint32_t scalarColour(Complex f) {
    const double size = std::clamp(std::abs(f), 1e-300, 1e300);
    const double height = std::log(size);
    const double lightness = 0.64 + 0.31 * height / std::sqrt(height * height + 25);
    const Complex hue = f * (0.105 / size);
    const auto cone = [&](double byA, double byB) {
        const double root = lightness + byA * hue.real() + byB * hue.imag();
        return root * root * root;
    };
    const double l = cone(0.3963, 0.2158);
    const double m = cone(-0.1056, -0.0639);
    const double s = cone(-0.0895, -1.2915);
    const auto byte = [](double linear) { // a square root is the cheapest fair stand-in for sRGB's curve
        return static_cast<std::uint32_t>(255 * std::sqrt(linear > 0 ? std::min(linear, 1.0) : 0));
    };
    return byte(4.0767 * l - 3.3077 * m + 0.2310 * s) << 16U |
           byte(-1.2684 * l + 2.6098 * m - 0.3413 * s) << 8U | byte(-0.0042 * l - 0.7034 * m + 1.7076 * s);
}

template <class Integrand>
void compareWithScalarLoop(const Scene& scene, Integrand f) {
    const Study shown = study(scene);
    const LandscapeFrame frame{shown.plot.fit, 900, 700, shown.plot.landscapeLevel};
    const Program program(shown.integral->recipe().summands.front().f);
    std::vector<std::uint32_t> pixels(frame.width * frame.height);
    const auto scalar = [&] {
        auto pixel = pixels.begin();
        for (int y = 0; y < 700; ++y) {
            for (int x = 0; x < 900; ++x)
                *pixel++ = scalarColour(f(Complex(frame.region.left + frame.region.width() * x / 900,
                                                  frame.region.top - frame.region.height() * y / 700)));
        }
        benchmark::DoNotOptimize(pixels.data());
    };
    const std::vector<double> seconds = secondsFor({[&] { paintLandscape(program, frame, pixels); }, scalar});
    printRow("Landscape of " + asQString(scene.problem.integral) + ", 900×700 in colour, one core",
             "≥ 10 times as fast as a `std::complex` loop",
             QString("%1 times: %2 against %3")
                 .arg(seconds[1] / seconds[0], 0, 'f', 1)
                 .arg(timeText(seconds[0]), timeText(seconds[1])),
             seconds[1] >= 10 * seconds[0]);
}

void measureGrowth() {
    const Study shown = study(builtIn("H1"));
    const Program program(shown.integral->recipe().summands.front().f);
    std::vector<std::uint32_t> pixels(std::size_t{10} * 900 * 700);
    const auto picture = [&](std::size_t width, std::size_t height) -> std::function<void()> {
        return [&, width, height] { paintLandscape(program, {shown.plot.fit, width, height}, pixels); };
    };
    const auto sum = [&](double invH) -> std::function<void()> {
        return [&, invH] { benchmark::DoNotOptimize(trapezoidSum(*shown.integral, invH)); };
    };
    const std::vector<double> seconds =
        secondsFor({picture(900, 700), picture(2846, 2213), sum(64), sum(640)});
    const double ofPixels = seconds[1] / seconds[0];
    const double ofPoints = seconds[3] / seconds[2];
    printRow("Cost of ten times the pixels; of ten times the points", "≤ 10 times",
             QString("%1; %2").arg(ofPixels, 0, 'f', 1).arg(ofPoints, 0, 'f', 1),
             std::max(ofPixels, ofPoints) < 10.05);
}

} // namespace

void benchmarkLandscape() {
    Complex nu = 2.5;
    Complex z = 1.5;
    benchmark::DoNotOptimize(nu);
    benchmark::DoNotOptimize(z);
    compareWithScalarLoop(builtIn("K", "", "2.5", "1.5"),
                          [=](Complex t) { return std::cosh(nu * t) * std::exp(-z * std::cosh(t)); });
    compareWithScalarLoop(builtIn("H1", "", "2.5", "1.5"), [=](Complex t) {
        return std::cosh(nu * t) * std::exp(Complex(0, 1) * z * std::cosh(t));
    });
    compareWithScalarLoop(builtIn("gamma", "", "", "1.5"),
                          [=](Complex t) { return std::exp(t) * std::pow(t, -z); });
    measureGrowth();
}

} // namespace trapeze::test
