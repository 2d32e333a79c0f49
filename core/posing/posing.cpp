#include "core/posing/posing.h"

#include "core/formula/compose.h"
#include "core/formula/letters.h"
#include "core/posing/edits.h"
#include "core/reading/notation.h"
#include "core/scene/shapes.h"

#include <algorithm>

namespace trapeze {

namespace {

using Names = std::set<std::string>;

bool isClassic(const std::string& name) {
    return name == "t" || name == "nu" || name == "z" || name == "c";
}

/// "EXP(-Z COSH(T))" is in t and z, but the T of "exp(-t/T)" or "exp(-x/T)" is a name of its own.
Names withoutConstants(Names names, const Names& valued) {
    for (const char* constant : {"i", "e", "pi", "inf"})
        names.erase(constant);
    Names folded;
    for (const std::string& name : names)
        folded.insert(valued.contains(name) ? name : lowerCase(name));
    return folded.size() == names.size() && std::ranges::all_of(folded, isClassic) ? folded : names;
}

/// Those that could be the variable; the rule has decided if there is only one.
std::vector<std::string> candidatesAmong(const Names& names, const Names& valued) {
    std::vector<std::string> open;
    std::ranges::copy_if(names, std::back_inserter(open), [&valued](const std::string& name) {
        return !valued.contains(name) && name != "nu" && name != "c";
    });
    for (const char* usual : {"t", "x", "s", "theta", "z"}) {
        if (std::ranges::find(open, usual) != open.end())
            return {usual};
    }
    return open;
}

std::string variableOf(const WrittenIntegral& written, const Names& names, const Givens& givens) {
    if (written.variable && givens.variable && written.variable != givens.variable)
        throw InputError("this integral is over " + symbolOf(*written.variable) + ", not over " +
                         symbolOf(*givens.variable));
    if (written.variable || givens.variable)
        return written.variable ? *written.variable : *givens.variable;
    Names valued = givens.valued;
    for (const auto& [name, value] : written.values)
        valued.insert(name);
    const std::vector<std::string> open = candidatesAmong(names, valued);
    if (open.size() > 1)
        throw InputError("the variable could be " + symbolOf(open[0]) + " or " + symbolOf(open[1]) +
                         "; say which by ending with d" + symbolOf(open[0]) + " or d" + symbolOf(open[1]));
    // With no variable in it the integrand is a constant, and any name that is free will do.
    return !open.empty() ? open.front() : !valued.contains("t") ? "t" : "tau";
}

std::optional<Route> routeOf(const WrittenIntegral& written) {
    std::vector<std::string> points;
    for (const Expr& point : written.points)
        points.push_back(print(point));
    if (written.circle) {
        const std::string start = print(simplified(written.circle->centre + written.circle->radius));
        points = {start, print(arcFormula(written.circle->centre, false)), start};
    }
    if (points.size() == 2)
        return Limits{points.front(), points.back()};
    return points.empty() ? std::nullopt
                          : std::optional<Route>(Contour{Contour::Kind::Path, joined(points, "; ")});
}

/// In the factor and the route.
Names namesBeside(const WrittenIntegral& written) {
    Names names;
    written.factor.value_or(Expr()).addNamesTo(names);
    for (const Expr& point : written.points)
        point.addNamesTo(names);
    if (written.circle)
        (written.circle->centre + written.circle->radius).addNamesTo(names);
    return names;
}

/// The least whole number that no other parameter has, since a = b is often a special case.
void giveValue(Problem& problem, const std::string& name) {
    int value = 1;
    const auto isTaken = [&value](const auto& other) {
        return !isClassic(other.first) && other.second == std::to_string(value);
    };
    while (std::ranges::any_of(problem.parameters, isTaken))
        ++value;
    constexpr int highest = 4; // the end of a new slider
    if (name != "c")
        problem.parameters.emplace(name, std::to_string(value > highest ? 1 : value));
}

/// What the scene's own integral says about the names in the next one.
Posing readBeside(const Problem& problem, const std::string& text) {
    Givens inUse;
    for (const auto& [name, value] : problem.parameters) {
        if (!isClassic(name))
            inUse.valued.insert(name);
    }
    const auto attempt = [](const std::string& formula, const Givens& givens) -> std::optional<Posing> {
        try {
            return readPosing(formula, givens);
        } catch (const InputError&) {
            return std::nullopt;
        }
    };
    // A variable that was chosen against the rule stays for as long as it occurs.
    const std::optional<Posing> before = attempt(problem.integrand, {});
    const std::optional<Posing> kept = attempt(text, {problem.variable, inUse.valued});
    if ((!before || before->variable != problem.variable) && kept && !kept->isWhole() &&
        readIntegral(text, {problem.variable}).integrand.mentions(problem.variable))
        return *kept;
    const std::optional<Posing> fresh = attempt(text, {});
    return fresh ? *fresh : readPosing(text, inUse);
}

} // namespace

Posing readPosing(const std::string& text, const Givens& givens) {
    std::vector<std::string> declared(givens.valued.begin(), givens.valued.end());
    if (givens.variable)
        declared.push_back(*givens.variable);
    return inField("integrand", [&] {
        const WrittenIntegral written = readIntegral(text, declared);
        Names inside;
        written.integrand.addNamesTo(inside);
        const bool isNamed = written.variable || givens.variable;
        Names exact = givens.valued;
        if (isNamed)
            exact.insert(written.variable ? *written.variable : *givens.variable);
        inside = withoutConstants(inside, exact);
        Posing posing{.integrand = written.isBare && !written.variable ? text : print(written.integrand),
                      .variable = variableOf(written, inside, givens),
                      .factor = written.factor ? print(*written.factor) : "",
                      .route = routeOf(written),
                      .namesContour = written.namesContour,
                      .principalValue = written.principalValue};
        const Names beside = namesBeside(written);
        if (beside.contains(posing.variable) || written.values.contains(posing.variable))
            throw InputError(symbolOf(posing.variable) +
                             " is the variable of integration, so it has no value outside the integrand");
        for (const auto& [name, value] : written.values)
            posing.values[name] = print(value);
        inside.merge(withoutConstants(beside, beside));
        inside.erase(posing.variable);
        posing.parameters = {inside.begin(), inside.end()};
        return posing;
    });
}

void setParticulars(Scene& scene, const Posing& posing) {
    scene.problem.variable = posing.variable;
    if (posing.isWhole()) {
        scene.problem.factor = posing.factor;
        scene.problem.principalValue = posing.principalValue;
    }
    for (const auto& [name, value] : posing.values)
        setParameter(scene, Parameter{name}, value);
}

void pose(Scene& scene, const std::string& text) {
    Problem& problem = scene.problem;
    if (text == problem.integrand)
        return;
    const Posing posing = readBeside(problem, text);
    if (posing.isWhole()) {
        const bool hasContour = problem.integral.empty() && std::holds_alternative<Contour>(problem.route);
        if (!problem.integral.empty())
            scene.method.contour = {};
        problem = {.integrand = posing.integrand,
                   .route =
                       posing.route.value_or(hasContour ? problem.route : startingShapes().front().route),
                   .parameters = problem.parameters};
        setRoute(scene, problem.route);
    } else {
        retypeIntegrand(scene, posing.integrand);
    }
    setParticulars(scene, posing);
    for (const std::string& name : posing.parameters)
        giveValue(problem, name);
    // A c that only shapes a contour is 0 until it is moved, but one of the question needs a value.
    if (problem.integral.empty() && std::ranges::count(posing.parameters, "c") > 0)
        problem.parameters.emplace("c", "1");
}

std::vector<std::string> otherVariables(const ParsedProblem& problem) {
    std::vector<std::string> names;
    for (const auto& [name, value] : problem.parameters) {
        if (problem.integrand.mentions(name) && !problem.route.names.contains(name) &&
            !problem.factor.value_or(Expr()).mentions(name))
            names.push_back(name);
    }
    return names;
}

void chooseVariable(Scene& scene, const std::string& name) {
    Problem& problem = scene.problem;
    const std::string before = std::exchange(problem.variable, name);
    problem.parameters.emplace(before, "1");
    scene.method.contour = defaultContour(problem);
    scene.view.plane.reset();
    adoptNames(scene);
}

void adoptNames(Scene& scene) {
    const Names inFormulas = {"integrand", "factor", "from", "to", "contour", "path", "range"};
    Problem& problem = scene.problem;
    std::optional<ParsedScene> parsed;
    while (!parsed) {
        try {
            parsed = readScene(scene);
        } catch (const InputError& error) {
            const std::string& name = error.unknownName();
            if (name == problem.variable)
                throw InputError(symbolOf(name) + " is the variable of integration, so it has no value here",
                                 error.span(), error.field());
            if (name.empty() || !inFormulas.contains(error.field()) || problem.parameters.contains(name) ||
                name == "c")
                throw;
            giveValue(problem, name);
        }
    }
    const bool allRead = std::ranges::all_of(
        parsed->pins, [](const ParsedScene::Pin& pin) { return pin.contour.has_value(); });
    const auto isUnused = [&](const auto& entry) {
        return allRead && !Problem().parameters.contains(entry.first) &&
               parsed->slider(entry.first) == nullptr;
    };
    std::erase_if(problem.parameters, isUnused);
    std::erase_if(scene.view.ranges, isUnused);
}

} // namespace trapeze
