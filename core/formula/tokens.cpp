#include "core/formula/tokens.h"

#include "core/formula/functions.h"
#include "core/text.h"

#include <tao/pegtl.hpp>

#include <algorithm>
#include <map>
#include <optional>

namespace trapeze {
namespace {

using Is = Token::Kind;

namespace grammar {
using namespace tao::pegtl;

template <char32_t... Characters>
using Unicode = utf8::one<Characters...>;

// No other control character is a blank or part of a heading, so none can reach a terminal or an SVG file.
struct Blank : sor<one<' ', '\t', '\r', '\n'>, Unicode<0xA0, 0x2009, 0x200B, 0x202F, 0x2061, 0x2062, 0xFEFF>,
                   one<'$'>, seq<one<'\\'>, one<',', ';', '!', ':', ' '>>, TAO_PEGTL_STRING("\\left"),
                   TAO_PEGTL_STRING("\\right"), seq<one<';'>, star<one<' ', '\t', '\r', '\n'>>, eof>> {};
struct Module : seq<sor<TAO_PEGTL_STRING("numpy"), TAO_PEGTL_STRING("np"), TAO_PEGTL_STRING("math"),
                        TAO_PEGTL_STRING("cmath"), TAO_PEGTL_STRING("mpmath"), TAO_PEGTL_STRING("mp"),
                        TAO_PEGTL_STRING("sympy"), TAO_PEGTL_STRING("sp")>,
                    one<'.'>> {};

// "t =", "f[t_] :=", "lambda u:" and "@(u)" say nothing that the field does not.
struct Names : star<sor<identifier_other, one<',', ' '>, Unicode<U'ν'>>> {};
struct Arguments : seq<one<'(', '['>, Names, one<')', ']'>> {};
struct Heading
    : seq<star<Blank>,
          sor<seq<sor<identifier, Unicode<U'ν'>>, opt<Arguments>, star<Blank>, opt<one<':'>>, one<'='>>,
              seq<TAO_PEGTL_STRING("lambda "), Names, one<':'>>, seq<one<'@'>, Arguments>>> {};

struct MinusSign : sor<one<'-'>, Unicode<U'−', U'–', U'‐'>> {};
struct Number : seq<sor<seq<plus<digit>, opt<one<'.'>, star<digit>>>, seq<one<'.'>, plus<digit>>>,
                    opt<sor<one<'e', 'E'>, string<'*', '^'>>, opt<sor<one<'+'>, MinusSign>>, plus<digit>>> {};
struct Word : sor<TAO_PEGTL_ISTRING("log10"), TAO_PEGTL_ISTRING("log1p"), TAO_PEGTL_ISTRING("log2"),
                  TAO_PEGTL_ISTRING("expm1"), plus<alpha>> {};
struct Escaped : sor<seq<string<'\\', '['>, Word, one<']'>>, seq<one<'\\'>, Word>> {};
struct Raised : plus<Unicode<U'⁻', U'⁰', U'¹', U'²', U'³', U'⁴', U'⁵', U'⁶', U'⁷', U'⁸', U'⁹'>> {};
struct Symbol : sor<string<'*', '*'>, seq<one<'.'>, one<'*', '/', '^'>>, utf8::any, any> {};

struct Formula : seq<star<Heading>, star<sor<Blank, Module, Number, Escaped, Word, Raised, Symbol>>, eof> {};
} // namespace grammar

using Spellings = std::map<std::string, std::pair<Is, std::string>, std::less<>>;

const Spellings& symbols() {
    static const Spellings table = [] {
        Spellings result;
        const auto add = [&](Is kind, const char* text, std::initializer_list<const char*> spellings) {
            for (const char* spelling : spellings)
                result[spelling] = {kind, text};
        };
        add(Is::Plus, "+", {"+"});
        add(Is::Minus, "-", {"-", "−", "–", "‐"});
        add(Is::Times, "*", {"*", ".*", "·", "⋅", "×", "∗"});
        add(Is::Slash, "/", {"/", "./", "÷", "∕", "⁄"});
        add(Is::Caret, "^", {"^", "**", ".^"});
        add(Is::Bar, "|", {"|"});
        add(Is::Comma, ",", {","});
        for (const char* bracket : {"(", "[", "{"})
            add(Is::Open, bracket, {bracket});
        for (const char* bracket : {")", "]", "}"})
            add(Is::Close, bracket, {bracket});
        add(Is::Name, "pi", {"π", "Π", "𝜋"});
        add(Is::Name, "nu", {"ν", "𝜈"});
        add(Is::Name, "inf", {"∞"});
        add(Is::Name, "i", {"ⅈ", "𝑖"});
        add(Is::Name, "e", {"ⅇ", "ℯ"});
        add(Is::Function, "sqrt", {"√"});
        return result;
    }();
    return table;
}

const Spellings& words() {
    static const Spellings table = [] {
        Spellings result = {{"j", {Is::Name, "i"}},         {"infinity", {Is::Name, "inf"}},
                            {"infty", {Is::Name, "inf"}},   {"cdot", {Is::Times, "*"}},
                            {"times", {Is::Times, "*"}},    {"frac", {Is::Fraction, ""}},
                            {"pow", {Is::Function, "pow"}}, {"power", {Is::Function, "pow"}}};
        for (const char* name : {"u", "t", "nu", "z", "c", "i", "pi", "e", "inf"})
            result[name] = {Is::Name, name};
        for (const auto& [spelling, name] : functionSpellings())
            result[spelling] = {Is::Function, name};
        return result;
    }();
    return table;
}

/// Appends the known names that `word` consists of, longest first, or returns false.
bool splitWord(std::string_view word, std::size_t offset, std::vector<Token>& tokens) {
    // Working from the end keeps a hostile run of letters from costing exponential time.
    constexpr std::size_t longestName = 8;
    std::vector<std::size_t> nameLength(word.size(), 0);
    for (std::size_t at = word.size(); at-- > 0;) {
        for (std::size_t length = 1; length <= std::min(longestName, word.size() - at); ++length) {
            const bool restSplits = at + length == word.size() || nameLength[at + length] > 0;
            if (restSplits && words().contains(word.substr(at, length)))
                nameLength[at] = length;
        }
    }
    if (nameLength.front() == 0)
        return false;
    for (std::size_t at = 0; at < word.size(); at += nameLength[at]) {
        const auto& [kind, text] = words().find(word.substr(at, nameLength[at]))->second;
        tokens.push_back({kind, text, {offset + at, offset + at + nameLength[at]}});
    }
    return true;
}

void addWord(const std::string& typed, Span span, std::vector<Token>& tokens) {
    const std::string word = lowerCase(typed);
    if (word == "sinc") // would otherwise be read as sin c
        throw InputError("sinc has two meanings in use; write sin(x)/x or sin(pi x)/(pi x)", span);
    if (!splitWord(word, span.begin, tokens))
        throw InputError(inQuotes(typed) + " is not a known name or function" +
                             (word == "v" ? "; the order is written nu or ν" : ""),
                         span);
}

void addNumber(std::string text, Span span, std::vector<Token>& tokens) {
    for (const auto& [from, to] : {std::pair("*^", "e"), {"E", "e"}, {"−", "-"}, {"–", "-"}, {"‐", "-"}})
        text = replaceAll(text, from, to);
    tokens.push_back({Is::Number, text, span});
}

void addRaised(std::string text, Span span, std::vector<Token>& tokens) {
    char digit = '0';
    for (const char* raised : {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"})
        text = replaceAll(text, raised, std::string(1, digit++));
    for (Token token : tokenize("^(" + replaceAll(text, "⁻", "-") + ")")) {
        token.span = span;
        tokens.push_back(token);
    }
    tokens.pop_back();
}

void addSymbol(const std::string& text, Span span, std::vector<Token>& tokens) {
    if (text == "½")
        return addNumber("0.5", span, tokens);
    const auto found = symbols().find(text);
    if (found != symbols().end())
        return tokens.push_back({found->second.first, found->second.second, span});
    const bool printable = text.size() > 1 || (text[0] > ' ' && text[0] <= '~');
    throw InputError((printable ? "“" + text + "”" : "this character") + " has no meaning in a formula",
                     span);
}

template <auto add>
struct Calling {
    template <class Input>
    static void apply(const Input& input, std::vector<Token>& tokens) {
        const std::size_t begin = input.position().byte;
        add(input.string(), {begin, begin + input.size()}, tokens);
    }
};

// clang-format off
template <class Rule> struct Action : tao::pegtl::nothing<Rule> {};
template <> struct Action<grammar::Number> : Calling<addNumber> {};
template <> struct Action<grammar::Word> : Calling<addWord> {};
template <> struct Action<grammar::Raised> : Calling<addRaised> {};
template <> struct Action<grammar::Symbol> : Calling<addSymbol> {};
// clang-format on

} // namespace

std::vector<Token> tokenize(std::string_view text) {
    std::vector<Token> tokens;
    tao::pegtl::memory_input input(text.data(), text.size(), "formula");
    tao::pegtl::parse<grammar::Formula, Action>(input, tokens);
    tokens.push_back({Is::End, "", {text.size(), text.size()}});
    return tokens;
}

std::size_t columnAt(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    const auto startsCharacter = [](char byte) {
        return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
    };
    return 1 + static_cast<std::size_t>(std::count_if(before.begin(), before.end(), startsCharacter));
}

} // namespace trapeze
