#include "core/shaping/improve.h"

#include "core/precise/decimal.h"
#include "core/reference/finer_sum.h"
#include "core/scene/edits.h"
#include "core/shaping/families.h"
#include "core/study/study.h"

#include <nlopt.h>

#include <chrono>

namespace trapeze {
namespace {

constexpr int trialsPerRun = 300;
constexpr int runs = 6;
constexpr auto longestSearch = std::chrono::seconds(15);
constexpr double hopeless = 1e9;

/// Counts the points that a contour needs for a tolerance.
class PointCounter {
public:
    PointCounter(const Scene& scene, Reference reference) : scene_(scene), reference_(std::move(reference)) {}

    /// A quick, nearly continuous estimate. Beyond `mostPoints` it only says how far off the contour is.
    double estimate(const Contour& contour, double mostPoints) const {
        const std::shared_ptr<const Integral> integral = prepare(scene_, contour);
        const double rough = integral->whyNoSum().empty() ? widthOfTerms(*integral, cutoffOf(scene_)) : 0;
        const Sum fine = rough > 0 ? sumAt(*integral, std::max(300.0, mostPoints) / rough) : Sum();
        if (!fine.exists() || fine.points < 20)
            return hopeless;
        const double width = rough * static_cast<double>(fine.points) / std::max(300.0, mostPoints);

        // Coming down from many points, the first miss counts, however lucky a coarser mesh may be.
        double points = mostPoints;
        double excess = std::max(excessAt(*integral, points / width), excessOf(fine));
        if (excess > 0)
            return mostPoints * (1 + excess / 10);
        while (points > 2) {
            const double fewer = points * (excess < -3.5 ? 0.92 : 0.975);
            const double next = excessAt(*integral, fewer / width);
            if (next > 0)
                return fewer + (points - fewer) * next / (next - excess);
            points = fewer;
            excess = next;
        }
        return points;
    }

    /// The count by a dense scan, for a contour whose limit is the reference itself.
    std::optional<ErrorSample> verify(const Contour& contour, const Effort& effort) const {
        const std::shared_ptr<const Integral> integral = prepare(scene_, contour);
        if (!integral->whyNoSum().empty())
            return std::nullopt;
        const ErrorCurve curve = errorCurve(*integral, reference_, cutoffOf(scene_), 1, {true, effort.stop});
        std::optional<ErrorSample> needed = curve.reaching(scene_.tolerance);
        // A pole that was crossed shows as an error that levels off, perhaps just below the tolerance.
        if (!needed || curve.samples.back().error > std::max(4 * curve.floor, scene_.tolerance / 20))
            return std::nullopt;
        const double highest = 3 * needed->invH;
        const double ratio = needed->points < 500 ? 0.998 : 0.97;
        for (int step = 0; std::pow(ratio, step) > 0.3; ++step) {
            const double invH = highest * std::pow(ratio, step);
            const Sum sum = sumAt(*integral, invH);
            if (excessOf(sum) > 0)
                return step == 0 ? std::nullopt : needed;
            needed = ErrorSample{invH, sum.points, reference_.errorOf(sum.value)};
        }
        return needed;
    }

private:
    Sum sumAt(const Integral& integral, double invH) const {
        return trapezoidSum(integral, invH, {cutoffOf(scene_), 1U << 15U});
    }
    /// ln(error / tolerance).
    double excessOf(const Sum& sum) const {
        return sum.exists() ? std::log(std::max(reference_.errorOf(sum.value), 1e-18) / scene_.tolerance)
                            : 1000;
    }
    double excessAt(const Integral& integral, double invH) const { return excessOf(sumAt(integral, invH)); }

    const Scene& scene_;
    Reference reference_;
};

struct Candidate {
    const ContourFamily* family;
    std::vector<double> numbers;
    double cost;
};

class Search {
public:
    Search(const Scene& scene, const PointCounter& counter, const Effort& effort)
        : scene_(scene), counter_(counter), effort_(effort) {}

    Contour contourOf(const Candidate& candidate) const {
        Contour contour = candidate.family->member(candidate.numbers);
        contour.c = scene_.contour.c; // the integrand may use it
        return contour;
    }

    double costOf(const Candidate& candidate, double mostPoints) {
        effort_.report(std::min(1.0, static_cast<double>(++trials_) / (runs * trialsPerRun)));
        try {
            return counter_.estimate(contourOf(candidate), mostPoints);
        } catch (const InputError&) { // the numbers have run off to infinity
            return hopeless;
        }
    }

