#include "core/scene/geometry.h"

#include "core/errors.h"
#include "core/formula/tokens.h"
#include "core/limits.h"
#include "core/precise/decimal.h"
#include "core/scene/automatic.h"
#include "core/scene/rounding.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

struct RangeEnd {
    double position;
    std::optional<Term> exact;
};

RangeEnd readRangeEnd(const std::string& text, Bindings bindings) {
    constexpr double standIn = 0x1p400;
    bindings["inf"] = standIn;
    const Term end = readConstant(text, bindings);
    if (!end.value().isReal())
        throw InputError("u is real, so " + inQuotes(text) + " cannot end its range", {0, text.size()});
    const double position = end.number().real();
    if (std::abs(position) > std::sqrt(standIn))
        return {std::copysign(infinity, position), std::nullopt};
    return {position, end};
}

Piece pieceOver(const Term& t, const std::string& range, const Bindings& parameters) {
    const std::vector<TextPart> ends = rangeEnds(range);
    const auto read = [&](const TextPart& end) {
        return inField("", [&] { return readRangeEnd(end.text, parameters); }, end.offset);
    };
    const RangeEnd first = read(ends.front());
    const RangeEnd second = read(ends.back());
    if (first.position == second.position)
        throw InputError("the two ends of the range are the same", {0, range.size()});
    if (first.position > second.position)
        return {t, second.exact, first.exact, 0, true};
    return {t, first.exact, second.exact};
}

/// Each leg is travelled at unit speed.
std::vector<Piece> legsOf(const Path& path) {
    const Term u = Term::variable();
    std::vector<Piece> legs;
    if (path.start)
        legs.push_back({path.vertices.front().value - *path.start * u, std::nullopt, 0});
    double travelled = 0;
    for (std::size_t k = 0; k + 1 < path.vertices.size(); ++k) {
        const Term step = path.vertices[k + 1].value - path.vertices[k].value;
        legs.push_back({path.vertices[k].value + step / abs(step) * u, 0, abs(step), travelled});
        travelled += std::abs(step.number());
    }
    if (path.end)
        legs.push_back({path.vertices.back().value + *path.end * u, 0, std::nullopt, travelled});
    return legs;
}

void require(bool holds, const std::string& field, const std::string& message) {
    if (!holds)
        throw InputError(message, {}, field);
}

/// No more than that: a pin may have no finite vertices for these ν and z, and yet be fine for others.
void checkSpelling(const Contour& full) {
    parse(full.c, {"nu", "z"});
    if (full.kind == Contour::Kind::Formula)
        parse(full.text, {"nu", "z", "c", "u"});
    const std::vector<TextPart> parts = full.kind == Contour::Kind::Path ? split(full.text, pathSeparators)
                                        : full.kind == Contour::Kind::Formula ? rangeEnds(full.range)
                                                                              : std::vector<TextPart>();
    for (const TextPart& part : parts) {
        if (!part.text.empty())
            parse(part.text, {"nu", "z", "c", "inf"});
    }
}

void requireUsableInvH(double invH) {
    require(invH >= 1e-100 && invH <= 1e100, "inv-h",
            "1/h must be a positive number from 1e-100 to 1e100, not " + formulaText(invH, 6));
}

} // namespace

std::vector<TextPart> rangeEnds(const std::string& range) {
    std::vector<TextPart> ends = split(range, {",", ";", "...", "..", "…", " to "});
    if (ends.size() != 2)
        throw InputError("a range is two ends with a comma between them, such as 0, inf", {0, range.size()});
    if (range.starts_with('[') && range.ends_with(']')) {
        ends.front() = {ends.front().text.substr(1), ends.front().offset + 1};
        ends.back().text.pop_back();
    }
    return ends;
}

Bindings readParameters(const Scene& scene, const Contour& contour) {
    Bindings parameters;
    parameters["nu"] = inField("nu", [&] { return readConstant(scene.nu); });
    parameters["z"] = inField("z", [&] { return readConstant(scene.z); });
    // A default that follows ν and z may be undefined, as at z = 0, which is no fault of the input.
    const std::string text = spelledOut(entryOf(scene), contour).c;
    const Term c =
        inField("c", [&] { return (contour.c.empty() ? readFormula : readConstant)(text, parameters); });
    parameters["c"] = isFinite(c.number()) ? c : 0;
    return parameters;
}

