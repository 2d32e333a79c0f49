#include "core/shaping/improve.h"

#include "core/posing/edits.h"
#include "core/precise/wording.h"
#include "core/shaping/families.h"
#include "core/study/points_needed.h"
#include "core/study/study.h"
#include "core/study/verdict.h"
#include "core/term/work.h"

#include <nlopt.h>

namespace trapeze {
namespace {

/// Together about a second for an ordinary integrand.
constexpr int trialsPerRun = 300;
constexpr int runs = 6;
/// Of one run. Only a very costly formula gets this far.
constexpr double workPerRun = 2e9;
/// The cost of a contour that has no sum; any real count is lower.
constexpr double hopeless = 1e9;
/// A contour that needs more points than this is not worth having.
constexpr double mostWorthwhile = 1000;

/// Counts are resolved up to here; a trial that needs far more than the best is only told how far off it is.
double ceilingAbove(double points) {
    return 1.7 * points + 6;
}

/// Counts the points that a contour needs for a tolerance.
class PointCounter {
public:
    PointCounter(const ParsedScene& scene, Reference reference)
        : problem_(scene.problem), cutoff_(cutoffOf(scene.method())), tolerance_(scene.method().tolerance),
          reference_(std::move(reference)) {}

    /// A quick, nearly continuous estimate. Beyond `mostPoints` it only says how far off the contour is.
    double estimate(const Curve& curve, double mostPoints) const {
        constexpr double finePoints = 300; // where a good contour has long converged
        constexpr std::size_t fewestKept =
            20;                           // of those; with fewer the terms are a spike that the mesh misses
        constexpr double farBelow = -3.5; // ln(error/tolerance), from which a long step is safe
        constexpr double longStep = 0.92;
        constexpr double shortStep = 0.975;
        const Integral integral = unfittedIntegral(problem_, curve.parsedFor(problem_));
        const double rough = integral.whyNoSum().empty() ? widthOfTerms(integral, cutoff_) : 0;
        const Sum fine = rough > 0 ? sumAt(integral, std::max(finePoints, mostPoints) / rough) : Sum();
        if (!fine.exists() || fine.points < fewestKept)
            return hopeless;
        const double width = rough * static_cast<double>(fine.points) / std::max(finePoints, mostPoints);

        // Coming down from many points, the first miss counts, however lucky a coarser mesh may be.
        double points = mostPoints;
        double excess = std::max(excessOf(sumAt(integral, points / width)), excessOf(fine));
        if (excess > 0)
            return mostPoints * (1 + excess / 10);
        while (points > 2) {
            const double fewer = points * (excess < farBelow ? longStep : shortStep);
            const double next = excessOf(sumAt(integral, fewer / width));
            if (next > 0)
                return fewer + (points - fewer) * next / (next - excess);
            points = fewer;
            excess = next;
        }
        return points;
    }

    /// The count that the window shows, for a contour whose limit is the reference itself.
    std::optional<ErrorSample> verify(const Integral& integral, const Effort& effort) const {
        if (!integral.whyNoSum().empty())
            return std::nullopt;
        const ErrorCurve curve = errorCurve(integral, reference_, cutoff_, 1, effort.asDraft());
        // A pole that was crossed shows as an error that levels off, perhaps just below the tolerance.
        constexpr double wellBelow = 20;
        if (curve.samples.empty() ||
            (!curve.reachingFloor() && curve.samples.back().error > tolerance_ / wellBelow))
            return std::nullopt;
        return pointsNeeded(integral, reference_, curve, cutoff_, tolerance_, effort);
    }

    /// The shortest 1/h that is fine enough and takes no further point.
    std::string invHFor(const Integral& integral, const ErrorSample& needed) const {
        int digits = 3;
        while (digits < digitsOfDouble - 1 &&
               sumAt(integral, roundedUpToDigits(needed.invH, digits)).points != needed.points)
            ++digits;
        return formulaText(roundedUpToDigits(needed.invH, digits), digits);
    }

private:
    Sum sumAt(const Integral& integral, double invH) const {
        constexpr std::size_t mostPoints = 1U << 15U; // keeps a bad trial short
        return trapezoidSum(integral, invH, {cutoff_, mostPoints});
    }

