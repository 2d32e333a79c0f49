#include "core/reading/tokens.h"

#include "core/limits.h"
#include "core/reading/spellings.h"
#include "core/reading/words.h"
#include "core/text.h"

// Not the whole of pegtl.hpp, which brings windows.h and its macros.
#include <tao/pegtl/ascii.hpp>
#include <tao/pegtl/memory_input.hpp>
#include <tao/pegtl/parse.hpp>
#include <tao/pegtl/rules.hpp>
#include <tao/pegtl/utf8.hpp>

#include <algorithm>
#include <array>

namespace trapeze {
namespace {

using Is = Token::Kind;

namespace grammar {

using namespace tao::pegtl;

template <char32_t... Characters>
using Unicode = utf8::one<Characters...>;

/// A string literal as a template argument.
template <std::size_t size>
struct Literal {
    constexpr Literal(const char (&text)[size]) { std::copy_n(text, size, letters.begin()); } // NOLINT
    std::array<char, size> letters{};
};

template <Literal literal, std::size_t... k>
string<literal.letters[k]...> stringOf(std::index_sequence<k...>);

template <Literal... literals>
using AnyOf = sor<decltype(stringOf<literals>(std::make_index_sequence<literals.letters.size() - 1>()))...>;

template <Literal... names>
using Command = seq<one<'\\'>, sor<seq<AnyOf<names>, not_at<alpha>>...>>;

// No other control character is a blank or part of a heading, so none can reach a terminal or an SVG file.
struct Space
    : sor<one<' ', '\t', '\r', '\n'>, Unicode<0xA0, 0x2009, 0x200B, 0x202F, 0x2061, 0x2062, 0xFEFF>> {};
struct Font : Command<"mathrm", "operatorname", "text", "textrm", "mathit", "mathbf", "mathcal", "mathbb",
                      "mathsf", "mathop", "mbox", "rm"> {};
struct Layout
    : sor<Command<"left", "right", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "Bigl", "Bigr", "biggl",
                  "biggr", "Biggl", "Biggr", "displaystyle", "textstyle", "limits", "nolimits", "quad",
                  "qquad", "nonumber">,
          seq<Command<"begin", "end", "label", "tag">, one<'{'>, star<ranges<' ', 'z'>>, one<'}'>>,
          seq<one<'\\'>, one<',', ';', '!', ':', ' ', '(', ')', '[', ']', '\\'>>, one<'$', '~', '&'>> {};
/// "np." and "scipy.special.", ".evalf()", Julia's "sin.(x)" and Maxima's "%pi".
struct Code : sor<seq<alpha, plus<alpha>, sor<one<'.'>, two<':'>>, at<alpha>>,
                  seq<one<'.'>, plus<alpha>, one<'('>, star<digit>, one<')'>>, seq<one<'.'>, at<one<'('>>>,
                  seq<one<'%'>, at<alpha>>, seq<two<'/'>, star<Space>, one<'N'>, star<Space>, eof>> {};
struct Closing : seq<one<';', '.', ','>, star<sor<Space, Layout>>, eof> {};
struct Blank : sor<Space, Layout, Font, Code, Closing> {};

struct Names : star<sor<identifier_other, one<',', ' '>, utf8::range<U'Α', U'ω'>>> {};
/// "t =" and "f[t_] :=" say nothing that the field does not.
struct Heading : seq<star<Blank>, sor<identifier, Unicode<U'ν'>>, opt<one<'(', '['>, Names, one<')', ']'>>,
                     star<Blank>, opt<one<':'>>, one<'='>> {};
struct Lambda : sor<seq<AnyOf<"lambda ">, Names, one<':'>>, seq<AnyOf<"@(", "function(">, Names, one<')'>>> {
};
struct Principal
    : seq<sor<seq<opt<Font, one<'{'>>, AnyOf<"P.V.", "p.v.", "v.p.", "V.P.", "PV", "pv">, opt<one<'}'>>>,
              seq<Font, AnyOf<"{P}">>>,
          at<star<Blank>, sor<Unicode<U'∫', U'∮'>, Command<"int", "oint">>>> {};

struct MinusSign : sor<one<'-'>, Unicode<U'−', U'–', U'‐'>> {};
struct Point
    : seq<one<'.'>, not_at<one<'.', '/', '^'>>, sor<not_at<one<'*'>>, at<two<'*'>>, at<string<'*', '^'>>>> {};
struct Number : seq<sor<seq<plus<digit>, opt<Point, star<digit>>>, seq<one<'.'>, plus<digit>>>,
                    opt<sor<one<'e', 'E'>, string<'*', '^'>>, opt<sor<one<'+'>, MinusSign>>, plus<digit>>> {};
struct Word : sor<TAO_PEGTL_ISTRING("log10"), TAO_PEGTL_ISTRING("log1p"), TAO_PEGTL_ISTRING("log2"),
                  TAO_PEGTL_ISTRING("expm1"), plus<alpha>> {};
/// "\pi", "\[Pi]", "\mathrm{d}" and "{\rm d}".
struct Marked : sor<seq<string<'\\', '['>, alpha, plus<alpha>, one<']'>>,
                    seq<sor<seq<Font, star<Space>, one<'{'>>, seq<one<'{'>, Font>>, star<Space>, plus<alpha>,
                        star<Space>, one<'}'>>> {};
struct Escaped : seq<one<'\\'>, plus<alpha>> {};
struct Quoted : seq<one<'\'', '"'>, star<sor<alnum, one<'.', '-', '+', '_'>>>, one<'\'', '"'>> {};
struct Raised : plus<sor<Unicode<U'¹', U'²', U'³', U'ᐟ', U'⸍', U'ᶻ', U'ᶜ', U'ᶿ'>, utf8::range<U'⁰', U'ⁿ'>,
                         utf8::range<U'ʰ', U'ˣ'>, utf8::range<U'ᴬ', U'ᵡ'>>> {};
struct Lowered : plus<sor<utf8::range<U'₀', U'ₜ'>, Unicode<U'ᵥ'>>> {};
struct Symbol
    : sor<AnyOf<"**", ".*", "./", ".^", "//", "->", ":=", "...", "..", "\\{", "\\}">, utf8::any, any> {};

struct Text
    : seq<star<Heading>,
          star<sor<Principal, Marked, Lambda, Blank, Number, Escaped, Word, Quoted, Raised, Lowered, Symbol>>,
          eof> {};

} // namespace grammar

using Tokens = std::vector<Token>;

Tokens scanned(std::string_view text);

/// Adds the tokens of `text`, which stands for what was typed at `span`.
void addInstead(const std::string& text, Span span, Tokens& tokens) {
    for (Token token : scanned(text)) {
        token.span = span;
        tokens.push_back(token);
    }
}

void addLetters(const std::string& text, Span span, Tokens& tokens) {
    tokens.push_back({Is::Word, text, span});
}

void addMarked(const std::string& text, Span span, Tokens& tokens) {
    const std::size_t end = text.find_last_not_of("]} \t\r\n") + 1;
    const std::size_t begin = text.find_last_of("\\[{ \t\r\n", end - 1) + 1;
    const std::string word = text.substr(begin, end - begin);
    const bool isCommand = text[begin - 1] == '\\' || text[begin - 1] == '[';
    const auto command = commandSpellings().find(word);
    if (isCommand && command != commandSpellings().end())
        tokens.push_back({command->second.kind, command->second.text, span, true});
    else if (!isCommand || word.size() == 1 || isKnownWord(word))
        tokens.push_back({Is::Word, word, span, true});
    else
        tokens.push_back({Is::Invalid, "Trapeze does not know the command " + inQuotes(text), span});
}

void addLambda(const std::string& text, Span span, Tokens& tokens) {
    const std::size_t begin = text.find_first_of(" (") + 1;
    tokens.push_back({Is::Lambda, text.substr(begin, text.size() - 1 - begin), span});
}

void addPrincipal(const std::string& /*text*/, Span span, Tokens& tokens) {
    tokens.push_back({Is::Principal, "", span});
}

void addNumber(std::string text, Span span, Tokens& tokens) {
    for (const auto& [from, to] : {std::pair("*^", "e"), {"E", "e"}, {"−", "-"}, {"–", "-"}, {"‐", "-"}})
        text = replaceAll(text, from, to);
    tokens.push_back({Is::Number, text, span});
}

void addQuoted(const std::string& text, Span span, Tokens& tokens) {
    tokens.push_back({Is::Quoted, text.substr(1, text.size() - 2), span});
}

/// "⁻ˣ²" is ^(-x^2), and the "₋" of "∫₋∞" only a sign.
template <char mark>
void addScript(const std::string& text, Span span, Tokens& tokens) {
    std::string plain;
    for (const char letter : onBaseline(text)) {
        const bool afterName = !plain.empty() && (plain.back() >= 'a' || plain.back() == ')');
        plain += letter >= '0' && letter <= '9' && afterName ? std::string{'^', letter} : std::string{letter};
    }
    if (plain.empty())
        return tokens.push_back({Is::Invalid, inQuotes(text) + " has no meaning in a formula", span});
    addInstead(plain == "-" || plain == "+" ? mark + plain : mark + ("{" + plain + "}"), span, tokens);
}

void addSymbol(const std::string& text, Span span, Tokens& tokens) {
    const auto found = symbolSpellings().find(text);
    if (found != symbolSpellings().end())
        return tokens.push_back({found->second.kind, found->second.text, span, true});
    const bool printable = text.size() > 1 || (text[0] > ' ' && text[0] <= '~');
    tokens.push_back({Is::Invalid,
                      (printable ? "“" + text + "”" : "this character") + " has no meaning in a formula",
                      span});
}

template <auto add>
struct Calling {
    template <class Input>
    static void apply(const Input& input, Tokens& tokens) {
        const std::size_t begin = input.position().byte;
        add(input.string(), {begin, begin + input.size()}, tokens);
    }
};

// clang-format off
template <class Rule> struct Action : tao::pegtl::nothing<Rule> {};
template <> struct Action<grammar::Number> : Calling<addNumber> {};
template <> struct Action<grammar::Word> : Calling<addLetters> {};
template <> struct Action<grammar::Marked> : Calling<addMarked> {};
template <> struct Action<grammar::Escaped> : Calling<addMarked> {};
template <> struct Action<grammar::Lambda> : Calling<addLambda> {};
template <> struct Action<grammar::Principal> : Calling<addPrincipal> {};
template <> struct Action<grammar::Quoted> : Calling<addQuoted> {};
template <> struct Action<grammar::Raised> : Calling<addScript<'^'>> {};
template <> struct Action<grammar::Lowered> : Calling<addScript<'_'>> {};
template <> struct Action<grammar::Symbol> : Calling<addSymbol> {};
// clang-format on

Tokens scanned(std::string_view text) {
    Tokens tokens;
    tao::pegtl::memory_input input(text.data(), text.size(), "formula");
    tao::pegtl::parse<grammar::Text, Action>(input, tokens);
    return tokens;
}

} // namespace

std::vector<Token> tokenize(std::string_view text, const std::vector<std::string>& declared) {
    if (text.size() > limits::formulaBytes)
        throw InputError("a formula may have at most " + std::to_string(limits::formulaBytes) +
                         " characters");
    Tokens tokens = scanned(text);
    tokens.push_back({Is::End, "", {text.size(), text.size()}});
    return withWordsResolved(std::move(tokens), text, declared);
}

std::size_t columnAt(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const auto startsCharacter = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    };
    return 1 + static_cast<std::size_t>(std::count_if(before.begin(), before.end(), startsCharacter));
}

} // namespace trapeze
