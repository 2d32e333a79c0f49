// Precedence by recursive descent. Most of the care goes into implicit products, which are accepted wherever
// people agree on their meaning and refused, with both readings, wherever they do not.

#include "core/reading/parse.h"

#include "core/formula/compose.h"
#include "core/limits.h"
#include "core/reading/phrase.h"
#include "core/reading/read.h"
#include "core/text.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

namespace trapeze {
namespace {

using Is = Token::Kind;
using Kind = Expr::Kind;

Expr combine(Kind kind, const Expr& left, const Expr& right) {
    return {kind, "", {left, right}};
}

class Parser {
public:
    Parser(std::span<const Token> tokens, std::string_view text, const Grammar& grammar)
        : text_(text), grammar_(grammar), tokens_(tokens.begin(), tokens.end()) {
        const std::size_t end = tokens.empty() ? text.size() : tokens.back().span.end;
        tokens_.push_back({Is::End, "", {end, end}});
    }

    Expr formula() {
        take(Is::Lambda);
        if (at(Is::End))
            throw InputError("the formula is empty");
        Expr result = sum();
        if (!at(Is::End))
            refuseNext();
        return result;
    }

private:
    /// Counts how deeply the parser has called itself.
    class Level {
    public:
        explicit Level(Parser& parser) : depth_(++parser.depth_) {
            if (depth_ > limits::formulaDepth)
                throw InputError("the formula is nested more than " + std::to_string(limits::formulaDepth) +
                                     " deep",
                                 parser.next().span);
        }
        Level(const Level&) = delete;
        Level& operator=(const Level&) = delete;
        ~Level() { --depth_; }

    private:
        int& depth_;
    };

    const Token& next() const { return tokens_[position_]; }
    const Token& previous() const { return tokens_[position_ - 1]; }
    bool at(Is kind) const { return next().kind == kind; }
    bool followedBy(Is kind) const { return !at(Is::End) && tokens_[position_ + 1].kind == kind; }
    bool touchesPrevious() const { return previous().touches(next()); }
    bool atExponential() const { return next().is(Is::Name, "e") && followedBy(Is::Caret); }
    std::string typed(Span span) const { return inQuotes(text_.substr(span.begin, span.end - span.begin)); }
    Span since(const Token& first) const { return {first.span.begin, previous().span.end}; }

    bool take(Is kind) {
        if (!at(kind))
            return false;
        ++position_;
        return true;
    }

    bool atFactor() const {
        return at(Is::Number) || at(Is::Name) || at(Is::Function) || at(Is::Open) || at(Is::Stacked) ||
               (at(Is::Bar) && !insideBars_);
    }

    [[noreturn]] void refuseNext() const {
        if (at(Is::End))
            throw InputError("something is missing after " + typed(previous().span), previous().span);
        if (at(Is::Invalid))
            throw InputError(next().text, next().span);
        if (next().is(Is::Comma, ","))
            throw InputError("a comma has no meaning here; decimals are written with a point", next().span);
        throw InputError(typed(next().span) + " is not expected here", next().span);
    }

    [[noreturn]] void refuseAmbiguous(std::size_t begin, const Expr& one, const Expr& other) const {
        const Span span{begin, previous().span.end};
        throw InputError(typed(span) + " is ambiguous; write " + print(one) + " or " + print(other), span);
    }

    Expr sum() {
        Expr result = signedProduct();
        while (at(Is::Plus) || at(Is::Minus)) {
            const Kind kind = at(Is::Plus) ? Kind::Add : Kind::Subtract;
            ++position_;
            result = combine(kind, result, signedProduct());
        }
        return result;
    }

    bool takeSigns() {
        bool negative = false;
        while (at(Is::Plus) || at(Is::Minus))
            negative = negative != (tokens_[position_++].kind == Is::Minus);
        return negative;
    }

    Expr signedProduct() { return takeSigns() ? -product() : product(); }
    Expr signedPower() { return takeSigns() ? -power() : power(); }

    Expr product() {
        const std::size_t begin = next().span.begin;
        Expr result = power();
        for (;;) {
            if (take(Is::Times))
                result = result * signedPower();
            else if (take(Is::Slash))
                result = quotient(begin, result);
            else if (atFactor())
                result = result * implicitFactor();
            else
                return result;
        }
    }

    Expr implicitFactor() {
        const bool apart = previous().kind == Is::Close ||
                           (previous().kind != Is::Number && (followedBy(Is::Caret) || grammar_.isCode));
        if (at(Is::Number) && !apart)
            throw InputError("an operator is missing before " + typed(next().span), next().span);
        return power();
    }

    Expr quotient(std::size_t begin, const Expr& top) {
        const Expr bottom = signedPower();
        // "pi/2 tanh u" and "1/(2 pi) exp(t)" have one reading; "1/2 pi i" and "1/x log x" have two.
        const bool closed =
            bottom.kind() == Kind::Number || bottom == symbols::pi || previous().kind == Is::Close;
        const bool plain =
            !touchesPrevious() && (grammar_.isCode || (closed && (at(Is::Function) || atExponential())));
        if (!atFactor() || plain)
            return top / bottom;
        const Expr factor = implicitFactor();
        refuseAmbiguous(begin, top / bottom * factor, top / (bottom * factor));
    }

