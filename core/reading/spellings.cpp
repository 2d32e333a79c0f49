#include "core/reading/spellings.h"

#include "core/formula/functions.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

struct SpellingRow {
    Token::Kind kind;
    const char* text; ///< null where each spelling stands for itself
    const char* spellings;
};

Spellings tableOf(std::initializer_list<SpellingRow> rows) {
    Spellings table;
    for (const SpellingRow& row : rows) {
        for (const TextPart& spelling : split(row.spellings, {" "}))
            table[spelling.text] = {row.kind, row.text != nullptr ? row.text : spelling.text};
    }
    return table;
}

using Pairs = std::map<std::string, std::string, std::less<>>;

/// From "key value key value …".
Pairs pairsOf(std::string_view list) {
    const std::vector<TextPart> words = split(list, {" "});
    Pairs pairs;
    for (std::size_t k = 0; k + 1 < words.size(); k += 2)
        pairs[words[k].text] = words[k + 1].text;
    return pairs;
}

const Pairs& greekLetters() {
    static const Pairs letters =
        pairsOf("alpha α beta β gamma γ delta δ epsilon ε zeta ζ eta η theta θ kappa κ lambda λ mu μ nu ν "
                "xi ξ pi π rho ρ sigma σ tau τ phi φ chi χ psi ψ omega ω hbar ħ ell ℓ "
                "Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Sigma Σ Phi Φ Psi Ψ Omega Ω");
    return letters;
}

const Pairs& loweredCharacters() {
    static const Pairs characters = pairsOf("₀ 0 ₁ 1 ₂ 2 ₃ 3 ₄ 4 ₅ 5 ₆ 6 ₇ 7 ₈ 8 ₉ 9 ₊ + ₋ - ₍ ( ₎ ) "
                                            "ₐ a ₖ k ₘ m ₙ n ₚ p ₛ s ₜ t ₓ x ᵥ ν");
    return characters;
}

const Pairs& raisedCharacters() {
    static const Pairs characters =
        pairsOf("⁰ 0 ¹ 1 ² 2 ³ 3 ⁴ 4 ⁵ 5 ⁶ 6 ⁷ 7 ⁸ 8 ⁹ 9 ⁺ + ⁻ - ⁽ ( ⁾ ) ᐟ / ⸍ / ᵃ a ᵇ b ᶜ c ᵉ e ⁱ i ᵏ k "
                "ᵐ m ⁿ n ᵖ p ʳ r ˢ s ᵗ t ᵘ u ʷ w ˣ x ʸ y ᶻ z ᵅ α ᵝ β ᵞ γ ᶿ θ ᵠ φ");
    return characters;
}

} // namespace

const Spellings& symbolSpellings() {
    using enum Token::Kind;
    static const Spellings table = [] {
        Spellings all = tableOf({{Plus, "+", "+"},
                                 {Minus, "-", "- − – ‐"},
                                 {Times, "*", "* .* · ⋅ × ∗ ∙"},
                                 {Slash, "/", "/ ./ // ÷ ∕ ⁄"},
                                 {Caret, "^", "^ ** .^"},
                                 {Underscore, "_", "_"},
                                 {Bang, "!", "!"},
                                 {Bar, "|", "| ∣"},
                                 {Comma, nullptr, ", ;"},
                                 {Open, nullptr, "( [ { ⌊ ⌈"},
                                 {Close, nullptr, ") ] } ⌋ ⌉"},
                                 {Open, "{", "\\{"},
                                 {Close, "}", "\\}"},
                                 {Number, "0.5", "½"},
                                 {Number, "0.25", "¼"},
                                 {Number, "0.75", "¾"},
                                 {Name, "pi", "Π 𝜋"},
                                 {Name, "inf", "∞"},
                                 {Name, "i", "ⅈ 𝑖"},
                                 {Name, "e", "ⅇ ℯ 𝑒"},
                                 {Word, "R", "ℝ"},
                                 {Word, "d", "ⅆ 𝑑"},
                                 {Word, "x", "𝑥"},
                                 {Word, "t", "𝑡"},
                                 {Word, "z", "𝑧"},
                                 {Word, "nu", "𝜈"},
                                 {Word, "mu", "µ"},
                                 {Word, "phi", "ϕ"},
                                 {Word, "theta", "ϑ 𝜃"},
                                 {Word, "epsilon", "ϵ"},
                                 {Word, "hbar", "ℏ"},
                                 {Function, "sqrt", "√"},
                                 {Function, "cbrt", "∛"},
                                 {Function, "re", "ℜ"},
                                 {Function, "im", "ℑ"},
                                 {IntegralSign, "open", "∫"},
                                 {IntegralSign, "closed", "∮ ∳"},
                                 {IntegralSign, "principal", "⨍"},
                                 {IntegralSign, "multiple", "∬ ∭ ∯"},
                                 {Equals, "=", "= ≈ :="},
                                 {Arrow, "->", "-> → ↦"},
                                 {Dots, "..", ".. ... …"},
                                 {Inequality, nullptr, "< > ≤ ≥ ≠ ∈"}});
        for (const auto& [name, letter] : greekLetters())
            all[letter] = {Word, name};
        return all;
    }();
    return table;
}

