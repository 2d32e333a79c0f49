#include "core/lesson/lesson_figures.h"

#include "core/diagnosis/strip.h"
#include "core/precise/decimal.h"

#include <algorithm>

namespace trapeze {
namespace {

using Kind = LessonFigure::Kind;

const std::string unknown = "?";

template <class Fill>
Lesson::Step filled(Lesson::Step step, Fill fill) {
    for (std::string* words : {&step.title, &step.text, &step.task, &step.answer}) {
        const std::vector<LessonFigure> figures = figuresIn(*words);
        for (auto figure = figures.rbegin(); figure != figures.rend(); ++figure)
            words->replace(figure->begin, figure->end - figure->begin, fill(*figure));
    }
    return step;
}

std::string figureOfSum(const Study& study, const LessonFigure& figure) {
    const auto listed = std::find_if(study.rows.begin(), study.rows.end(),
                                     [&](const Row& row) { return row.invH == figure.argument; });
    const Row& row = listed == study.rows.end() ? study.current : *listed;
    if (!row.value || (figure.argument && listed == study.rows.end()))
        return unknown;
    if (figure.kind == Kind::Points)
        return std::to_string(row.points);
    return figure.kind == Kind::Value ? prose(row.value->toWide(), 7) : prose(row.error, 1);
}

std::string figureOf(const Study& study, const LessonFigure& figure) {
    if (!study.trouble.empty() || !study.reference)
        return unknown;
    if (figure.kind == Kind::Lost)
        return prose(std::round(std::log10(cancellation(*study.integral, *study.reference))));
    if (figure.kind == Kind::Strip)
        return prose(stripOf(*study.integral, study.integral->mainLeg()).halfWidth().value_or(notANumber), 2);
    if (figure.kind != Kind::Needed)
        return figureOfSum(study, figure);
    const double pin = figure.argument.value_or(0);
    if (pin > static_cast<double>(study.pins.size()))
        return unknown;
    const Trace& trace = pin < 1 ? study.trace : study.pins[static_cast<std::size_t>(pin) - 1];
    return trace.needed ? std::to_string(trace.needed->points) : unknown;
}

} // namespace

Lesson::Step withFigures(Lesson::Step step, const Effort& effort) {
    Scene scene = step.scene;
    scene.method.tableInvH.clear();
    filled(step, [&scene](const LessonFigure& figure) {
        if (scene.method.tableInvH.size() < limits::tableRows)
            scene.method.tableInvH.push_back(figure.argument.value_or(1));
        return std::string();
    });
    if (scene.method.tableInvH.empty())
        return step;
    const Study result = study(readScene(scene), effort);
    return filled(std::move(step), [&](const LessonFigure& figure) {
        effort.check();
        return figureOf(result, figure);
    });
}

Lesson::Step withBlanks(Lesson::Step step) {
    return filled(std::move(step), [](const LessonFigure&) { return "…"; });
}

GoalProgress progressTowards(const Lesson::Step& step, const Study& study) {
    if (step.errorBelow <= 0 && step.pointsBelow <= 0)
        return {};
    // Not the route, which a task may ask to change.
    const Problem& now = study.scene.typed.problem;
    const Problem& set = step.scene.problem;
    if (std::tie(now.integral, now.integrand, now.variable, now.parameters) !=
        std::tie(set.integral, set.integrand, set.variable, set.parameters))
        return {false, "The goal is for this step's integral and its parameters."};
    if (step.errorBelow > 0) {
        const std::string error = std::isnan(study.current.error) ? "no sum" : prose(study.current.error, 1);
        return {study.current.error < step.errorBelow,
                "Goal: an error below " + prose(step.errorBelow) + ". Now: " + error + "."};
    }
    const double tolerance = step.scene.method.tolerance;
    const std::optional<ErrorSample> needed = study.scene.method().tolerance == tolerance
                                                  ? study.trace.needed
                                                  : study.trace.errors.reaching(tolerance);
    return {needed && static_cast<double>(needed->points) < step.pointsBelow,
            "Goal: " + prose(tolerance) + " with fewer than " + prose(step.pointsBelow) +
                " points. Now: " + (needed ? std::to_string(needed->points) : "not reached") + "."};
}

} // namespace trapeze
