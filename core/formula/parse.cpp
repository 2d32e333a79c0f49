// Precedence by recursive descent. Most of the care goes into implicit products, which are accepted wherever
// people agree on their meaning and refused, with both readings, wherever they do not.

#include "core/formula/expr.h"
#include "core/formula/tokens.h"
#include "core/limits.h"
#include "core/text.h"

#include <algorithm>
#include <charconv>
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
    Parser(std::string_view text, const std::vector<std::string>& variables)
        : text_(text), variables_(variables), tokens_(tokenize(text)) {}

    Expr formula() {
        if (at(Is::End))
            throw InputError("the formula is empty");
        Expr result = sum();
        if (!at(Is::End))
            refuseNext();
        return result;
    }

private:
    const Token& next() const { return tokens_[position_]; }
    const Token& previous() const { return tokens_[position_ - 1]; }
    bool at(Is kind) const { return next().kind == kind; }
    bool followedBy(Is kind) const { return !at(Is::End) && tokens_[position_ + 1].kind == kind; }
    bool touchesPrevious() const { return next().span.begin == previous().span.end; }
    bool atExponential() const { return at(Is::Name) && next().text == "e" && followedBy(Is::Caret); }
    std::string typed(Span span) const { return inQuotes(text_.substr(span.begin, span.end - span.begin)); }

    bool take(Is kind) {
        if (!at(kind))
            return false;
        ++position_;
        return true;
    }

    bool atFactor() const {
        return at(Is::Number) || at(Is::Name) || at(Is::Function) || at(Is::Open) || at(Is::Fraction) ||
               (at(Is::Bar) && !insideBars_);
    }

    [[noreturn]] void refuseNext() const {
        if (at(Is::End))
            throw InputError("something is missing after " + typed(previous().span), previous().span);
        if (at(Is::Comma))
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

    Expr signedProduct() { return takeSigns() ? Expr(Kind::Negate, "", {product()}) : product(); }
    Expr signedPower() { return takeSigns() ? Expr(Kind::Negate, "", {power()}) : power(); }

    Expr product() {
        const std::size_t begin = next().span.begin;
        Expr result = power();
        for (;;) {
            if (take(Is::Times))
                result = combine(Kind::Multiply, result, signedPower());
            else if (take(Is::Slash))
                result = quotient(begin, result);
            else if (atFactor())
                result = combine(Kind::Multiply, result, implicitFactor());
            else
                return result;
        }
    }

    Expr implicitFactor() {
        if (at(Is::Number) && (previous().kind != Is::Close || !touchesPrevious()))
            throw InputError("an operator is missing before " + typed(next().span), next().span);
        return power();
    }

    Expr quotient(std::size_t begin, const Expr& top) {
        const Expr bottom = signedPower();
        Expr result = combine(Kind::Divide, top, bottom);
        // "pi/2 tanh u" has one reading; "1/2 pi i" has two.
        const bool fractionBeforeFunction =
            bottom.kind() == Kind::Number && (at(Is::Function) || atExponential()) && !touchesPrevious();
        if (!atFactor() || fractionBeforeFunction)
            return result;
        const Expr factor = implicitFactor();
        refuseAmbiguous(begin, combine(Kind::Multiply, result, factor),
                        combine(Kind::Divide, top, combine(Kind::Multiply, bottom, factor)));
    }

    Expr power() {
        if (++depth_ > limits::formulaDepth)
            throw InputError("the formula is nested more than " + std::to_string(limits::formulaDepth) +
                                 " deep",
                             next().span);
        const std::size_t begin = next().span.begin;
        Expr result = primary();
        if (take(Is::Caret))
            result = raise(begin, result);
        --depth_;
        return result;
    }

    Expr raise(std::size_t begin, const Expr& base) {
        const Expr exponent = signedPower();
        Expr result = combine(Kind::Power, base, exponent);
        if (previous().kind == Is::Close || !at(Is::Name) || !touchesPrevious() || atExponential())
            return result;
        const Expr factor = power();
        refuseAmbiguous(begin, combine(Kind::Power, base, combine(Kind::Multiply, exponent, factor)),
                        combine(Kind::Multiply, result, factor));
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
        if (take(Is::Fraction)) {
            const Expr top = bracketed(1).front();
            return combine(Kind::Divide, top, bracketed(1).front());
        }
        return bracketed(1).front();
    }

    Expr number() const {
        const std::string& digits = previous().text;
        double value = 0;
        if (std::from_chars(digits.data(), digits.data() + digits.size(), value).ec != std::errc())
            throw InputError("a typed number must lie between 1e-308 and 1e308 in size", previous().span);
        return {Kind::Number, digits};
    }

    Expr name() const {
        const std::string& name = previous().text;
        if (name == "i" || name == "pi" || name == "e" ||
            std::find(variables_.begin(), variables_.end(), name) != variables_.end())
            return Expr::name(name);
        std::string allowed;
        for (const std::string& variable : variables_)
            allowed += variable + ", ";
        throw InputError(typed(previous().span) + " cannot be used here, only numbers, " + allowed +
                             "i, pi and e",
                         previous().span);
    }

    Expr absoluteValue() {
        const Span opening = previous().span;
        const bool outer = std::exchange(insideBars_, true);
        const Expr inner = sum();
        insideBars_ = outer;
        if (!take(Is::Bar))
            throw InputError("this “|” is never closed", opening);
        return Expr::call("abs", inner);
    }

    std::vector<Expr> bracketed(std::size_t count) {
        if (!take(Is::Open))
            refuseNext();
        const Token opening = previous();
        const bool outer = std::exchange(insideBars_, false);
        std::vector<Expr> parts = {sum()};
        while (parts.size() < count && take(Is::Comma))
            parts.push_back(sum());
        insideBars_ = outer;
        if (at(Is::End))
            throw InputError("this “" + opening.text + "” is never closed", opening.span);
        if (parts.size() < count || !take(Is::Close))
            refuseNext();
        if (std::string_view("([{").find(opening.text) != std::string_view(")]}").find(previous().text))
            throw InputError("“" + previous().text + "” does not match “" + opening.text + "”",
                             previous().span);
        return parts;
    }

    Expr call() {
        const Token function = previous();
        if (function.text == "pow") {
            const std::vector<Expr> parts = bracketed(2);
            return combine(Kind::Power, parts.front(), parts.back());
        }
        if (!take(Is::Caret))
            return applied(function);
        const bool negative = takeSigns();
        const Expr exponent = primary();
        if (negative || exponent.kind() == Kind::Negate)
            throw InputError(
                "a negative power of a function may mean its inverse or its reciprocal; write the "
                "inverse by name, or 1/" +
                    function.text + "(…)",
                {function.span.begin, previous().span.end});
        return combine(Kind::Power, applied(function), exponent);
    }

    Expr applied(const Token& function) {
        if (at(Is::Open))
            return Expr::call(function.text, bracketed(1).front());
        Expr argument = signedPower();
        if (function.text == "sqrt") { // a root sign covers one factor, unless the next one touches it
            if (at(Is::Name) && touchesPrevious())
                refuseLongerArgument(function, argument, Kind::Multiply);
            return Expr::call(function.text, argument);
        }
        while (at(Is::Name) && !atExponential())
            argument = combine(Kind::Multiply, argument, power());
        if (!followedBy(Is::Function) && take(Is::Slash))
            refuseLongerArgument(function, argument, Kind::Divide);
        if (argument.kind() == Kind::Number && !followedBy(Is::Function) && take(Is::Times))
            refuseLongerArgument(function, argument, Kind::Multiply);
        return Expr::call(function.text, argument);
    }

    [[noreturn]] void refuseLongerArgument(const Token& function, const Expr& argument, Kind operation) {
        const Expr rest = signedPower();
        refuseAmbiguous(function.span.begin, Expr::call(function.text, combine(operation, argument, rest)),
                        combine(operation, Expr::call(function.text, argument), rest));
    }

    std::string_view text_;
    const std::vector<std::string>& variables_;
    std::vector<Token> tokens_;
    std::size_t position_ = 0;
    int depth_ = 0;
    bool insideBars_ = false;
};

} // namespace

Expr parse(std::string_view text, const std::vector<std::string>& variables) {
    if (text.size() > limits::formulaBytes)
        throw InputError("a formula may have at most " + std::to_string(limits::formulaBytes) +
                         " characters");
    return Parser(text, variables).formula();
}

} // namespace trapeze