    /// One run of Nelder and Mead's simplex, which needs no derivatives and tolerates a ragged cost.
    Candidate descend(const Candidate& start, double stepShare, bool keepZeros = false) {
        if (std::chrono::steady_clock::now() - began_ > longestSearch)
            return start;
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
        } run{*this, optimiser.get(), start, std::min(1.7 * start.cost + 6, 2000.0), nullptr};
        run.best.cost = costOf(start, run.mostPoints);

        const auto objective = [](unsigned size, const double* numbers, double* /*gradient*/, void* data) {
            Run& state = *static_cast<Run*>(data);
            try { // no exception may pass through NLopt, which is C
                Candidate trial{state.best.family, {numbers, numbers + size}, 0};
                trial.cost = state.search.costOf(trial, state.mostPoints);
                state.best = trial.cost < state.best.cost ? trial : state.best;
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
        nlopt_set_maxtime(optimiser.get(), std::chrono::duration<double>(longestSearch).count() / runs);
        nlopt_optimize(optimiser.get(), numbers.data(), &cost); // whatever it returns, the best trial stands
        if (run.failure)
            std::rethrow_exception(run.failure);
        return run.best;
    }

    /// Drops the terms that together earn less than one point.
    Candidate simplified(Candidate candidate) {
        const double allowed = candidate.cost + 1;
        for (std::size_t k = candidate.numbers.size(); k-- > 0;) {
            Candidate trial = candidate;
            trial.numbers[k] = 0;
            trial.cost = costOf(trial, 1.7 * allowed + 6);
            candidate =
                trial.cost <= allowed || (trial.cost < hopeless &&
                                          std::abs(candidate.numbers[k]) < 0.01 * candidate.family->steps[k])
                    ? trial
                    : candidate;
        }
        return candidate;
    }

private:
    const Scene& scene_;
    const PointCounter& counter_;
    const Effort& effort_;
    int trials_ = 0;
    std::chrono::steady_clock::time_point began_ = std::chrono::steady_clock::now();
};

/// The best candidate of each run, the simplest and latest first.
std::vector<Contour> searchFamilies(const std::vector<ContourFamily>& families, Search& search) {
    std::vector<Candidate> candidates;
    for (const ContourFamily& family : families) {
        for (const std::vector<double>& guess : family.guesses) {
            Candidate candidate{&family, guess, 0};
            candidate.cost = search.costOf(candidate, 1000);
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
    std::vector<Contour> contours = {
        search.contourOf(search.descend(search.simplified(candidates.front()), 0.2, true))};
    for (const Candidate& candidate : candidates)
        contours.push_back(search.contourOf(candidate));
    return contours;
}

std::string summaryOf(const Improvement& result) {
    const std::string tolerance = prose(result.scene.tolerance, 2);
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

Improvement improve(const Scene& scene, const Effort& effort) {
    validate(scene);
    const std::shared_ptr<const Integral> integral = prepare(scene, scene.contour);
    Scene inDoubles = scene;
    inDoubles.digits = 0;
    const std::optional<Reference> reference = findReference(inDoubles, *integral, effort);
    if (!reference)
        return {.scene = scene,
                .summary = "This integral has no known value to aim for. " + integral->whyNoSum()};

    std::vector<ContourFamily> families = familiesAround(*integral);
    if (!scene.integral.empty()) // the user's contour may have strayed from the right ends
        families.push_back(familiesAround(*prepare(scene, {})).front());
    const PointCounter counter(scene, *reference);
    Search search(scene, counter, effort);

    Improvement result{.scene = scene, .before = counter.verify(scene.contour, effort)};
    result.after = result.before;
    for (const Contour& contour : searchFamilies(families, search)) {
        const std::optional<ErrorSample> needed = counter.verify(contour, effort);
        // A longer formula has to save more than one point.
        if (!needed || (result.after && needed->points + (result.found ? 1 : 0) >= result.after->points))
            continue;
        result = {scene, result.before, needed, true};
        pinContour(result.scene);
        result.scene.contour = contour;
        result.scene.invH = formulaText(1.006 * needed->invH, 3); // rounded up
        result.scene.view.againstPoints = true;
    }
    result.summary = summaryOf(result);
    return result;
}

} // namespace trapeze
