#include "core/scene/edits.h"

#include "core/errors.h"
#include "core/limits.h"
#include "core/scene/automatic.h"
#include "core/scene/geometry.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

/// A contour that means the same without its integral's defaults.
Contour detached(const CatalogueEntry& entry, const Contour& contour) {
    Contour result = spelledOut(entry, contour);
    if (result.c == "0")
        result.c.clear();
    return result;
}

bool isContourName(const std::string& text) {
    return std::any_of(catalogue().begin(), catalogue().end(),
                       [&text](const CatalogueEntry& entry) { return findContour(entry, text) != nullptr; });
}

} // namespace

void switchIntegral(Scene& scene, std::string_view id) {
    const CatalogueEntry before = entryOf(scene);
    const CatalogueEntry& after = findIntegral(id);
    if (before.id == after.id)
        return;
    const Scene fresh = sceneOf(id);
    scene.integral = fresh.integral;
    scene.integrand.clear();
    if (before.integrand == after.integrand)
        return;
    if (!before.hasOrder() || !after.hasOrder()) {
        scene.nu = fresh.nu;
        scene.z = fresh.z;
    }
    if (!isAutomatic(scene.contour) || !after.function) {
        scene.contour = fresh.contour;
        scene.invH = fresh.invH;
    }
    scene.pins.clear();
    scene.view.plane.reset();
}

void useOwnIntegrand(Scene& scene, const std::string& formula) {
    scene = unfolded(scene);
    std::erase_if(scene.pins, isAutomatic);
    if (!scene.integral.empty()) {
        const CatalogueEntry entry = entryOf(scene);
        scene.contour = detached(entry, scene.contour);
        for (Contour& pin : scene.pins)
            pin = detached(entry, pin);
    }
    scene.integral.clear();
    scene.integrand = formula;
}

void typeContour(Scene& scene, const std::string& text) {
    scene = unfolded(scene);
    const CatalogueEntry entry = entryOf(scene);
    const Contour before = spelledOut(entry, scene.contour);
    // Neither LaTeX's space nor MATLAB's final semicolon makes a path.
    const std::vector<TextPart> parts = split(replaceAll(text, "\\;", " "), pathSeparators);
    const bool isPath = parts.size() > 2 || (parts.size() == 2 && !parts.back().text.empty());
    scene.contour.kind = isPath ? Contour::Kind::Path : Contour::Kind::Formula;
    scene.contour.text = text;
    if (!isPath)
        scene.contour.rounding = 0;
    if (before.range != entry.contours.front().range)
        scene.contour.range = before.range;
}

void chooseContour(Scene& scene, const std::string& text) {
    if (trimmed(text).empty())
        throw InputError("the contour is empty", {}, "contour");
    const CatalogueEntry entry = entryOf(scene);
    if (const NamedContour* named = findContour(entry, text)) {
        scene.contour = {.text = named->id};
        scene.shownSum = 0;
    } else if (isContourName(text)) {
        std::vector<std::string> names;
        for (const NamedContour& contour : entry.contours)
            names.push_back(contour.id);
        throw InputError(inQuotes(text) + " belongs to another integral; this one has " + joined(names, ", "),
                         {}, "contour");
    } else {
        scene.contour = {.kind = Contour::Kind::Formula, .text = text, .c = scene.contour.c};
    }
}

void pinContour(Scene& scene) {
    if (std::find(scene.pins.begin(), scene.pins.end(), scene.contour) != scene.pins.end())
        return;
    if (scene.pins.size() == limits::pins)
        scene.pins.erase(scene.pins.begin());
    scene.pins.push_back(scene.contour);
}

} // namespace trapeze
