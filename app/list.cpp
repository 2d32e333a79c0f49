#include "app/commands.h"
#include "core/catalogue/contour_names.h"
#include "core/posing/parsed_problem.h"
#include "ui/lessons/lesson_library.h"

#include <iomanip>
#include <iostream>

namespace trapeze::app {

namespace {

std::string descriptionOf(const ParsedProblem& problem, const Contour& named) {
    if (named.kind == Contour::Kind::Automatic)
        return hasSaddleContours(problem.typed) ? "placed through the saddles, for any nu and z"
                                                : "the first, fitted to the integrand";
    const ParsedContour contour = readContour(problem, named);
    const Contour& spelled = contour.spelled;
    return (contour.geometry.path ? "path " + spelled.text
                                  : "t = " + spelled.text + " for u in [" + spelled.range + "]") +
           (contour.names.contains("c") ? ", c = " + spelled.c : "");
}

} // namespace

int runList() {
    std::cout << "Integrals (--integral), each with its contours (--contour); the first is the default.\n"
              << std::left;
    for (const CatalogueEntry& entry : catalogue()) {
        std::cout << '\n'
                  << std::setw(10) << entry.id << entry.title << ": f(t) = " << entry.integrand << '\n';
        const ParsedProblem problem = readProblem(sceneOf(entry.id).problem);
        for (const ContourChoice& choice : contourChoices(problem.typed))
            std::cout << "  " << std::setw(12) << choice.id << descriptionOf(problem, choice.contour) << '\n';
    }
    std::cout << "\nLessons (--lesson)\n\n";
    for (const QString& name : ui::builtInLessons())
        std::cout << std::setw(24) << name.toStdString() << ui::loadLesson(name).title << '\n';
    return 0;
}

} // namespace trapeze::app