    Expr power() {
        const Level level(*this);
        const std::size_t begin = next().span.begin;
        Expr result = primary();
        if (take(Is::Bang)) {
            if (at(Is::Bang))
                throw InputError("Trapeze has no double factorial", next().span);
            result = Expr::call("factorial", result);
        }
        return take(Is::Caret) ? raise(begin, result) : result;
    }

    Expr raise(std::size_t begin, const Expr& base) {
        const Expr exponent = signedPower();
        if (previous().kind == Is::Close || !at(Is::Name) || !touchesPrevious() || atExponential())
            return pow(base, exponent);
        const Expr factor = power();
        refuseAmbiguous(begin, pow(base, exponent * factor), pow(base, exponent) * factor);
    }

    Expr primary() {
        if (take(Is::Number))
            return number();
        if (take(Is::Name))
            return name();
        if (take(Is::Function))
            return call();
        if (take(Is::Bar))
            return absoluteValue();
        if (take(Is::Stacked)) {
            const bool isFraction = previous().text == "frac";
            const Expr top = commandArgument();
            const Expr bottom = commandArgument();
            return isFraction ? top / bottom : Expr(Kind::Call, "binomial", {top, bottom});
        }
        const std::string opening = next().text;
        const Expr inner = bracketed(false).front();
        return opening == "⌊"   ? Expr::call("floor", inner)
               : opening == "⌈" ? Expr::call("ceil", inner)
                                : inner;
    }

    /// A group or, as in "\frac12", one character.
    Expr commandArgument() {
        const Level level(*this);
        if (!at(Is::Number) || next().text.size() == 1 ||
            next().text.find_first_of(".e") != std::string::npos)
            return primary();
        Token& digits = tokens_[position_];
        Expr first(Kind::Number, digits.text.substr(0, 1));
        digits.text.erase(0, 1);
        return first;
    }

    Expr number() const {
        const std::string& digits = previous().text;
        if (std::string_view text = digits; !takeNumber(text))
            throw InputError("a typed number must lie between 1e-308 and 1e308 in size", previous().span);
        return {Kind::Number, digits};
    }

    Expr name() const {
        const std::string& name = previous().text;
        if (grammar_.names == nullptr || name == "i" || name == "pi" || name == "e")
            return Expr::name(name);
        // These few have always been read in either case.
        const std::string lower = lowerCase(name);
        const bool folds = lower == "t" || lower == "u" || lower == "z" || lower == "c";
        for (const std::string& spelling : {name, folds ? lower : name}) {
            if (std::ranges::find(*grammar_.names, spelling) != grammar_.names->end())
                return Expr::name(spelling);
        }
        if (name == "inf")
            throw InputError("infinity cannot be used here", previous().span);
        throw InputError(typed(previous().span) + " has no value here", previous().span, "", name);
    }

    Expr absoluteValue() {
        const Span opening = previous().span;
        const bool outer = std::exchange(insideBars_, true);
        const Expr inner = sum();
        insideBars_ = outer;
        if (at(Is::Invalid))
            refuseNext();
        if (!take(Is::Bar))
            throw InputError("this “|” is never closed", opening);
        return Expr::call("abs", inner);
    }

    /// Also "{1 \over x}", and the '0.1' of "mpf('0.1')".
    Expr argument() {
        if (take(Is::Quoted)) {
            const Token quoted = previous();
            try {
                return parse(quoted.text, {"inf"});
            } catch (const InputError&) {
                throw InputError(typed(quoted.span) + " is not a number", quoted.span);
            }
        }
        const Expr top = sum();
        return take(Is::Over) ? top / sum() : top;
    }

    std::vector<Expr> bracketed(bool withCommas) {
        if (!take(Is::Open))
            refuseNext();
        const Token opening = previous();
        const bool outer = std::exchange(insideBars_, false);
        std::vector<Expr> parts = {argument()};
        while (withCommas && take(Is::Comma))
            parts.push_back(argument());
        insideBars_ = outer;
        if (at(Is::End))
            throw InputError("this “" + opening.text + "” is never closed", opening.span);
        if (!take(Is::Close))
            refuseNext();
        if (std::string_view("([{⌊⌈").find(opening.text) != std::string_view(")]}⌋⌉").find(previous().text))
            throw InputError("“" + previous().text + "” does not match “" + opening.text + "”",
                             previous().span);
        return parts;
    }

    struct Scripts {
        std::optional<Expr> below; ///< an order or a base
        std::optional<Expr> above;
    };