const Spellings& commandSpellings() {
    using enum Token::Kind;
    static const Spellings table = tableOf({{IntegralSign, "open", "int intop Integral"},
                                            {IntegralSign, "closed", "oint ointctrclockwise"},
                                            {IntegralSign, "principal", "fint dashint pvint"},
                                            {IntegralSign, "multiple", "iint iiint oiint"},
                                            {Word, "d", "dd diff ud DifferentialD"},
                                            {Word, "R", "Reals"},
                                            {Word, "phi", "varphi"},
                                            {Word, "theta", "vartheta"},
                                            {Word, "epsilon", "varepsilon"},
                                            {Name, "e", "ExponentialE"},
                                            {Name, "i", "ImaginaryI imath"},
                                            {Function, "conj", "bar overline"},
                                            {Stacked, "binomial", "binom dbinom tbinom"},
                                            {Over, "over", "over"},
                                            {Slash, "/", "div"},
                                            {Bar, "|", "vert lvert rvert mid"},
                                            {Open, "⌊", "lfloor"},
                                            {Close, "⌋", "rfloor"},
                                            {Open, "⌈", "lceil"},
                                            {Close, "⌉", "rceil"},
                                            {Equals, "=", "approx equiv"},
                                            {Arrow, "->", "to rightarrow mapsto"},
                                            {Inequality, nullptr, "le ge leq geq lt gt ne neq in"}});
    return table;
}

const Spellings& wordSpellings() {
    using enum Token::Kind;
    static const Spellings table = [] {
        Spellings all = tableOf(
            {{Name, "inf", "inf infinity infty oo"},
             {Times, "*", "cdot times"},
             {Stacked, "frac", "frac dfrac tfrac cfrac"},
             {Keyword, nullptr, "from to of for between and over with where the round unit circle real line"},
             {Keyword, "round", "around"},
             {IntegralWord, nullptr,
              "integral integrate nintegrate int quad quadgk quadgl quadts quadl quadcc quadosc vpaintegral "
              "numerical_integral"},
             {IntegralSign, "multiple", "dblquad tplquad nquad integral2 integral3 quad2d hcubature"},
             {Function, "pow", "pow power"},
             {Function, "log", "ln"},
             {Function, "sin", "sine"},
             {Function, "cos", "cosine"},
             {Function, "csc", "cosec"},
             {Function, "csch", "cosech"},
             {Function, "asinh", "arsinh"},
             {Function, "acosh", "arcosh"},
             {Function, "atanh", "artanh"},
             {Function, "acoth", "arcoth"},
             {Function, "abs", "fabs"},
             {Function, "sign", "sgn signum"},
             {Function, "re", "real"},
             {Function, "im", "imag"},
             {Function, "conj", "conjugate"},
             {Function, "ceil", "ceiling"},
             {Function, "step", "heaviside heavisidetheta unitstep"},
             {Function, "loggamma", "lgamma gammaln lngamma"},
             {Function, "faddeeva", "wofz"}});
        for (const auto& [name, arity] : functionArities()) {
            if (!bracketSpellings().contains(name))
                all[name] = {Function, name};
            if (name.starts_with('a') && functionArities().contains(name.substr(1)))
                all["arc" + name.substr(1)] = {Function, name};
        }
        return all;
    }();
    return table;
}

const Spellings& bracketSpellings() {
    using enum Token::Kind;
    static const Spellings table = tableOf({{Function, "gamma", "gamma Gamma GAMMA"},
                                            {Function, "beta", "beta Beta B"},
                                            {Function, "zeta", "zeta Zeta"},
                                            {Function, "digamma", "psi Psi"},
                                            {Function, "step", "Theta"},
                                            {Function, "airyai", "Ai"},
                                            {Function, "airybi", "Bi"},
                                            {Function, "besselj", "J jv jn"},
                                            {Function, "bessely", "Y yv yn"},
                                            {Function, "besseli", "I iv"},
                                            {Function, "besselk", "K kv kn"},
                                            {Function, "hankel1", "H1 HankelH1 hankelh1"},
                                            {Function, "hankel2", "H2 HankelH2 hankelh2"},
                                            {Function, "min", "min Min minimum fmin"},
                                            {Function, "max", "max Max maximum fmax"},
                                            {Function, "binomial", "binom comb nchoosek choose"},
                                            {Function, "tan", "tg"},
                                            {Function, "cot", "ctg cotan"},
                                            {Function, "atan", "arctg"},
                                            {Function, "log10", "lg"},
                                            {Function, "arg", "angle phase"},
                                            {Function, "abs", "absolute"},
                                            {Function, "rational", "Rational Fraction mpq"},
                                            {Function, "complex", "complex Complex mpc"},
                                            {Function, "number", "mpf float Float Integer S sym double"}});
    return table;
}

std::string greekName(std::string_view word) {
    return greekLetters().contains(word)              ? std::string(word)
           : greekLetters().contains(lowerCase(word)) ? lowerCase(word)
                                                      : "";
}

std::string onBaseline(std::string_view script) {
    std::string plain(script);
    for (const Pairs* table : {&raisedCharacters(), &loweredCharacters()}) {
        for (const auto& [shifted, character] : *table)
            plain = replaceAll(plain, shifted, character);
    }
    return plain == script ? "" : plain;
}

std::string symbolOf(const std::string& name) {
    if (name == "inf")
        return "∞";
    const std::size_t mark = std::min(name.find('_'), name.size());
    const auto letter = greekLetters().find(std::string_view(name).substr(0, mark));
    std::string subscript = name.substr(mark);
    if (subscript.size() > 1 && subscript.find_first_not_of("0123456789", 1) == std::string::npos) {
        subscript.erase(0, 1);
        for (const auto& [lowered, character] : loweredCharacters())
            subscript = replaceAll(subscript, character, lowered);
    }
    return (letter == greekLetters().end() ? name.substr(0, mark) : letter->second) + subscript;
}

} // namespace trapeze