    /// ln(error / tolerance).
    double excessOf(const Sum& sum) const {
        constexpr double leastError = 1e-18; // an exact sum has no logarithm
        constexpr double worst = 1000;       // above that of any double
        return sum.exists() ? std::log(std::max(reference_.errorOf(sum.value), leastError) / tolerance_)
                            : worst;
    }

    const ParsedProblem& problem_;
    double cutoff_;
    double tolerance_;
    Reference reference_;
};

struct Candidate {
    const ContourFamily* family;
    std::vector<double> numbers;
    double cost;

    Curve curve() const { return family->curve(numbers); }
};

class Search {
public:
    Search(const PointCounter& counter, const Effort& effort) : counter_(counter), effort_(effort) {}

    double costOf(const Candidate& candidate, double mostPoints) {
        effort_.report(std::min(1.0, static_cast<double>(++trials_) / (runs * trialsPerRun)));
        try {
            return counter_.estimate(candidate.curve(), mostPoints);
        } catch (const InputError&) { // the numbers have run off to infinity
            return hopeless;
        }
    }

    /// One run of Nelder and Mead's simplex, which needs no derivatives and tolerates a ragged cost.
    Candidate descend(const Candidate& start, double stepShare, bool keepZeros = false) {
        const auto count = static_cast<unsigned>(start.numbers.size());
        const std::unique_ptr<nlopt_opt_s, void (*)(nlopt_opt)> optimiser(
            nlopt_create(NLOPT_LN_NELDERMEAD, count), nlopt_destroy);
        if (!optimiser)
            throw std::bad_alloc();
        struct Run {
            Search& search;
            nlopt_opt optimiser;
            Candidate best;
            double mostPoints;
            std::exception_ptr failure;
            double lastWork = Work::ofThisThread().cost + workPerRun * search.effort_.scale;
        } run{*this, optimiser.get(), start, std::min(ceilingAbove(start.cost), 2 * mostWorthwhile), nullptr};
        run.best.cost = costOf(start, run.mostPoints);

        const auto objective = [](unsigned size, const double* numbers, double* /*gradient*/, void* data) {
            Run& state = *static_cast<Run*>(data);
            try { // no exception may pass through NLopt, which is C
                Candidate trial{state.best.family, {numbers, numbers + size}, 0};
                trial.cost = state.search.costOf(trial, state.mostPoints);
                state.best = trial.cost < state.best.cost ? trial : state.best;
                if (Work::ofThisThread().cost > state.lastWork)
                    nlopt_force_stop(state.optimiser);
                return trial.cost;
            } catch (...) {
                state.failure = std::current_exception();
                nlopt_force_stop(state.optimiser);
                return hopeless;
            }
        };
        std::vector<double> steps = start.family->steps;
        for (double& step : steps)
            step *= stepShare;
        std::vector<double> numbers = start.numbers;
        double cost = 0;
        nlopt_set_min_objective(optimiser.get(), objective, &run);
        nlopt_set_initial_step(optimiser.get(), steps.data());
        for (unsigned k = 0; k < count && keepZeros; ++k) {
            if (numbers[k] == 0) {
                nlopt_set_lower_bound(optimiser.get(), static_cast<int>(k), 0);
                nlopt_set_upper_bound(optimiser.get(), static_cast<int>(k), 0);
            }
        }
        nlopt_set_maxeval(optimiser.get(), trialsPerRun);
        nlopt_optimize(optimiser.get(), numbers.data(), &cost); // whatever it returns, the best trial stands
        if (run.failure)
            std::rethrow_exception(run.failure);
        return run.best;
    }

