#include "app/commands.h"
#include "core/scene/catalogue.h"
#include "ui/lessons/lesson_library.h"

#include <iomanip>
#include <iostream>

namespace trapeze::app {

int runList() {
    std::cout << "Integrals (--integral), each with its contours (--contour); the first is the default.\n"
              << std::left;
    for (const CatalogueEntry& entry : catalogue()) {
        std::cout << '\n'
                  << std::setw(10) << entry.id << entry.title << ": f(t) = " << entry.integrand << '\n';
        for (const NamedContour& contour : entry.contours) {
            std::cout << "  " << std::setw(12) << contour.id;
            if (contour.kind == Contour::Kind::Named)
                std::cout << "placed through the saddles, for any nu and z";
            else if (contour.kind == Contour::Kind::Path)
                std::cout << "path " << contour.text;
            else
                std::cout << "t = " << contour.text << " for u in [" << contour.range << ']';
            if (contour.text.find(" c") != std::string::npos)
                std::cout << ", c = " << contour.defaultC;
            std::cout << '\n';
        }
    }
    std::cout << "\nLessons (--lesson)\n\n";
    for (const QString& name : ui::builtInLessons())
        std::cout << std::setw(24) << name.toStdString() << ui::loadLesson(name).title << '\n';
    return 0;
}

} // namespace trapeze::app