    Scripts scriptsOf(const Token& function) {
        Scripts scripts;
        while ((!scripts.below && take(Is::Underscore)) || (!scripts.above && take(Is::Caret))) {
            const Level level(*this);
            std::optional<Expr>& script = previous().kind == Is::Caret ? scripts.above : scripts.below;
            script = takeSigns() ? -primary() : primary();
        }
        if (scripts.above && scripts.above->kind() == Kind::Negate)
            throw InputError(
                "a negative power of a function may mean its inverse or its reciprocal; write the "
                "inverse by name, or 1/" +
                    function.text + "(…)",
                since(function));
        return scripts;
    }

    Expr call() {
        Token function = previous();
        Scripts scripts = scriptsOf(function);
        if (function.text == "hankel") {
            if (scripts.above != numeral(1) && scripts.above != numeral(2))
                throw InputError("a Hankel function is H^{(1)} or H^{(2)}, with its order below",
                                 since(function));
            function.text += std::exchange(scripts.above, std::nullopt)->text();
        }
        const bool square = next().is(Is::Open, "[");
        std::vector<Expr> arguments =
            at(Is::Open) && next().text.size() == 1 ? bracketed(true) : std::vector{bareArgument(function)};
        const bool isRoot = function.text == "sqrt" && square && next().is(Is::Open, "{");
        const bool hasBase = function.text == "log" && (scripts.below || (square && arguments.size() == 2));
        if (scripts.below)
            arguments.insert(arguments.begin(), *scripts.below);
        Expr result = isRoot                             ? pow(primary(), numeral(1) / arguments.front())
                      : hasBase && arguments.size() == 2 ? log(arguments.back()) / log(arguments.front())
                                                         : applied(function, arguments);
        return scripts.above ? pow(result, *scripts.above) : result;
    }

    Expr applied(const Token& function, std::vector<Expr> x) const {
        std::string name = function.text;
        if (name == "polygamma" && x.size() == 1)
            name = "digamma";
        if (name == "digamma" && x.size() == 2)
            name = "polygamma";
        if (name == "step" && x.size() == 2) // NumPy's value at 0, which no integral feels
            x.pop_back();
        if ((name == "min" || name == "max") && x.size() > 2)
            return std::accumulate(x.begin() + 1, x.end(), x.front(), [&name](const Expr& a, const Expr& b) {
                return Expr(Kind::Call, name, {a, b});
            });
        if (name == "log" && x.size() == 2)
            throw InputError("languages differ on which argument is the base; write log(x)/log(b)",
                             since(function));
        if (const std::size_t arity = arityOf(name); x.size() != arity)
            throw InputError(typed(function.span) + " takes " +
                                 (arity == 1 ? "one argument" : "two arguments") + " in Trapeze",
                             since(function));
        if (name == "pow")
            return pow(x[0], x[1]);
        if (name == "rational")
            return x[0] / x[1];
        if (name == "complex")
            return x[0] + x[1] * symbols::i;
        return name == "number" ? x[0] : Expr(Kind::Call, name, x);
    }

    /// No one means sin(x/x) by "sin x/x", or log(x/(1 + x)) by "log x/(1 + x)".
    bool divisorSharesAName(const Expr& argument) const {
        const Phrase rest = Phrase(tokens_, text_).from(position_ + 1);
        return std::ranges::any_of(rest.before(rest.firstLength()).tokens(), [&argument](const Token& token) {
            return token.kind == Is::Name && token.text != "i" && token.text != "pi" &&
                   argument.mentions(token.text);
        });
    }

    Expr bareArgument(const Token& function) {
        Expr argument = signedPower();
        if (function.text == "sqrt") { // a root sign covers one factor, unless the next one touches it
            if (at(Is::Name) && touchesPrevious())
                refuseLongerArgument(function, argument, Kind::Multiply);
            return argument;
        }
        const bool isBar = function.text == "conj" && function.marked; // which covers one letter
        while (at(Is::Name) && !atExponential() && !isBar)
            argument = argument * power();
        if (!followedBy(Is::Function) && at(Is::Slash) && !divisorSharesAName(argument) && take(Is::Slash))
            refuseLongerArgument(function, argument, Kind::Divide);
        if (argument.kind() == Kind::Number && !followedBy(Is::Function) && take(Is::Times))
            refuseLongerArgument(function, argument, Kind::Multiply);
        return argument;
    }

    [[noreturn]] void refuseLongerArgument(const Token& function, const Expr& argument, Kind operation) {
        const Expr rest = signedPower();
        refuseAmbiguous(function.span.begin, Expr::call(function.text, combine(operation, argument, rest)),
                        combine(operation, Expr::call(function.text, argument), rest));
    }

    std::string_view text_;
    const Grammar& grammar_;
    std::vector<Token> tokens_;
    std::size_t position_ = 0;
    int depth_ = 0;
    bool insideBars_ = false;
};

} // namespace

Expr parse(std::span<const Token> tokens, std::string_view text, const Grammar& grammar) {
    return Parser(tokens, text, grammar).formula();
}

} // namespace trapeze
