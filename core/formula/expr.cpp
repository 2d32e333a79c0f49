#include "core/formula/expr.h"

#include <algorithm>

namespace trapeze {
namespace {

using Kind = Expr::Kind;
using Binding = Expr::Binding;

std::string printAtLeast(Binding needed, const Expr& expr) {
    return expr.binding() < needed ? "(" + print(expr) + ")" : print(expr);
}

bool startsWithNumber(const Expr& expr) {
    return expr.kind() == Kind::Number || (expr.kind() == Kind::Power && startsWithNumber(expr.left()));
}

std::string printProduct(const Expr& expr) {
    // A space would be ambiguous after a division and refused before a number.
    const bool needsSign = expr.left().kind() == Kind::Divide || startsWithNumber(expr.right());
    return printAtLeast(Binding::Product, expr.left()) + (needsSign ? " * " : " ") +
           printAtLeast(Binding::Power, expr.right());
}

} // namespace

Expr::Expr(Kind kind, std::string text, std::vector<Expr> operands)
    : node_(std::make_shared<const Node>(Node{kind, std::move(text), std::move(operands)})) {}

bool Expr::mentions(std::string_view name) const {
    return is(Kind::Name, name) || std::any_of(operands().begin(), operands().end(),
                                               [name](const Expr& part) { return part.mentions(name); });
}

Expr Expr::replacing(std::string_view name, const Expr& replacement) const {
    if (is(Kind::Name, name))
        return replacement;
    std::vector<Expr> parts;
    for (const Expr& part : operands())
        parts.push_back(part.replacing(name, replacement));
    return {kind(), text(), std::move(parts)};
}

Expr::Binding Expr::binding() const {
    switch (kind()) {
    case Kind::Negate:
    case Kind::Add:
    case Kind::Subtract:
        return Binding::Sum;
    case Kind::Multiply:
    case Kind::Divide:
        return Binding::Product;
    case Kind::Power:
        return Binding::Power;
    default:
        return Binding::Atom;
    }
}

std::string print(const Expr& expr) {
    switch (expr.kind()) {
    case Kind::Negate:
        return "-" + printAtLeast(Binding::Product, expr.left());
    case Kind::Add:
        return print(expr.left()) + " + " + printAtLeast(Binding::Product, expr.right());
    case Kind::Subtract:
        return print(expr.left()) + " - " + printAtLeast(Binding::Product, expr.right());
    case Kind::Multiply:
        return printProduct(expr);
    case Kind::Divide:
        return printAtLeast(Binding::Product, expr.left()) + "/" + printAtLeast(Binding::Power, expr.right());
    case Kind::Power:
        return printAtLeast(Binding::Atom, expr.left()) + "^" + printAtLeast(Binding::Atom, expr.right());
    case Kind::Call:
        return expr.text() + "(" + print(expr.left()) + ")";
    default:
        return expr.text();
    }
}

} // namespace trapeze
