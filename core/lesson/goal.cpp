#include "core/lesson/goal.h"

#include "core/precise/wording.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

using Quantity = Goal::Quantity;

/// The route may differ, since a task may ask to change it, and so may the parameters that the goal bounds.
bool isSameIntegral(const Goal& goal, Problem set, Problem now) {
    for (const Goal::Bound& bound : goal.bounds) {
        set.parameters.erase(bound.slider);
        now.parameters.erase(bound.slider);
    }
    return std::tie(now.integral, now.integrand, now.variable, now.parameters) ==
           std::tie(set.integral, set.integrand, set.variable, set.parameters);
}

struct Measure {
    std::string name;
    double value = notANumber;
    std::string whenUnknown = "no sum";
    int digits = 3;
};

Measure measure(const Goal::Bound& bound, const Scene& set, const Attempt& attempt) {
    const Study& study = attempt.study;
    switch (bound.quantity) {
    case Quantity::Error:
        return {.name = "an error", .value = study.current.error, .digits = 1};
    case Quantity::Points: {
        const double tolerance = set.method.tolerance;
        const std::optional<ErrorSample> needed = study.scene.method().tolerance == tolerance
                                                      ? study.trace.needed
                                                      : study.trace.errors.reaching(tolerance);
        return {"points for an error of " + prose(tolerance),
                needed ? static_cast<double>(needed->points) : notANumber, "not reached", 6};
    }
    case Quantity::Lost:
        return {"digits lost", digitsLost(study)};
    case Quantity::Terms:
        return {"terms", static_cast<double>(attempt.termsStepped)};
    case Quantity::Turn:
        return {"degrees", std::round(std::abs(
                               std::remainder(attempt.view.viewpoint.turn - set.view.viewpoint.turn, 360)))};
    case Quantity::Slider:
        break;
    }
    const Slider* slider = study.scene.slider(bound.slider);
    return slider != nullptr ? Measure{slider->parameter.symbol, slider->value.real()}
                             : Measure{bound.slider, notANumber, "not in use"};
}

/// A draft may be wrong about what rests on the reference.
bool isSure(Quantity quantity, const Study& study) {
    return quantity == Quantity::Points
               ? study.complete
               : study.referenceIsFinal || (quantity != Quantity::Error && quantity != Quantity::Lost);
}

std::string goalProse(const Goal::Bound& bound, const std::string& name) {
    const bool counted = bound.quantity != Quantity::Error && bound.quantity != Quantity::Slider;
    const std::string range = bound.above > -infinity && bound.below < infinity
                                  ? "between " + prose(bound.above) + " and " + prose(bound.below)
                              : bound.below < infinity
                                  ? (counted ? "fewer than " : "below ") + prose(bound.below)
                                  : (counted ? "more than " : "above ") + prose(bound.above);
    return counted ? range + " " + name : name + " " + range;
}

} // namespace

GoalProgress progressTowards(const Goal& goal, const Scene& set, const Attempt& attempt) {
    if (!goal.isSet())
        return {};
    const Problem& problem = attempt.study.scene.typed.problem;
    if (goal.ownIntegral && problem.integrand == set.problem.integrand)
        return {false, "Goal: an integral of your own."};
    if (!goal.ownIntegral && !isSameIntegral(goal, set.problem, problem))
        return {false, "The goal is for this step's integral and its parameters."};

    bool met = true;
    std::vector<std::string> sentences;
    for (const Goal::Bound& bound : goal.bounds) {
        const Measure now = measure(bound, set, attempt);
        met = met && isSure(bound.quantity, attempt.study) && now.value > bound.above &&
              now.value < bound.below;
        sentences.push_back("Goal: " + goalProse(bound, now.name) + ". Now: " +
                            (std::isnan(now.value) ? now.whenUnknown : prose(now.value, now.digits)) + ".");
    }
    return {met, joined(sentences, "\n")};
}

double digitsLost(const Study& study) {
    return study.trouble.empty() && study.reference
               ? std::max(0.0, std::round(std::log10(cancellation(*study.integral, *study.reference))))
               : notANumber;
}

} // namespace trapeze
