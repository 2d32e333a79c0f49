#include "core/catalogue/contour_names.h"

#include "core/errors.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

const NamedContour& namedContour(const CatalogueEntry& entry, const std::string& id) {
    const auto found = std::find_if(entry.contours.begin(), entry.contours.end(),
                                    [&id](const NamedContour& named) { return named.id == id; });
    if (found == entry.contours.end())
        throw InputError(entry.title + " has no contour named " + inQuotes(id), {}, "contour");
    return *found;
}

/// Fills in what `contour` leaves to its defaults.
Contour completed(Contour contour, const std::string& range, const std::string& c) {
    if (trimmed(contour.range).empty() && contour.kind == Contour::Kind::Formula)
        contour.range = range;
    if (trimmed(contour.c).empty())
        contour.c = c;
    return contour;
}

} // namespace

bool hasCatalogueRoute(const Problem& problem) {
    return !problem.integral.empty() && problem.route == entryOf(problem).route;
}

bool hasSaddleContours(const Problem& problem) {
    return isCatalogued(problem) && entryOf(problem).function;
}

std::vector<ContourChoice> contourChoices(const Problem& problem) {
    const ContourChoice automatic{"auto", "Automatic", {Contour::Kind::Automatic}};
    if (!hasCatalogueRoute(problem)) {
        const Contour* posed = std::get_if<Contour>(&problem.route);
        return {{"posed", "As posed", {.rounding = posed != nullptr ? posed->rounding : 0}}, automatic};
    }
    std::vector<ContourChoice> choices;
    for (const NamedContour& named : entryOf(problem).contours)
        choices.push_back({named.id, named.title, {Contour::Kind::Named, named.id}});
    choices.push_back(automatic);
    return choices;
}

Contour defaultContour(const Problem& problem) {
    return contourChoices(problem).front().contour;
}

std::optional<ContourChoice> choiceOf(const Problem& problem, const Contour& contour) {
    for (const ContourChoice& choice : contourChoices(problem)) {
        if (contour.kind == Contour::Kind::AsPosed ||
            (choice.contour.kind == contour.kind && choice.contour.text == contour.text))
            return choice;
    }
    return std::nullopt;
}

std::optional<Contour> contourNamed(const Problem& problem, std::string_view id) {
    const std::string name = lowerCase(trimmed(id));
    for (const ContourChoice& choice : contourChoices(problem)) {
        if (choice.id == name || name == "posed")
            return choice.contour;
    }
    return name == "real" && problem.integral.empty() ? std::optional(realLine()) : std::nullopt;
}

Contour spelledOut(const Problem& problem, const Contour& contour) {
    using Is = Contour::Kind;
    const CatalogueEntry& entry = entryOf(problem);
    const bool byName = contour.kind != Is::Formula && contour.kind != Is::Path;
    Contour result = contour;
    if (contour.kind == Is::Named || (hasCatalogueRoute(problem) && !contour.saddleSum)) {
        const NamedContour& named =
            contour.kind == Is::Named ? namedContour(entry, contour.text) : entry.contours.front();
        if (byName)
            std::tie(result.kind, result.text) = std::tie(named.kind, named.text);
        return completed(result, named.range, named.defaultC);
    }
    if (!byName)
        return completed(result, "-inf, inf", "");
    if (const Limits* limits = std::get_if<Limits>(&problem.route))
        return {Is::Path, limits->from + "; " + limits->to, "", contour.c, contour.rounding};
    const Contour posed = spelledOut(problem, std::get<Contour>(problem.route));
    std::tie(result.kind, result.text) = std::tie(posed.kind, posed.text);
    return completed(result, posed.range, posed.c);
}

} // namespace trapeze
