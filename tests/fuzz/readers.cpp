#include "tests/fuzz/readers.h"

#include "app/points_reader.h"
#include "core/diagnosis/spectrum.h"
#include "core/formula/ball_program.h"
#include "core/formula/functions.h"
#include "core/lesson/lesson.h"
#include "core/plane/landmarks.h"
#include "core/report/report.h"
#include "core/scene/edits.h"
#include "core/scene/geometry.h"
#include "core/scene/parameter.h"
#include "core/scene/scene_file.h"
#include "core/shaping/handles.h"
#include "core/shaping/outline.h"
#include "core/text.h"

#include <sstream>

namespace trapeze::test {
namespace {

void readAsFormula(std::string_view bytes) {
    const Term term = readFormula(bytes, {{"t", Term::variable()}});
    Program(derivative(term)).at({0.5, 0.25});
    BallProgram(term, 100)(Ball(Wide::from(0.5), 100));
}

void readAsScene(std::string_view bytes) {
    const Scene scene = parseScene(bytes);
    try {
        if (parseScene(sceneText(scene)) != scene)
            throw std::logic_error("the scene changes when it is saved");
    } catch (const InputError& error) {
        throw std::logic_error(std::string("the saved scene does not open: ") + error.what());
    }
}

void readAsLesson(std::string_view bytes) {
    for (const Lesson::Step& step : parseLesson(bytes).steps)
        figuresIn(step.text);
}

void readAsPoints(std::string_view bytes) {
    std::istringstream input{std::string(bytes)};
    PointsReader reader(input);
    while (const std::optional<PointRow> row = reader.next()) {
        const Point point = readPoint(*row);
        const Result result = evaluate(point.function, point.nu, point.z);
        if (result.status == Status::Ok && !(isFinite(result.mantissa) && result.errorEstimate < 1e-8))
            throw std::logic_error("a value that is not a number is called ok");
    }
}

/// The window does these with a valid scene while it paints, where an exception would end the program.
void showAsTheWindowWould(const Scene& scene) {
    for (const Parameter parameter : allParameters) {
        whyUnused(scene, parameter);
        SliderScale(scene, parameter).shareOf(valueOf(scene, parameter));
    }
    const Study result = study(scene, {.draft = true});
    const PlotData& plot = result.plot;
    handlesOf(result, plot.fit);
    findLandmarks(result.integral->recipe().summands[plot.summand].f, plot.fit, plot.landscapeLevel,
                  result.trace.route, true, true);
    spectrumOf(result);
    const Diagnosis diagnosis = diagnose(result, {.draft = true});
    textReport(result, diagnosis);
    jsonReport(result, diagnosis);
}

/// Lines for the integrand, the contour, the range, ν and z. What is accepted must also be studied.
void readAsFields(std::string_view bytes) {
    std::vector<TextPart> lines = split(bytes, {"\n"});
    lines.resize(5);
    Scene scene =
        lines[0].text.starts_with('@') ? sceneOf(lines[0].text.substr(1)) : Scene{.integrand = lines[0].text};
    if (!lines[1].text.empty())
        lines[1].text.starts_with('@') ? chooseContour(scene, lines[1].text.substr(1))
                                       : typeContour(scene, lines[1].text);
    scene.contour.range = lines[2].text;
    scene.nu = lines[3].text.empty() ? scene.nu : lines[3].text;
    scene.z = lines[4].text.empty() ? scene.z : lines[4].text;
    validate(scene);
    try {
        showAsTheWindowWould(scene);
    } catch (const InputError& error) {
        throw std::logic_error(std::string("a valid scene is refused later: ") + error.what());
    }
    usePath(scene);
}

} // namespace

const std::vector<Reader>& readers() {
    static const std::vector<Reader> all = {{"formula", readAsFormula},
                                            {"scene", readAsScene},
                                            {"lesson", readAsLesson},
                                            {"points", readAsPoints},
                                            {"fields", readAsFields}};
    return all;
}

} // namespace trapeze::test
