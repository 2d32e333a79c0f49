#include "core/lesson/lesson.h"

#include "core/limits.h"
#include "core/scene/json_fields.h"
#include "core/scene/parsed_scene.h"

namespace trapeze {
namespace {

constexpr int formatVersion = 2;

/// In the order of LessonFigure::Kind.
const std::vector<std::string> figureNames = {"value", "error", "points", "needed", "lost", "strip"};

void readWords(JsonFields& fields, const std::string& name, std::string& words) {
    fields.read(name, words);
    if (words.size() > limits::lessonWordBytes)
        fields.refuse(name, "is longer than the limit of " + std::to_string(limits::lessonWordBytes) +
                                " characters");
    try {
        figuresIn(words);
    } catch (const InputError& error) {
        fields.refuse(name, std::string("has a fault: ") + error.what());
    }
}

Lesson::Step stepFrom(const Json& json, const std::string& place, int version) {
    JsonFields fields(json, place);
    Lesson::Step step;
    readWords(fields, "title", step.title);
    readWords(fields, "text", step.text);
    readWords(fields, "task", step.task);
    readWords(fields, "answer", step.answer);
    fields.read("goal_error", step.errorBelow);
    fields.read("goal_points", step.pointsBelow);
    const Json* scene = fields.take("scene");
    if (scene == nullptr)
        fields.refuse("scene", "is missing");
    JsonFields sceneFields(*scene, fields.placeOf("scene"));
    if (scene->contains("format")) // a saved scene, pasted in whole
        version = sceneFields.requireFormat("scene", sceneFormatVersion);
    step.scene = sceneFrom(sceneFields, version);
    fields.finish();
    return step;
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

Lesson parseLesson(std::string_view bytes) {
    const Json json = parseJson(bytes);
    JsonFields fields(json, "");
    const int version = fields.requireFormat("lesson", formatVersion);
    Lesson lesson;
    readWords(fields, "title", lesson.title);
    const std::vector<const Json*> steps = fields.takeList("steps");
    if (steps.empty() || steps.size() > limits::lessonSteps)
        fields.refuse("steps", "must list from 1 to " + std::to_string(limits::lessonSteps) + " steps");
    for (const Json* step : steps)
        lesson.steps.push_back(
            stepFrom(*step, "steps[" + std::to_string(lesson.steps.size()) + "]", version));
    fields.finish();
    return lesson;
}

bool isLesson(std::string_view bytes) {
    try {
        const Json json = parseJson(bytes);
        std::string format;
        JsonFields(json, "").read("format", format);
        return lowerCase(format) == "trapeze-lesson";
    } catch (const InputError&) {
        return false;
    }
}

} // namespace trapeze
