#include "core/scene/catalogue.h"

#include "core/errors.h"
#include "core/text.h"

namespace trapeze {
namespace {

using Kind = Contour::Kind;

const std::string wholeLine = "-inf, inf";
const std::string halfLine = "0, inf";

NamedContour shiftable(std::string id, std::string title, std::string formula,
                       std::string range = wholeLine) {
    return {std::move(id), std::move(title), Kind::Formula, std::move(formula), std::move(range),
            "0",           {-2, 2}};
}

Domain rightHalfPlane(const std::string& symbol) {
    return {[](Complex, Complex z) { return z.real() > 0; },
            "This integral for " + symbol + " needs Re z > 0 on the paper's contour."};
}

CatalogueEntry gaussian() {
    return {.id = "gaussian",
            .title = "Gaussian",
            .integrand = "exp(-t^2)",
            .lowerLimit = "−∞",
            .upperLimit = "∞",
            .defaultInvH = "1.5",
            .reference = arb::rootPi,
            .contours = {{"real", "Real axis, shifted", Kind::Formula, "u + i c", wholeLine, "0", {-6, 6}}}};
}

CatalogueEntry besselK() {
    return {.id = "K",
            .title = "Bessel K",
            .symbol = "K",
            .integrand = "cosh(nu t) exp(-z cosh t)",
            .lowerLimit = "0",
            .upperLimit = "∞",
            .defaultInvH = "3",
            .domain = rightHalfPlane("K"),
            .reference = arb::besselK,
            .contours = {shiftable("real", "Real axis, bent", "u + i c tanh u", halfLine)}};
}

/// H¹, or with `mirrored` H². J and Y are read off the sum for H¹.
CatalogueEntry hankel(std::string id, std::string title, const std::string& symbol, arb::Function reference,
                      Reading reading, bool mirrored = false) {
    const std::string plus = mirrored ? " - " : " + ";
    const std::string i = mirrored ? "-i" : "i";
    const SliderRange cRange = {-0.5, 3.5};
    return {.id = std::move(id),
            .title = std::move(title),
            .symbol = symbol,
            .prefactor = mirrored ? "-2 exp(i nu pi/2)/(i pi)" : "2 exp(-i nu pi/2)/(i pi)",
            .integrand = "cosh(nu t) exp(" + i + " z cosh t)",
            .lowerLimit = "0",
            .upperLimit = "∞",
            .reading = reading,
            .defaultNu = "1",
            .defaultZ = "3",
            .domain = rightHalfPlane(symbol),
            .reference = reference,
            .contours = {
                {"smooth", "Smooth", Kind::Formula, "sinh u" + plus + "i c tanh u", halfLine, "pi/2", cRange},
                {"kinked", "Kinked", Kind::Path, "0; " + i + " c; inf" + plus + "i c", "", "pi/2", cRange},
                {"real", "Real axis", Kind::Formula, "u", halfLine, "0", cRange}}};
}

CatalogueEntry besselI() {
    return {.id = "I",
            .title = "Bessel I, from −1 to 1",
            .symbol = "I",
            .prefactor = "(z/2)^nu/sqrt(pi)",
            .overGamma = "nu + 1/2",
            .integrand = "(1 - t^2)^(nu - 1/2) cosh(z t)",
            .lowerLimit = "−1",
            .upperLimit = "1",
            .defaultNu = "2",
            .defaultInvH = "4",
            .nuRange = {-1, 9},
            .domain = {[](Complex nu, Complex) { return nu.real() > -0.5; },
                       "This integral for I needs Re ν > −½; the loop integral for I does not."},
            .reference = arb::besselI,
            .contours = {shiftable("tanh", "tanh", "tanh(u + i c)"),
                         shiftable("tanh-sinh", "tanh-sinh", "tanh(sinh u + i c)"),
                         shiftable("tanh-cubic", "tanh-cubic", "tanh(u^3 + i c)"),
                         shiftable("periodic", "Periodic", "-cos u", "0, pi")}};
}

CatalogueEntry besselILoop() {
    return {.id = "I-loop",
            .title = "Bessel I, round a loop",
            .symbol = "I",
            .prefactor = "1/(2 pi i)",
            .integrand = "exp(z cosh t - nu t)", // the paper's (3.1) has +νt, which gives I of order −ν
            .lowerLimit = "∞−iπ",
            .upperLimit = "∞+iπ",
            .defaultNu = "2.718",
            .domain = rightHalfPlane("I"),
            .reference = arb::besselI,
            .contours = {{"loop",
                          "Loop",
                          Kind::Formula,
                          "cosh u + c + i pi tanh u",
                          wholeLine,
                          "asinh(nu/z) - 1",
                          {-8, 8}}}};
}

CatalogueEntry gamma() {
    const auto isRegular = [](Complex, Complex z) {
        return z.imag() != 0 || z.real() > 0 || z.real() != std::floor(z.real());
    };
    return {.id = "gamma",
            .title = "Gamma",
            .symbol = "Γ",
            .prefactor = "1/(2 pi i)",
            .integrand = "exp(t) t^(-z)",
            .lowerLimit = "−∞",
            .upperLimit = "(0+)",
            .reading = Reading::Reciprocal,
            .defaultZ = "0.1",
            .domain = {isRegular, "Γ has a pole here: the integral gives 1/Γ = 0."},
            .reference = arb::gamma,
            .contours = {
                {"hankel", "Hankel loop", Kind::Formula, "c - cosh u + i sinh u", wholeLine, "2", {0, 12}}}};
}

CatalogueEntry zeta() {
    return {
        .id = "zeta",
        .title = "Riemann zeta",
        .symbol = "ζ",
        .overGamma = "z",
        .integrand = "t^(z - 1)/(exp(t) - 1)",
        .lowerLimit = "0",
        .upperLimit = "∞",
        .defaultZ = "3",
        .defaultInvH = "3",
        .zRange = {0.5, 50},
        .domain = {[](Complex, Complex z) { return z.real() > 1; }, "This integral for ζ needs Re z > 1."},
        .reference = arb::zeta,
        .contours = {shiftable("exp", "exp", "exp(u + i c)"),
                     shiftable("exp-sinh", "exp-sinh", "exp(sinh u + i c)")}};
}

CatalogueEntry withAutomatic(CatalogueEntry entry, Function function) {
    entry.function = function;
    entry.contours.push_back({"auto", "Automatic", Kind::Named, "auto", wholeLine, "0", {}});
    return entry;
}

} // namespace

const std::vector<CatalogueEntry>& catalogue() {
    static const std::vector<CatalogueEntry> entries = {
        gaussian(),
        withAutomatic(besselK(), Function::K),
        withAutomatic(hankel("J", "Bessel J", "J", arb::besselJ, Reading::RealPart), Function::J),
        withAutomatic(hankel("Y", "Bessel Y (Neumann)", "Y", arb::besselY, Reading::ImaginaryPart),
                      Function::Y),
        withAutomatic(hankel("H1", "Hankel H¹", "H¹", arb::hankel1, Reading::Plain), Function::H1),
        withAutomatic(hankel("H2", "Hankel H²", "H²", arb::hankel2, Reading::Plain, true), Function::H2),
        withAutomatic(besselI(), Function::I),
        withAutomatic(besselILoop(), Function::I),
        withAutomatic(gamma(), Function::Gamma),
        withAutomatic(zeta(), Function::Zeta)};
    return entries;
}

const CatalogueEntry& findIntegral(std::string_view id) {
    const std::string wanted = lowerCase(trimmed(id));
    std::vector<std::string> known;
    for (const CatalogueEntry& entry : catalogue()) {
        if (lowerCase(entry.id) == (wanted == "n" ? "y" : wanted))
            return entry;
        known.push_back(entry.id);
    }
    throw InputError(inQuotes(id) + " is not in the catalogue, which has " + joined(known, ", "), {},
                     "integral");
}

CatalogueEntry entryOf(const Scene& scene) {
    if (!scene.integral.empty())
        return findIntegral(scene.integral);
    return {.title = "Your own integrand",
            .integrand = scene.integrand,
            .contours = {{"real", "Real axis", Kind::Formula, "u", wholeLine, "0", {-4, 4}}}};
}

const NamedContour* findContour(const CatalogueEntry& entry, std::string_view id) {
    for (const NamedContour& contour : entry.contours) {
        if (id.empty() || contour.id == lowerCase(trimmed(id)))
            return &contour;
    }
    return nullptr;
}

Scene sceneOf(std::string_view id) {
    const CatalogueEntry& entry = findIntegral(id);
    return {.integral = entry.id,
            .contour = {.text = entry.contours.front().id},
            .nu = entry.defaultNu,
            .z = entry.defaultZ,
            .invH = entry.defaultInvH};
}

Scene openingScene() {
    return sceneOf("Y");
}

Contour spelledOut(const CatalogueEntry& entry, const Contour& contour) {
    Contour result = contour;
    const NamedContour* defaults = &entry.contours.front();
    if (contour.kind == Kind::Named) {
        defaults = findContour(entry, contour.text);
        if (defaults == nullptr)
            throw InputError(entry.title + " has no contour named " + inQuotes(contour.text), {}, "contour");
        result.kind = defaults->kind;
        result.text = defaults->text;
    }
    if (trimmed(result.range).empty())
        result.range = defaults->range;
    if (trimmed(result.c).empty())
        result.c = defaults->defaultC;
    return result;
}

std::string labelOf(const CatalogueEntry& entry, const Contour& contour) {
    const NamedContour* named = contour.kind == Kind::Named ? findContour(entry, contour.text) : nullptr;
    std::string label = named != nullptr ? named->title : replaceAll(contour.text, "; ", " → ");
    if (!contour.c.empty())
        label += ", c = " + contour.c;
    if (contour.rounding > 0)
        label += ", rounded";
    return replaceAll(replaceAll(replaceAll(label, "pi", "π"), "inf", "∞"), "nu", "ν");
}

} // namespace trapeze
