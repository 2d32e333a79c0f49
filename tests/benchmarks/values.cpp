// Single function values against Arb, GSL, Boost.Math and the standard library.

#include "tests/benchmarks/benchmarks.h"
#include "tests/support/random.h"

#include <trapeze/special.h>

#include <arb_fpwrap.h>
#include <benchmark/benchmark.h>
#include <boost/math/special_functions/bessel.hpp>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_sf_bessel.h>

#include <numbers>

namespace trapeze::test {
namespace {

using Argument = std::complex<double>;
using Arguments = std::vector<std::pair<Argument, Argument>>;
using RealFunction = double (*)(double, double);
using ArbFunction = int (*)(complex_double*, complex_double, complex_double, int);

/// Too many for the processor to learn their branches by heart.
constexpr std::size_t argumentCount = 4000;

/// 0 ≤ |ν| ≤ 20 and 0.01 ≤ |z| ≤ 100.
Arguments argumentsFor(bool complex, bool evenInLogarithm) {
    Random random(7);
    const auto turned = [&](double size) {
        return complex ? std::polar(size, random.uniform(-std::numbers::pi, std::numbers::pi)) : size;
    };
    Arguments arguments(argumentCount);
    for (auto& [nu, z] : arguments) {
        nu = turned(random.uniform(0, 20));
        z = turned(evenInLogarithm ? random.logUniform(0.01, 100) : random.uniform(0.01, 100));
    }
    return arguments;
}

template <class Compute>
std::function<void()> overAll(const Arguments& arguments, Compute compute) {
    return [&arguments, compute] {
        for (const auto& [nu, z] : arguments)
            benchmark::DoNotOptimize(compute(nu, z));
    };
}

std::function<void()> ownValues(Function function, const Arguments& arguments) {
    return overAll(arguments,
                   [function](Argument nu, Argument z) { return evaluate(function, nu, z).value(); });
}

struct Peers {
    const char* name;
    Function function;
    ArbFunction arb;
    std::array<RealFunction, 4> real;
};

constexpr std::array realPeerNames = {"GSL", "Boost.Math", "Boost.Math in doubles", "libstdc++"};

std::array<Peers, 4> allPeers() {
    namespace bm = boost::math;
    using Doubles = bm::policies::policy<bm::policies::promote_double<false>>;
    return {{{"K",
              Function::K,
              arb_fpwrap_cdouble_bessel_k,
              {gsl_sf_bessel_Knu, [](double nu, double z) { return bm::cyl_bessel_k(nu, z); },
               [](double nu, double z) { return bm::cyl_bessel_k(nu, z, Doubles()); },
               [](double nu, double z) { return std::cyl_bessel_k(nu, z); }}},
             {"I",
              Function::I,
              arb_fpwrap_cdouble_bessel_i,
              {gsl_sf_bessel_Inu, [](double nu, double z) { return bm::cyl_bessel_i(nu, z); },
               [](double nu, double z) { return bm::cyl_bessel_i(nu, z, Doubles()); },
               [](double nu, double z) { return std::cyl_bessel_i(nu, z); }}},
             {"J",
              Function::J,
              arb_fpwrap_cdouble_bessel_j,
              {gsl_sf_bessel_Jnu, [](double nu, double z) { return bm::cyl_bessel_j(nu, z); },
               [](double nu, double z) { return bm::cyl_bessel_j(nu, z, Doubles()); },
               [](double nu, double z) { return std::cyl_bessel_j(nu, z); }}},
             {"Y",
              Function::Y,
              arb_fpwrap_cdouble_bessel_y,
              {gsl_sf_bessel_Ynu, [](double nu, double z) { return bm::cyl_neumann(nu, z); },
               [](double nu, double z) { return bm::cyl_neumann(nu, z, Doubles()); },
               [](double nu, double z) { return std::cyl_neumann(nu, z); }}}}};
}

void compareWithArb(const Peers& peers, bool evenInLogarithm) {
    const Arguments arguments = argumentsFor(true, evenInLogarithm);
    const auto byArb = [&peers](Argument nu, Argument z) {
        complex_double value{};
        peers.arb(&value, {nu.real(), nu.imag()}, {z.real(), z.imag()}, 0);
        return value;
    };
    const std::vector<double> seconds =
        secondsFor({ownValues(peers.function, arguments), overAll(arguments, byArb)});
    const double gain = seconds[1] / seconds[0];
    printRow(QString("Complex %1, %2 even").arg(peers.name, evenInLogarithm ? "log z" : "z"),
             "≥ 20 times as fast as Arb",
             QString("%1 times: %2 against %3")
                 .arg(gain, 0, 'f', 1)
                 .arg(timeText(seconds[0] / argumentCount), timeText(seconds[1] / argumentCount)),
             gain >= 20);
}

void compareOnRealAxis(const Peers& peers, bool evenInLogarithm) {
    const Arguments arguments = argumentsFor(false, evenInLogarithm);
    std::vector<std::function<void()>> jobs;
    for (const RealFunction peer : peers.real)
        jobs.push_back(
            overAll(arguments, [peer](Argument nu, Argument z) { return peer(nu.real(), z.real()); }));
    jobs.push_back(ownValues(peers.function, arguments));
    const std::vector<double> seconds = secondsFor(jobs);
    const auto fastest = std::min_element(seconds.begin(), seconds.end() - 1);
    const double allowed = peers.function == Function::K ? 1 : 1.2;
    printRow(QString("Real %1, %2 even").arg(peers.name, evenInLogarithm ? "log z" : "z"),
             QString("≤ %1 of the fastest peer's time").arg(allowed),
             QString("%1: %2 against %3 for %4")
                 .arg(seconds.back() / *fastest, 0, 'f', 2)
                 .arg(timeText(seconds.back() / argumentCount), timeText(*fastest / argumentCount),
                      realPeerNames.at(static_cast<std::size_t>(fastest - seconds.begin()))),
             seconds.back() <= allowed * *fastest);
}

} // namespace

void benchmarkValues() {
    gsl_set_error_handler_off();
    for (const auto compare : {compareWithArb, compareOnRealAxis}) {
        for (const Peers& peers : allPeers()) {
            compare(peers, true);
            compare(peers, false);
        }
    }
}

} // namespace trapeze::test
