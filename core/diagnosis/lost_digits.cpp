#include "core/diagnosis/checks.h"
#include "core/diagnosis/remedies.h"
#include "core/formula/functions.h"
#include "core/precise/wording.h"
#include "core/term/ball_program.h"

// lost-digits: a subtraction inside the integrand cancels, so that the terms themselves are wrong.
namespace trapeze {

namespace {

/// Enough to leave a double's worth where three times that many cancel.
constexpr long checkingBits = 256;

struct Loss {
    Wide total; ///< Σ weight · |term − true term|
    Wide worst;
    const Leg* leg = nullptr;
    double u = 0;
};

/// By computing the terms again with many digits: all of them, or those at the ends and a sample of the rest.
Loss measureLoss(const Measurements& measured) {
    constexpr double mostPoints = 200;
    constexpr double atEachEnd = 8;
    Loss loss;
    for (std::size_t k = 0; k < measured.study.sum.meshes.size(); ++k) {
        const Leg& leg = measured.integral().legs()[k];
        // Not the sum's own mesh, which leaves out terms that have been rounded to 0.
        const Mesh& kept = measured.study.sum.meshes[k];
        const Mesh mesh = Mesh::covering(leg.range, {kept.at(kept.first) - 1, kept.at(kept.last) + 1},
                                         measured.study.current.invH);
        BallProgram exact(leg.g, checkingBits);
        for (double n = mesh.first; n <= mesh.last && kept.count() > 0;) {
            measured.effort.check();
            const double stride = n < mesh.first + atEachEnd
                                      ? 1
                                      : std::clamp(std::floor(mesh.count() / mostPoints), 1.0,
                                                   std::max(1.0, mesh.last - atEachEnd - n));
            const Wide error =
                (leg.gAt.at(mesh.at(n)) - exact(Ball(Wide::from(mesh.at(n)), checkingBits)).toWide()).abs() *
                (stride * mesh.step);
            if (error.isFinite() && !error.isZero())
                loss = sizeRatio(error, loss.worst) > 1
                           ? Loss{loss.total + error, error, &leg, mesh.at(n)}
                           : Loss{loss.total + error, loss.worst, loss.leg, loss.u};
            n += stride;
        }
    }
    return loss;
}

struct Culprit {
    Expr subtraction;
    double bits = 0; ///< that cancel
};

/// Keeps the sum or difference that cancels most at u.
void findCulprit(const Expr& expr, const Bindings& bindings, const Ball& u, Culprit& culprit) {
    for (const Expr& operand : expr.operands())
        findCulprit(operand, bindings, u, culprit);
    if (expr.kind() != Expr::Kind::Add && expr.kind() != Expr::Kind::Subtract)
        return;
    const auto sizeOf = [&](const Expr& part) {
        return BallProgram(lower(part, bindings), checkingBits)(u).toWide().log2Abs();
    };
    if (const double bits = std::min<double>(sizeOf(expr.left()) - sizeOf(expr), checkingBits);
        bits > culprit.bits)
        culprit = {expr, bits};
}

Remedy cureOfLoss(const Measurements& measured) {
    const Remedies careful = withCarefulTerms({{"Work out the terms with more digits", measured.method()}});
    return cureAmong(measured, careful).value_or(careful.front());
}

} // namespace

Findings checkLostDigits(const Measurements& measured) {
    constexpr double tolerable = 1e-12;
    constexpr double clearOfFloor = 10;
    constexpr double leastBits = 6;
    const Study& study = measured.study;
    if (!study.reference || !study.sum.exists() || measured.integral().recipe().isCareful() ||
        study.scene.problem.catalogued || measured.curve.reachingFloor())
        return {};
    const Loss loss = measureLoss(measured);
    const double harm = measured.relative(loss.total);
    if (!(harm > std::max(tolerable, clearOfFloor * measured.curve.floor)) ||
        harm < study.current.error / 100)
        return {};
    const ParsedProblem& problem = study.scene.problem;
    Bindings bindings = problem.parameters;
    bindings[problem.typed.variable] = loss.leg->piece.t;
    Culprit culprit;
    findCulprit(problem.integrand, bindings, Ball(Wide::from(loss.u), checkingBits), culprit);
    const Complex t = loss.leg->tAt.at(loss.u).toComplex();
    const long digits = std::lround(culprit.bits * std::log10(2.0));
    const std::string place = "Near " + problem.symbol() + " = " + prose(t, 3);
    return {{.code = Finding::Code::Cancellation,
             .headline = culprit.bits < leastBits ? "Digits are lost inside the formula."
                                                  : "Digits are lost in " + prose(culprit.subtraction) + ".",
             .detail = place +
                       (culprit.bits < leastBits ? " the terms are inaccurate"
                        : digits < digitsOfDouble
                            ? " its two sides agree to " + std::to_string(digits) + " of their 16 digits"
                            : " its two sides agree in all 16 digits") +
                       ", which costs the sum an error of up to " + prose(harm, 1) + ". No h can mend that.",
             .t = t,
             .u = loss.u + loss.leg->piece.origin,
             .harm = std::min(harm, measured.currentError()),
             .remedy = cureOfLoss(measured),
             .detailCode = Finding::Code::LostDigits}};
}

} // namespace trapeze
