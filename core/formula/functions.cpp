#include "core/formula/functions.h"

#include "core/term/operations.h"

namespace trapeze {
namespace {

using Function = Term (*)(const Term&);

/// f(ix)/i, which turns an odd hyperbolic function into its circular twin.
template <Function f>
Term circular(const Term& x) {
    return -Term::i() * f(Term::i() * x);
}

template <Function f>
Term reciprocalOf(const Term& x) {
    return 1 / f(x);
}

template <Function f>
Term ofReciprocal(const Term& x) {
    return f(1 / x);
}

Term cos(const Term& x) {
    return cosh(Term::i() * x);
}

Term sign(const Term& x) {
    return where(x, 1, -1);
}

Term asinh(const Term& x) {
    // Using the odd symmetry avoids cancellation on the left, and log1p avoids it near zero.
    const Term right = sign(x) * x;
    return sign(x) * log1p(right + x * x / (1 + sqrt(1 + x * x)));
}

Term acosh(const Term& x) {
    return 2 * log(sqrt((x + 1) / 2) + sqrt((x - 1) / 2));
}

Term atanh(const Term& x) {
    return (log1p(x) - log1p(-x)) / 2;
}

Term acos(const Term& x) {
    return 2 * circular<asinh>(sqrt((1 - x) / 2));
}

Term imag(const Term& x) {
    return real(-Term::i() * x);
}

template <Op op>
Term applying(const Term& x) {
    return Term::apply(op, {x});
}

/// For an operation whose first operand is the order of a derivative.
template <Op op, int order>
Term ofOrder(const Term& x) {
    return Term::apply(op, {order, x});
}

constexpr Function gammaOf = applying<Op::Gamma>;
constexpr Function overGamma = applying<Op::ReciprocalGamma>;

/// The functions that are written in terms of Ops, and so need no row or kernel of their own.
const std::map<std::string, Function>& derivedFunctions() {
    static const std::map<std::string, Function> table = {
        {"log2", [](const Term& x) { return log(x) / log(Term(2)); }},
        {"log10", [](const Term& x) { return log(x) / log(Term(10)); }},
        {"cbrt", [](const Term& x) { return pow(x, Term(1) / 3); }},
        {"csch", reciprocalOf<sinh>},
        {"sech", reciprocalOf<cosh>},
        {"coth", reciprocalOf<tanh>},
        {"sin", circular<sinh>},
        {"cos", cos},
        {"tan", circular<tanh>},
        {"csc", reciprocalOf<circular<sinh>>},
        {"sec", reciprocalOf<cos>},
        {"cot", reciprocalOf<circular<tanh>>},
        {"asinh", asinh},
        {"acosh", acosh},
        {"atanh", atanh},
        {"acsch", ofReciprocal<asinh>},
        {"asech", ofReciprocal<acosh>},
        {"acoth", ofReciprocal<atanh>},
        {"asin", circular<asinh>},
        {"acos", acos},
        {"atan", circular<atanh>},
        {"acsc", ofReciprocal<circular<asinh>>},
        {"asec", ofReciprocal<acos>},
        {"acot", ofReciprocal<circular<atanh>>},
        {"sign", sign},
        {"im", imag},
        {"arg", [](const Term& x) { return imag(log(x)); }},
        {"abs2", [](const Term& x) { return x * conj(x); }},
        {"inv", [](const Term& x) { return 1 / x; }},
        {"cis", [](const Term& x) { return exp(Term::i() * x); }},
        {"sinpi", [](const Term& x) { return circular<sinh>(Term::pi() * x); }},
        {"cospi", [](const Term& x) { return cos(Term::pi() * x); }},
        {"step", [](const Term& x) { return where(x, 1, 0); }},
        {"ceil", [](const Term& x) { return -applying<Op::Floor>(-x); }},
        {"factorial", [](const Term& x) { return gammaOf(x + 1); }},
        {"digamma", ofOrder<Op::Polygamma, 0>},
        {"trigamma", ofOrder<Op::Polygamma, 1>},
        {"erfi", circular<applying<Op::Erf>>},
        {"erfcx", [](const Term& x) { return applying<Op::Faddeeva>(Term::i() * x); }},
        {"airyai", ofOrder<Op::AiryAi, 0>},
        {"airybi", ofOrder<Op::AiryBi, 0>},
        {"airyaiprime", ofOrder<Op::AiryAi, 1>},
        {"airybiprime", ofOrder<Op::AiryBi, 1>},
    };
    return table;
}

const std::map<std::string, Term (*)(const Term&, const Term&)>& derivedPairFunctions() {
    static const std::map<std::string, Term (*)(const Term&, const Term&)> table = {
        {"min", [](const Term& a, const Term& b) { return where(b - a, a, b); }},
        {"max", [](const Term& a, const Term& b) { return where(a - b, a, b); }},
        {"beta", [](const Term& a, const Term& b) { return gammaOf(a) * gammaOf(b) * overGamma(a + b); }},
        {"binomial", [](const Term& n,
                        const Term& k) { return gammaOf(n + 1) * overGamma(k + 1) * overGamma(n - k + 1); }},
        {"atan2", [](const Term& y, const Term& x) { return imag(log(x + Term::i() * y)); }},
        {"hypot", [](const Term& a, const Term& b) { return sqrt(a * a + b * b); }},
    };
    return table;
}

Term lowerName(const std::string& name, const Bindings& bindings) {
    if (const auto bound = bindings.find(name); bound != bindings.end())
        return bound->second;
    if (name == "i")
        return Term::i();
    return name == "pi" ? Term::pi() : exp(Term(1));
}

Term lowerCall(const Expr& call, const Bindings& bindings) {
    for (const Operation& operation : operations()) {
        if (operation.name != call.text())
            continue;
        std::vector<Term> operands;
        for (std::size_t k = 0; k < operation.arity; ++k)
            operands.push_back(lower(call.operands().at(k), bindings));
        return Term::apply(operation.op, std::move(operands));
    }
    if (call.operands().size() == 2)
        return derivedPairFunctions().at(call.text())(lower(call.left(), bindings),
                                                      lower(call.right(), bindings));
    return derivedFunctions().at(call.text())(lower(call.left(), bindings));
}

} // namespace

const std::map<std::string, std::size_t>& functionArities() {
    static const std::map<std::string, std::size_t> table = [] {
        std::map<std::string, std::size_t> arities;
        for (const Operation& operation : operations()) {
            if (!operation.name.empty())
                arities.emplace(operation.name, operation.arity);
        }
        for (const auto& [name, function] : derivedFunctions())
            arities[name] = 1;
        for (const auto& [name, function] : derivedPairFunctions())
            arities[name] = 2;
        return arities;
    }();
    return table;
}

std::size_t arityOf(const std::string& function) {
    const auto known = functionArities().find(function);
    return known != functionArities().end() ? known->second : function == "number" ? 1 : 2;
}

Term lower(const Expr& expr, const Bindings& bindings) {
    using Kind = Expr::Kind;
    const auto left = [&] { return lower(expr.left(), bindings); };
    const auto right = [&] { return lower(expr.right(), bindings); };
    switch (expr.kind()) {
    case Kind::Number:
        return Term::decimal(expr.text());
    case Kind::Name:
        return lowerName(expr.text(), bindings);
    case Kind::Negate:
        return -left();
    case Kind::Add:
        return left() + right();
    case Kind::Subtract:
        return left() - right();
    case Kind::Multiply:
        return left() * right();
    case Kind::Divide:
        return left() / right();
    case Kind::Power:
        return expr.left().is(Kind::Name, "e") ? exp(right()) : pow(left(), right());
    case Kind::Call:
        break;
    }
    return lowerCall(expr, bindings);
}

} // namespace trapeze
