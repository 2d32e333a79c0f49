#include "core/diagnosis/remedies.h"

#include "core/formula/tokens.h"
#include "core/precise/decimal.h"
#include "core/scene/automatic.h"
#include "core/scene/parameter.h"
#include "core/shaping/families.h"

#include <algorithm>

namespace trapeze {
namespace {

Remedy withContour(std::string label, Scene scene, Contour contour) {
    scene.contour = std::move(contour);
    return {std::move(label), std::move(scene)};
}

Expr read(const std::string& text) {
    return parse(text, {"u", "t", "nu", "z", "c"});
}

/// Nothing if the parts, put together, are past the limits on a formula.
std::optional<std::string> replaced(const std::string& outer, const std::string& name,
                                    const std::string& inner) {
    try {
        return print(read(outer).replacing(name, read(inner)));
    } catch (const InputError&) {
        return std::nullopt;
    }
}

std::optional<Contour> ifReadable(const Scene& scene, const Contour& contour) {
    try {
        readGeometry(scene, contour);
        return contour;
    } catch (const InputError&) {
        return std::nullopt;
    }
}

/// The contour as one formula. A path of a single straight leg has one too.
std::optional<Contour> asFormula(const Scene& scene) {
    Contour contour = spelledOut(entryOf(scene), scene.contour);
    contour.c = scene.contour.c;
    if (contour.kind == Contour::Kind::Formula)
        return contour;
    if (contour.kind == Contour::Kind::Named)
        return std::nullopt;
    const Path path = readGeometry(scene, scene.contour).path.value();
    const std::string start = "(" + path.vertices.front().text + ")";
    if (path.vertices.size() == 2 && !path.start && !path.end)
        return ifReadable(scene, {Contour::Kind::Formula,
                                  start + " + (" + path.vertices.back().text + " - " + start + ") u", "0, 1",
                                  contour.c});
    if (path.vertices.size() == 1 && path.end && (!path.start || path.start->number() == -path.end->number()))
        return ifReadable(scene, {Contour::Kind::Formula,
                                  start + " + (" + formulaText(path.end->number(), 17) + ") u",
                                  path.start ? "-inf, inf" : "0, inf", contour.c});
    return std::nullopt;
}

struct Trial {
    std::size_t points;
    double invH;
};

std::optional<Trial> tryOut(const Measurements& measured, const Scene& scene, const Demands& demands) {
    const Effort quick{true, measured.effort.stop};
    const std::shared_ptr<const Integral> integral = prepare(scene, scene.contour);
    if (!integral->whyNoSum().empty())
        return std::nullopt;
    const std::optional<Reference> reference =
        measured.study.reference ? measured.study.reference : findReference(scene, *integral, quick);
    if (!reference || roundOffFloor(*integral, *reference) > demands.highestFloor)
        return std::nullopt;
    const ErrorCurve curve = errorCurve(*integral, *reference, cutoffOf(scene), 1, quick);
    const std::optional<ErrorSample> reached = curve.reachingFloor();
    if (!reached || static_cast<double>(reached->points) > demands.mostPoints || curve.floor > 1e-3)
        return std::nullopt;
    return Trial{reached->points, reached->invH};
}

} // namespace

Remedies operator+(Remedies first, const Remedies& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

Remedies automaticContour(const Scene& scene) {
    if (!entryOf(scene).function || isAutomatic(scene.contour))
        return {};
    return {withContour("Use the automatic contour", scene, {.text = "auto"})};
}

Remedies defaultContour(const Scene& scene) {
    if (scene.integral.empty())
        return {};
    Remedies remedies;
    if (!scene.contour.c.empty()) {
        remedies.push_back({"Restore the default c", scene});
        remedies.back().scene.contour.c.clear();
    }
    if (const Contour standard = sceneOf(scene.integral).contour; standard != scene.contour)
        remedies.push_back(withContour("Use the paper's contour", scene, standard));
    return remedies;
}

Remedies otherConstants(const Scene& scene) {
    if (isAutomatic(scene.contour))
        return {};
    Scene contourOnly = scene;
    contourOnly.integral.clear();
    contourOnly.integrand = "1";
    contourOnly.contour = spelledOut(entryOf(scene), scene.contour);
    // If f depends on c too, another c is another integral.
    if (!uses(contourOnly, "c") || read(entryOf(scene).integrand).mentions("c"))
        return {};
    Remedies remedies;
    const SliderScale scale(scene, Parameter::C);
    const Complex current = valueOf(scene, Parameter::C);
    for (const double share : evenly({0, 1}, 17)) {
        const std::string c = scale.textAt(share, current);
        remedies.push_back({"Set c = " + c, scene});
        remedies.back().scene.contour.c = c;
    }
    return remedies;
}

Remedies roundings(const Scene& scene) {
    Remedies remedies;
    for (const double amount : {1.0, 0.6, 0.3, 0.1}) {
        if (amount > scene.contour.rounding && whyUnused(scene, Parameter::Rounding).empty()) {
            remedies.push_back(
                {scene.contour.rounding > 0 ? "Round the corners more" : "Round the corners", scene});
            remedies.back().scene.contour.rounding = amount;
        }
    }
    return remedies;
}

Remedies substitutions(const Scene& scene, const std::string& label, const std::vector<std::string>& formulas,
                       bool keepRange) {
    Remedies remedies;
    const std::optional<Contour> contour = asFormula(scene);
    if (!contour)
        return remedies;
    const bool reversed = readGeometry(scene, *contour).pieces.front().reversed;
    for (const std::string& formula : formulas) {
        const std::string range = keepRange ? contour->range : reversed ? "inf, -inf" : "-inf, inf";
        if (const std::optional<std::string> text = replaced(contour->text, "u", formula))
            remedies.push_back(withContour(label, scene, {Contour::Kind::Formula, *text, range, contour->c}));
    }
    return remedies;
}

Remedies reshapings(const Scene& scene, const std::string& label, const std::vector<std::string>& formulas) {
    Remedies remedies;
    std::optional<Contour> contour = asFormula(scene);
    for (std::size_t k = 0; contour && k < formulas.size(); ++k) {
        if (const std::optional<std::string> text = replaced(formulas[k], "t", contour->text))
            remedies.push_back(
                withContour(label, scene, {Contour::Kind::Formula, *text, contour->range, contour->c}));
    }
    return remedies;
}

Remedies smoothContours(const Measurements& measured, const std::string& label) {
    Remedies remedies;
    for (const ContourFamily& family : familiesAround(measured.integral())) {
        for (const std::vector<double>& guess : family.guesses) {
            remedies.push_back(withContour(label, measured.scene(), family.member(guess)));
            remedies.back().scene.contour.c = measured.scene().contour.c;
        }
    }
    return remedies;
}

Remedies doubleExponential(const Measurements& measured) {
    const std::optional<Contour> contour = asFormula(measured.scene());
    if (!contour)
        return {};
    const Piece piece = readGeometry(measured.scene(), *contour).pieces.front();
    std::vector<TextPart> ends = rangeEnds(contour->range);
    if (piece.reversed)
        std::swap(ends.front(), ends.back());
    const std::string from = "(" + withoutHeading(ends.front().text) + ")";
    const std::string to = "(" + withoutHeading(ends.back().text) + ")";
    const std::string origin = piece.from && piece.from->value().isZero() ? "" : from + " + ";
    std::vector<std::string> formulas = {"sinh u", "sinh(sinh u)"};
    if (piece.from && piece.to)
        formulas = {origin + (origin.empty() ? to : "(" + to + " - " + from + ")") +
                    " (1 + tanh(pi/2 sinh u))/2"};
    else if (piece.from)
        formulas = {origin + "exp(u - exp(-u))", origin + "exp(pi/2 sinh u)"};
    else if (piece.to)
        formulas = {to + " - exp(-u - exp(u))", to + " - exp(-pi/2 sinh u)"};
    return substitutions(measured.scene(),
                         piece.from || piece.to ? "Send the ends to infinity, doubly exponentially"
                                                : "Shorten the tails with sinh",
                         formulas);
}

std::optional<Remedy> cureAmong(const Measurements& measured, const Remedies& candidates,
                                const Demands& demands) {
    std::optional<Remedy> best;
    Demands remaining = demands;
    for (const Remedy& candidate : candidates) {
        measured.effort.check();
        std::optional<Trial> trial;
        try {
            trial = tryOut(measured, candidate.scene, remaining);
        } catch (const InputError&) { // such as a formula that has grown too long
            continue;
        }
        if (!trial)
            continue;
        best = candidate;
        // The cure should show at once, so h must be fine enough for the new contour.
        if (measured.study.current.invH < trial->invH)
            best->scene.invH = formulaText(trial->invH < 3 ? 1.1 * trial->invH : std::ceil(trial->invH), 3);
        if (!demands.fewestPoints)
            break;
        remaining.mostPoints = 0.9 * static_cast<double>(trial->points);
    }
    return best;
}

} // namespace trapeze