Geometry readGeometry(const Scene& scene, const Contour& contour) {
    const Contour full = spelledOut(entryOf(scene), contour);
    const Bindings parameters = readParameters(scene, contour);
    require(full.rounding >= 0 && full.rounding <= 1, "rounding", "the rounding must lie between 0 and 1");
    if (isAutomatic(full))
        return {parameters, {}, std::nullopt};
    if (full.kind == Contour::Kind::Path) {
        const Path path = inField("path", [&] { return readPath(full.text, parameters); });
        return {parameters,
                full.rounding > 0 ? std::vector{rounded(path, full.rounding, scene.digits)} : legsOf(path),
                path};
    }
    Bindings withU = parameters;
    withU["u"] = Term::variable();
    const Term t = inField("contour", [&] { return readFormula(full.text, withU); });
    return {
        parameters, {inField("range", [&] { return pieceOver(t, full.range, parameters); })}, std::nullopt};
}

Term readIntegrand(const std::string& text, Bindings parameters) {
    parameters["t"] = Term::variable();
    return inField("integrand", [&] { return readFormula(text, parameters); });
}

void requireAffordable(const Term& f, const std::vector<Piece>& pieces) {
    const std::size_t ofIntegrand = varyingParts(f).size();
    std::size_t operations = 0;
    for (const Piece& piece : pieces)
        operations += ofIntegrand + varyingParts(piece.t).size();
    require(operations <= limits::operations,
            2 * ofIntegrand * pieces.size() > operations ? "integrand" : "contour",
            "the integrand and the contour take " + std::to_string(operations) + " operations" +
                (pieces.size() > 1 ? " over all legs" : "") + ", and the limit is " +
                std::to_string(limits::operations));
}

double readInvH(std::string_view text) {
    const double invH = inField("inv-h", [&] { return readReal(text); });
    requireUsableInvH(invH);
    return invH;
}

void validate(const Scene& scene) {
    const Geometry geometry = readGeometry(scene, scene.contour);
    requireAffordable(readIntegrand(entryOf(scene).integrand, geometry.parameters), geometry.pieces);
    readInvH(scene.invH);
    require(!scene.tableInvH.empty() && scene.tableInvH.size() <= limits::tableRows, "inv-h",
            "the table takes from 1 to " + std::to_string(limits::tableRows) + " values of 1/h");
    std::for_each(scene.tableInvH.begin(), scene.tableInvH.end(), requireUsableInvH);
    require(!scene.cutoff || (*scene.cutoff >= 1e-300 && *scene.cutoff < 1), "cutoff",
            "the cut-off must be at least 1e-300 and less than 1");
    require(scene.digits >= 0 && scene.digits <= limits::digits, "digits",
            "the number of digits must lie between 1 and " + std::to_string(limits::digits));
    require(scene.tolerance >= 1e-15 && scene.tolerance <= 0.1, "tolerance",
            "the tolerance must lie between 1e-15 and 0.1");
    require(scene.pins.size() <= limits::pins, "pins",
            "at most " + std::to_string(limits::pins) + " contours can be pinned");
    for (const Contour& pin : scene.pins) {
        try {
            checkSpelling(spelledOut(entryOf(scene), pin));
        } catch (const InputError& error) {
            throw InputError(error.what(), {}, "pins");
        }
    }
}

bool uses(const Scene& scene, const std::string& parameter) {
    const CatalogueEntry entry = entryOf(scene);
    const Contour contour = spelledOut(entry, scene.contour);
    std::vector<TextPart> formulas = {{entry.integrand}, {contour.c}};
    const auto add = [&formulas](const std::vector<TextPart>& parts) {
        formulas.insert(formulas.end(), parts.begin(), parts.end());
    };
    if (contour.kind == Contour::Kind::Path)
        add(split(contour.text, pathSeparators));
    if (contour.kind == Contour::Kind::Formula) {
        add({{contour.text}});
        add(rangeEnds(contour.range));
    }
    return std::any_of(formulas.begin(), formulas.end(), [&parameter](const TextPart& formula) {
        const std::vector<Token> tokens = tokenize(formula.text);
        return std::any_of(tokens.begin(), tokens.end(), [&](const Token& token) {
            return token.kind == Token::Kind::Name && token.text == parameter;
        });
    });
}

} // namespace trapeze
