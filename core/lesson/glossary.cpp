#include "core/lesson/glossary.h"

#include "core/text.h"

#include <algorithm>

namespace trapeze {

const Glossary& basicGlossary() {
    static const Glossary glossary = {
        {"alias", "Alias: a wave that repeats once in each step, so that the mesh takes it for a constant."},
        {"arb",
         "Arb: a library that computes with guaranteed digits. It supplies the true value to compare with."},
        {"branch point",
         "Branch point: going once round it brings f back with another value, as 0 does for √t."},
        {"contour", "Contour: the route through the complex plane along which the integral is added up."},
        {"cut", "Cut: a line from a branch point, across which f jumps. A contour may not cross it."},
        {"euler–maclaurin", "Euler–Maclaurin: the formula for the rule's error from the slopes at the ends."},
        {"hill", "Hill: a region where |f| is huge. It is drawn light."},
        {"kink", "Kink: a corner of the contour, where one leg stops and the next starts."},
        {"leg", "Leg: one smooth piece of a contour. Each leg is a trapezoid sum of its own, with two ends."},
        {"mesh", "Mesh: the points at which the integrand is sampled. They are a step h apart in u."},
        {"phase", "Phase: the angle of a complex number. It is drawn as colour."},
        {"pole", "Pole: a point where f is infinite, as 1/t is at 0. It is drawn as a white dot."},
        {"res", "Res: the residue R, where f ≈ R/(t − p) near the pole p."},
        {"residue",
         "Residue: the number R in f ≈ R/(t − p) near a pole p. A loop round p has the integral 2πi R."},
        {"round-off", "Round-off: the error that comes from keeping only about 16 digits of each term."},
        {"saddle",
         "Saddle: a mountain pass of |f|, the lowest way from one valley to another. It is marked ×."},
        {"t", "t: the variable of the integral. It may be complex, and is then a point of the plane."},
        {"term", "Term: what one mesh point adds to the sum, h g(u), where g(u) = f(t(u)) t′(u)."},
        {"u",
         "u: the real number that says how far along the contour t(u) we are. The steps are equal in u."},
        {"valley",
         "Valley: a region where |f| is tiny. It is drawn dark. An endless contour must end in valleys."},
        {"winding", "Winding: how many times a loop goes round a point, counted anticlockwise."}};
    return glossary;
}

std::vector<TermUse> termsIn(const std::string& words, const Glossary& glossary) {
    // Not any sign that is no letter, or the t of a formula would count.
    const std::string text = " " + lowerCase(words) + " ";
    const auto isGap = [&text](std::size_t at) {
        return std::string_view(" \n,.;:?!").find(text[at]) != std::string_view::npos;
    };
    std::vector<TermUse> uses;
    for (const auto& [term, meaning] : glossary) {
        for (std::size_t at = text.find(term, 1); at != std::string::npos && at + term.size() < text.size();
             at = text.find(term, at + 1)) {
            const std::size_t end =
                at + term.size() + (term.size() > 1 && text[at + term.size()] == 's' ? 1 : 0);
            const bool isVerb = text.compare(end, 4, " off") == 0; // cut off
            if (isGap(at - 1) && isGap(end) && !isVerb) {
                uses.push_back({{at - 1, end - 1}, meaning});
                break;
            }
        }
    }
    std::ranges::sort(uses, {}, [](const TermUse& use) { return use.span.begin; });
    return uses;
}

} // namespace trapeze
