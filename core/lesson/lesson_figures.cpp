#include "core/lesson/lesson_figures.h"

#include "core/diagnosis/strip.h"
#include "core/precise/wording.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

using Kind = LessonFigure::Kind;

const std::string unknown = "?";

/// In the order of Kind.
const std::vector<std::string> figureNames = {"value", "error", "points", "needed", "lost", "strip"};

template <class Fill>
Lesson::Step filled(Lesson::Step step, Fill fill) {
    for (std::string* words : step.words()) {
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
        return prose(digitsLost(study));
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

std::vector<LessonFigure> figuresIn(const std::string& words) {
    std::vector<LessonFigure> figures;
    for (std::size_t begin = words.find('{'); begin != std::string::npos;
         begin = words.find('{', begin + 1)) {
        const std::size_t end = words.find('}', begin);
        if (end == std::string::npos || begin + 1 == end ||
            std::isalpha(static_cast<unsigned char>(words[begin + 1])) == 0)
            continue;
        const std::string gap = replaceAll(words.substr(begin + 1, end - begin - 1), "\u00A0", " ");
        const std::size_t space = std::min(gap.find(' '), gap.size());
        const auto name = std::find(figureNames.begin(), figureNames.end(), lowerCase(gap.substr(0, space)));
        if (name == figureNames.end() && space < 4) // mathematics such as e^{iku}
            continue;
        if (name == figureNames.end())
            throw InputError(inQuotes("{" + gap + "}") + " is not one of " + joined(figureNames, ", "));
        figures.push_back({static_cast<LessonFigure::Kind>(name - figureNames.begin()),
                           space < gap.size() ? std::optional(readInvH(gap.substr(space))) : std::nullopt,
                           begin, end + 1});
        begin = end;
    }
    return figures;
}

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

} // namespace trapeze