    /// Drops the terms that together earn less than one point.
    Candidate simplified(Candidate candidate) {
        constexpr double idleShare = 0.01; // of its step: so small a number is noise of the search
        const double allowed = candidate.cost + 1;
        for (std::size_t k = candidate.numbers.size(); k-- > 0;) {
            Candidate trial = candidate;
            trial.numbers[k] = 0;
            trial.cost = costOf(trial, ceilingAbove(allowed));
            candidate = trial.cost <= allowed ||
                                (trial.cost < hopeless &&
                                 std::abs(candidate.numbers[k]) < idleShare * candidate.family->steps[k])
                            ? trial
                            : candidate;
        }
        return candidate;
    }

private:
    const PointCounter& counter_;
    const Effort& effort_;
    int trials_ = 0;
};

/// The best candidate of each run, the simplest and latest first.
std::vector<Curve> searchFamilies(const std::vector<ContourFamily>& families, Search& search) {
    std::vector<Candidate> candidates;
    for (const ContourFamily& family : families) {
        for (const std::vector<double>& guess : family.guesses) {
            Candidate candidate{&family, guess, 0};
            candidate.cost = search.costOf(candidate, mostWorthwhile);
            const auto same = [&](const Candidate& other) { return other.cost == candidate.cost; };
            if (std::none_of(candidates.begin(), candidates.end(), same))
                candidates.push_back(candidate);
        }
    }
    const auto rank = [&candidates] {
        std::stable_sort(candidates.begin(), candidates.end(),
                         [](const Candidate& a, const Candidate& b) { return a.cost < b.cost; });
    };
    rank();
    candidates.resize(std::min<std::size_t>(candidates.size(), 2));
    for (Candidate& candidate : candidates)
        candidate = search.descend(candidate, 1);
    // A simplex collapses in a narrow valley, and a fresh one gets it moving again.
    for (const double stepShare : {-1.0, 0.5, -0.3}) {
        rank();
        candidates.push_back(search.descend(candidates.front(), stepShare));
    }
    rank();
    std::vector<Curve> curves = {search.descend(search.simplified(candidates.front()), 0.2, true).curve()};
    for (const Candidate& candidate : candidates)
        curves.push_back(candidate.curve());
    return curves;
}

std::string summaryOf(const Improvement& result) {
    const std::string tolerance = prose(result.method.tolerance, 2);
    if (!result.after)
        return "No contour was found that reaches " + tolerance + ". Try a looser tolerance.";
    const std::string points = std::to_string(result.after->points) + " points";
    if (!result.found)
        return "Nothing better was found: this contour reaches " + tolerance + " with " + points + ".";
    return "The new contour reaches " + tolerance + " with " + points +
           (result.before ? "; the old one needs " + std::to_string(result.before->points) + "."
                          : "; the old one does not reach it.");
}

} // namespace

Improvement improve(const ParsedScene& scene, const Effort& effort) {
    const Effort scaled = effort.withScale(scene.method().effort);
    const ParsedProblem& problem = scene.problem;
    const Integral integral = integralAlong(problem, scene.contour, scaled);
    const std::optional<Reference> reference = findReference(problem, 0, scaled).reference;
    if (!reference)
        return {.method = scene.method(),
                .summary = "This integral has no known value to aim for. " + integral.whyNoSum()};

    std::vector<ContourFamily> families = familiesAround(problem, unfittedIntegral(problem, scene.contour));
    if (!scene.contour.isRoute) // the contour may have strayed from the right ends
        families.push_back(familiesAround(problem, integralAlongRoute(problem)).front());
    const PointCounter counter(scene, scaledFor(*reference, problem, integral, scaled));
    Search search(counter, scaled);
    Improvement result{.method = scene.method(), .before = counter.verify(integral, scaled)};
    result.after = result.before;
    for (const Curve& curve : searchFamilies(families, search)) {
        const ParsedContour parsed = curve.parsedFor(problem);
        if (passesSomething(problem, parsed, scaled))
            continue;
        const Integral candidate = unfittedIntegral(problem, parsed);
        const std::optional<ErrorSample> needed = counter.verify(candidate, scaled);
        // A longer formula has to save more than one point.
        if (!needed || (result.after && needed->points + (result.found ? 1 : 0) >= result.after->points))
            continue;
        result = {scene.method(), result.before, needed, true};
        pinContour(result.method);
        result.method.contour = curve.toContour({});
        result.method.invH = counter.invHFor(candidate, *needed);
    }
    result.summary = summaryOf(result);
    return result;
}

} // namespace trapeze
