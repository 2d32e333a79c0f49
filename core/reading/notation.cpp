// The integral is cut out of the text and read by itself. What remains round it must be a factor.

#include "core/reading/notation.h"

#include "core/formula/compose.h"
#include "core/reading/integral_call.h"
#include "core/text.h"

#include <algorithm>
#include <utility>

namespace trapeze {
namespace {

using Is = Token::Kind;

/// Stands for the differential in the integrand, or for the integral among its factors. No one can type it.
const std::string hole = "□";

bool isIntegral(const Token& token) {
    return token.kind == Is::IntegralSign || token.kind == Is::IntegralWord;
}

/// The formula without the hole, if that is a factor of it.
std::optional<Expr> withoutHole(const Expr& expr) {
    if (expr.is(Expr::Kind::Name, hole))
        return numeral(1);
    const bool product = expr.kind() == Expr::Kind::Multiply;
    if (!product && expr.kind() != Expr::Kind::Divide && expr.kind() != Expr::Kind::Negate)
        return std::nullopt;
    std::vector<Expr> operands = expr.operands();
    if (product && (expr.left().is(Expr::Kind::Name, hole) || expr.right().is(Expr::Kind::Name, hole)))
        return expr.left().is(Expr::Kind::Name, hole) ? expr.right() : expr.left();
    for (std::size_t k = 0; k < (product ? 2U : 1U); ++k) {
        if (const std::optional<Expr> rest = withoutHole(operands[k])) {
            operands[k] = *rest;
            return Expr(expr.kind(), "", operands);
        }
    }
    return std::nullopt;
}

/// The formula that multiplies `count` tokens of the phrase, from `first` on.
std::optional<Expr> factorOf(const Phrase& phrase, std::size_t first, std::size_t count) {
    std::vector<Token> tokens(phrase.before(first).tokens().begin(), phrase.before(first).tokens().end());
    const Span span{phrase[first].span.begin, phrase[first + count - 1].span.end};
    const Is before = first == 0 ? Is::End : phrase[first - 1].kind;
    const Phrase after = phrase.from(first + count);
    if (before == Is::Number || before == Is::Name || before == Is::Close || before == Is::Bang ||
        before == Is::Bar)
        tokens.push_back({Is::Times, "*", span});
    tokens.push_back({Is::Name, hole, span});
    if (after[0].kind == Is::Number)
        tokens.push_back({Is::Times, "*", span});
    tokens.insert(tokens.end(), after.tokens().begin(), after.tokens().end());
    return withoutHole(phrase.with(tokens).formula());
}

/// The index of the d of "dx". Within an integral it may stand anywhere; otherwise only where it cannot be a
/// parameter d.
std::optional<std::size_t> differentialIn(const Phrase& body, bool inIntegral) {
    std::optional<std::size_t> found;
    int bestRank = 0;
    for (std::size_t k = 0; k + 1 < body.size(); ++k) {
        if (!body[k].is(Is::Name, "d") || body[k + 1].kind != Is::Name)
            continue;
        const bool tight = body[k].marked || body[k].touches(body[k + 1]);
        const bool atEdge = k + 2 == body.size() || (k == 0 && body[2].kind == Is::Slash);
        const int rank = inIntegral ? 1 + (tight ? 2 : 0) + (atEdge || k == 0 ? 1 : 0)
                         : tight && atEdge && body.size() > 2 ? 1
                                                              : 0;
        if (found && *found + 2 == k && tight && body[k - 1].text != body[k + 1].text &&
            body[k - 2].touches(body[k - 1]))
            body.before(k + 2).from(k - 2).refuse(onlyOneVariable);
        if (rank >= std::max(bestRank, 1) || (tight && body[k + 2].is(Is::Name, "d"))) {
            found = k;
            bestRank = rank;
        }
    }
    return bestRank > 0 ? found : std::nullopt;
}

void readIntegrand(const Phrase& body, bool inIntegral, WrittenIntegral& integral) {
    const std::optional<std::size_t> d = differentialIn(body, inIntegral);
    if (body[0].kind == Is::Lambda)
        integral.variable = split(body[0].text, {","}).front().text;
    if (!d) {
        integral.integrand = body.formula();
        return;
    }
    integral.isBare = false;
    setVariable(body.from(*d + 1).before(1), integral);
    if (body.size() == 2)
        integral.integrand = numeral(1);
    else if (*d + 2 == body.size())
        integral.integrand = body.before(body[*d - 1].kind == Is::Times ? *d - 1 : *d).formula();
    else if (const std::optional<Expr> rest = factorOf(body, *d, 2))
        integral.integrand = *rest;
    else
        body.from(*d).before(2).refuse(
            "this must multiply the whole integrand, and only a factor may follow it");
}

/// "0" or "x = 0".
Expr limitIn(const Phrase& limit, WrittenIntegral& integral) {
    if (!limit.has(Is::Equals))
        return limit.formula();
    setVariable(limit.before(limit.find(Is::Equals)), integral);
    return limit.from(limit.find(Is::Equals) + 1).formula();
}

/// "|z − 1| = 2", "ℝ", "[0, 1]" or the name of a contour.
void readDomain(const Phrase& domain, WrittenIntegral& integral) {
    const std::size_t equals = domain.find(Is::Equals);
    if (domain[0].kind == Is::Bar && equals < domain.size()) {
        const Phrase offset = domain.before(equals - 1).from(1);
        setVariable(offset.before(1), integral);
        if (domain[equals - 1].kind != Is::Bar ||
            (offset.size() > 1 && offset[1].kind != Is::Plus && offset[1].kind != Is::Minus))
            domain.refuse("a circle is written as |z - a| = r");
        integral.circle = {offset.size() == 1 ? Expr() : simplified(-offset.from(1).formula()),
                           domain.from(equals + 1).formula()};
    } else if ((domain.size() == 1 && domain[0].is(Is::Name, "R")) ||
               domain[domain.size() - 1].is(Is::Keyword, "line")) {
        integral.points = {-symbols::inf, symbols::inf};
    } else if (domain[domain.size() - 1].is(Is::Keyword, "circle") &&
               domain[domain.size() - 2].is(Is::Keyword, "unit")) {
        integral.circle = {Expr(), numeral(1)};
    } else if (domain.inside() && domain.inside()->has(Is::Comma)) {
        for (const Phrase& limit : domain.inside()->split(Is::Comma))
            integral.points.push_back(limit.formula());
    } else if (domain.size() == 1 && domain[0].kind == Is::Name && domain[0].text != "inf" &&
               domain[0].text != "pi") {
        integral.namesContour = true;
    } else {
        domain.refuse("Trapeze reads two limits, a circle |z - a| = r, an interval [a, b] or ℝ here");
    }
}

/// The length of what follows _ or ^: a group, or as people write without one, "-1", "2π" and "π/2".
std::size_t scriptLength(const Phrase& rest) {
    std::size_t length = rest[0].kind == Is::Minus || rest[0].kind == Is::Plus ? 1 : 0;
    const Phrase start = rest.from(length);
    length += start[0].kind == Is::Function ? 1 + start.from(1).firstLength() : start.firstLength();
    if (start[0].kind == Is::Stacked) {
        length += rest.from(length).firstLength();
        length += rest.from(length).firstLength();
    }
    const bool braced = start[0].kind == Is::Open && start[0].span.end != start[1].span.end;
    if (!braced && rest[length].is(Is::Name, "pi") && rest[length - 1].touches(rest[length]))
        ++length;
    return !braced && rest[length].kind == Is::Slash && rest[length + 1].kind == Is::Number ? length + 2
                                                                                            : length;
}

/// Returns what follows the limits of ∫.
Phrase readScripts(Phrase rest, WrittenIntegral& integral) {
    std::optional<Phrase> lower;
    std::optional<Phrase> upper;
    while ((rest[0].kind == Is::Underscore && !lower) || (rest[0].kind == Is::Caret && !upper)) {
        const Phrase script = rest.from(1).before(scriptLength(rest.from(1)));
        if (script.empty())
            rest.refuse("a limit is missing");
        const bool grouped =
            !script[0].is(Is::Open, "[") && script.inside() && !script.inside()->has(Is::Comma);
        (rest[0].kind == Is::Caret ? upper : lower) = grouped ? script.inside() : script;
        rest = rest.from(1 + script.size());
    }
    if (lower && upper)
        integral.points = {limitIn(*lower, integral), limitIn(*upper, integral)};
    else if (lower)
        readDomain(*lower, integral);
    else if (upper)
        upper->refuse("the lower limit is missing");
    return rest;
}

/// What follows a comma or "for": "x = 0..1", "a = 2", "x", or a condition such as "a > 0", which says
/// nothing that Trapeze could use.
void readRemark(const Phrase& remark, WrittenIntegral& integral) {
    const std::size_t equals = remark.find(Is::Equals);
    if (remark.empty() || remark.has(Is::Inequality) || readDottedRange(remark, integral))
        return;
    if (equals == 1 && remark[0].kind == Is::Name)
        integral.values[remark[0].text] = remark.from(2).formula();
    else if (remark.size() == 1 && remark[0].kind == Is::Name)
        setVariable(remark, integral);
    else
        remark.refuse(
            "after a comma Trapeze reads only a value such as a = 2; decimals are written with a point");
}

/// The integrand with the words round it: "from 0 to 1 of x dx", "x dx between 0 and 1, a = 2".
void readClauses(Phrase rest, bool inIntegral, WrittenIntegral& integral) {
    const auto endsClause = [](const Token& token) {
        return token.kind == Is::Comma ||
               (token.kind == Is::Keyword && token.text != "unit" && token.text != "circle" &&
                token.text != "real" && token.text != "line" && token.text != "the");
    };
    std::optional<Phrase> body;
    std::optional<Phrase> lower;
    for (Token opener{Is::Keyword, "of", {}};; opener = rest[0], rest = rest.from(1)) {
        std::size_t length = rest.find(endsClause);
        length = rest[length].kind == Is::Close ? rest.size() : length; // the parser words that
        const Phrase clause = rest.before(length);
        const std::string& word = opener.text;
        if (clause.empty() && word != "of" && opener.kind != Is::Comma)
            throw InputError("something is missing after " + inQuotes(word), opener.span);
        if (word == "of" && !clause.empty() && !body) {
            body = clause;
        } else if (word == "from" || word == "between" ||
                   (word == "for" && rest[length].is(Is::Keyword, "to"))) {
            lower = clause;
        } else if (lower && (word == "to" || word == "and")) {
            integral.points = {limitIn(*std::exchange(lower, std::nullopt), integral), clause.formula()};
        } else if (word == "over" || word == "round") {
            readDomain(clause, integral);

        } else {
            readRemark(clause, integral);
        }
        rest = rest.from(length);
        if (rest.empty())
            break;
        integral.isBare = false;
    }
    if (lower)
        lower->refuse("the upper limit is missing");
    if (!body)
        throw InputError(inIntegral ? "the integrand is missing" : "the formula is empty");
    readIntegrand(*body, inIntegral || !integral.isBare, integral);
}

/// Of an equation or of several statements, the part from the last "=" or ";" before the integral on.
std::size_t statementStart(const Phrase& whole, std::size_t integral) {
    std::size_t start = 0;
    for (std::size_t k = 0; k < integral; k += whole.from(k).firstLength())
        start = whole[k].kind == Is::Equals || whole[k].is(Is::Comma, ";") ? k + 1 : start;
    return start;
}

/// Reads the integral that `rest` starts with, and returns its length.
std::size_t readAt(const Phrase& rest, const Phrase& definition, WrittenIntegral& integral) {
    const Token& sign = rest[0];
    if (sign.kind == Is::IntegralWord && rest[1].kind == Is::Open && rest.from(2).has(Is::Comma)) {
        const std::size_t length = 1 + rest.from(1).firstLength();
        readCall(*rest.before(length).from(1).inside(), definition, integral);
        return length + (rest[length].is(Is::Open, "[") ? rest.from(length).firstLength() : 0); // quad(…)[0]
    }
    integral.principalValue = integral.principalValue || sign.text == "principal";
    const Phrase body = readScripts(rest.from(1), integral);
    // An "=" ends the integral unless it belongs to a clause, as in "from x = 0".
    std::size_t end = body.find(Is::Equals);
    const std::size_t clause = body.find([](const Token& token) {
        return token.kind == Is::Comma || (token.kind == Is::Keyword && token.text != "of");
    });
    if (clause < end && !(body[end - 2].is(Is::Name, "d") && body[end - 1].kind == Is::Name))
        end = body.find(Is::End);
    readClauses(body.before(end), true, integral);
    const bool hasRoute = !integral.points.empty() || integral.circle;
    if (!hasRoute && sign.text == "closed")
        integral.namesContour = true;
    else if (!hasRoute && !integral.namesContour)
        rest.before(1).refuse("the limits are missing; Trapeze takes only definite integrals");
    return rest.size() - body.size() + end;
}

/// Whether the word only asks for a number, as N[…] and evalf(…) do.
bool isWrapper(const Phrase& word) {
    const std::string name = lowerCase(word.source());
    return name == "n" || name == "evalf" || name == "vpa" || name == "print" || name == "float" ||
           name == "double";
}

WrittenIntegral readTokens(Phrase whole) {
    WrittenIntegral integral;
    const auto firstIntegral = [&whole](std::size_t from) {
        return static_cast<std::size_t>(std::ranges::find_if(whole.from(from).tokens(), isIntegral) -
                                        whole.tokens().begin());
    };
    std::size_t at = firstIntegral(0);
    if (at == whole.size()) {
        integral.isBare = true;
        readClauses(whole, false, integral);
        return integral;
    }
    const std::size_t second = firstIntegral(at + 1);
    if (whole[at].text == "multiple" || second < whole.size())
        whole.from(second < whole.size() ? second : at)
            .before(1)
            .refuse("this is more than one integral; Trapeze takes a single one, over one variable");

    const Phrase definition =
        whole[0].kind == Is::Lambda ? whole.before(std::min(whole.find(Is::Comma), at)) : whole.before(0);
    whole = whole.from(std::max(definition.size(), statementStart(whole, at)));
    at = firstIntegral(0);
    if (at > 1 && whole[at - 1].kind == Is::Open && isWrapper(whole.before(at - 1))) {
        whole = whole.from(at).before(whole.from(at).find(Is::Comma));
        at = 0;
    }
    const std::size_t first =
        at > 0 && (whole[at - 1].kind == Is::Principal || whole[at - 1].is(Is::Keyword, "the")) ? at - 1 : at;
    integral.principalValue = whole[first].kind == Is::Principal;
    const std::size_t end = at + readAt(whole.from(at), definition, integral);
    // What it is said to equal is for Trapeze to find out.
    const Phrase after = whole.from(end);
    const Phrase side = after.has(Is::Equals) ? whole.before(end + after.find(Is::Equals)) : whole;
    const std::optional<Expr> factor = factorOf(side, first, end - first);
    if (!factor)
        side.refuse("only a factor may stand beside the integral");
    if (*factor != numeral(1))
        integral.factor = factor;
    return integral;
}

} // namespace

WrittenIntegral readIntegral(std::string_view text, std::vector<std::string> declared) {
    const auto read = [&] {
        const std::vector<Token> tokens = tokenize(text, declared);
        return readTokens({{tokens.begin(), tokens.end() - 1}, text});
    };
    WrittenIntegral integral = read();
    if (!integral.variable || integral.integrand.mentions(*integral.variable))
        return integral;
    declared.push_back(*integral.variable); // it may have passed for a constant, as the E of dE does
    return read();
}

} // namespace trapeze
