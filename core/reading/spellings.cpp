#include "core/reading/spellings.h"

#include "core/formula/functions.h"
#include "core/formula/letters.h"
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

} // namespace trapeze
