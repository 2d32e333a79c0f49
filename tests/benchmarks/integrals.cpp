// `integrate` against QUADPACK, Boost.Math and Arb, on the real ones among the generator's integrals.
#include "core/quadrature/integral.h"
#include "core/reference/gauss_legendre.h"
#include "core/study/integration.h"
#include "core/term/ball_program.h"
#include "core/term/program.h"
#include "core/term/work.h"
#include "tests/benchmarks/benchmarks.h"
#include "tests/support/known_integrals.h"

#include <boost/math/quadrature/exp_sinh.hpp>
#include <boost/math/quadrature/gauss_kronrod.hpp>
#include <boost/math/quadrature/sinh_sinh.hpp>
#include <boost/math/quadrature/tanh_sinh.hpp>
#include <gsl/gsl_errno.h>
#include <gsl/gsl_integration.h>

#include <QElapsedTimer>

#include <cstdio>

namespace trapeze::test {

namespace {

constexpr double tolerance = 1e-13;

struct Task {
    ParsedScene scene;
    Interval range;
    Program program;

    double operator()(double x) const { return program.at(x).toComplex().real(); }
};

struct Claim {
    double value = notANumber;
    bool vouchedFor = false;
};

Claim byTrapeze(const Task& task) {
    const Integration result = integrate(task.scene);
    return {result.value ? result.value->toWide().toComplex().real() : notANumber,
            result.status == Integration::Status::Ok};
}

Claim byQuadpack(const Task& task) {
    constexpr std::size_t intervals = 1000;
    const std::unique_ptr<gsl_integration_workspace, void (*)(gsl_integration_workspace*)> workspace(
        gsl_integration_workspace_alloc(intervals), gsl_integration_workspace_free);
    Task own = task;
    gsl_function f{[](double x, void* data) { return (*static_cast<Task*>(data))(x); }, &own};
    const auto [from, to] = task.range;
    Claim claim;
    double error = 0;
    const int status =
        std::isinf(from)
            ? gsl_integration_qagi(&f, 0, tolerance, intervals, workspace.get(), &claim.value, &error)
        : std::isinf(to)
            ? gsl_integration_qagiu(&f, from, 0, tolerance, intervals, workspace.get(), &claim.value, &error)
            : gsl_integration_qags(&f, from, to, 0, tolerance, intervals, workspace.get(), &claim.value,
                                   &error);
    claim.vouchedFor = status == GSL_SUCCESS;
    return claim;
}

template <class Rule>
Claim byBoost(Rule rule) {
    try {
        double error = 0;
        const double value = rule(&error);
        return {value, error <= 10 * tolerance * std::abs(value)};
    } catch (const std::exception&) { // as for an integrand that is not finite
        return {};
    }
}

Claim byDoubleExponential(const Task& task) {
    namespace rules = boost::math::quadrature;
    static rules::tanh_sinh<double> finite;
    static rules::exp_sinh<double> half;
    static rules::sinh_sinh<double> whole;
    const auto f = [&task](double x) { return task(x); };
    return byBoost([&](double* error) {
        return std::isinf(task.range.from) ? whole.integrate(f, tolerance, error)
               : std::isinf(task.range.to)
                   ? half.integrate(f, tolerance, error)
                   : finite.integrate(f, task.range.from, task.range.to, tolerance, error);
    });
}

Claim byKronrod(const Task& task) {
    return byBoost([&](double* error) {
        return boost::math::quadrature::gauss_kronrod<double, 31>::integrate(
            [&task](double x) { return task(x); }, task.range.from, task.range.to, 15, tolerance, error);
    });
}

/// It takes finite ranges only.
Claim byArb(const Task& task) {
    Campaign campaign{.goal = 53};
    BallIntegrand f(task.scene.problem.f, campaign);
    const Piece& piece = task.scene.contour.geometry.pieces.front();
    const Proof proof = piece.from && piece.to ? provedIntegral(f, constantAsBall(*piece.from, f.bits()),
                                                                constantAsBall(*piece.to, f.bits()), 60'000)
                                               : Proof();
    return proof.value ? Claim{proof.value->toWide().toComplex().real(), true} : Claim();
}

double medianOf(std::vector<double> values) {
    std::ranges::sort(values);
    return values[values.size() / 2];
}

} // namespace

void benchmarkIntegrals() {
    constexpr std::size_t count = 200;
    gsl_set_error_handler_off();
    std::vector<std::pair<Task, double>> tasks;
    for (unsigned number = 10'000; tasks.size() < count; ++number) {
        const KnownIntegral known = knownIntegral(number);
        const ParsedScene scene = readScene(known.scene);
        if (known.value.imag().containsZero() && !known.value.containsZero()) // or there is no relative error
            tasks.push_back(
                {{scene, rangeOf(scene.contour.geometry.pieces.front()), Program(scene.problem.f)},
                 known.value.toWide().toComplex().real()});
    }
    std::puts("\n| Method | Right | Wrong in silence | Median evaluations | Median time | Longest time "
              "|\n|---|---|---|---|---|---|");
    std::vector<bool> rightByAPeer(count);
    for (const auto& [name, method] : {std::pair("Trapeze", &byTrapeze),
                                       {"QUADPACK's QAGS and QAGI, in GSL", byQuadpack},
                                       {"Boost.Math, double-exponential", byDoubleExponential},
                                       {"Boost.Math, Gauss–Kronrod", byKronrod},
                                       {"Arb, on finite ranges only", byArb}}) {
        int right = 0;
        int wrong = 0;
        std::vector<double> evaluations;
        std::vector<double> seconds;
        for (std::size_t k = 0; k < count; ++k) {
            QElapsedTimer timer;
            timer.start();
            const std::size_t before = Work::ofThisThread().evaluations;
            const Claim claim = method(tasks[k].first);
            if (Work::ofThisThread().evaluations > before) {
                seconds.push_back(static_cast<double>(timer.nsecsElapsed()) * 1e-9);
                evaluations.push_back(static_cast<double>(Work::ofThisThread().evaluations - before));
            }
            const double error = std::abs(claim.value / tasks[k].second - 1);
            right += error < 10 * tolerance ? 1 : 0;
            wrong += claim.vouchedFor && !(error < 1000 * tolerance) ? 1 : 0;
            rightByAPeer[k] = rightByAPeer[k] || (method != byTrapeze && error < 10 * tolerance);
        }
        std::printf("| %s | %d | %d | %.0f | %s | %s |\n", name, right, wrong, medianOf(evaluations),
                    qPrintable(timeText(medianOf(seconds))), qPrintable(timeText(std::ranges::max(seconds))));
    }
    std::printf("| Any of the peers | %ld | | | | |\n",
                static_cast<long>(std::ranges::count(rightByAPeer, true)));
}

} // namespace trapeze::test
