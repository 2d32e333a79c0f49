#pragma once

// What each operation does to balls. The rows in operations.cpp point here.

#include "core/precise/arb.h"
#include "core/precise/arb_functions.h"
#include "core/term/operations.h"

namespace trapeze {

template <auto function>
void unaryArb(Ball& result, const Operation::Balls& x) {
    function(raw(result), raw(*x[0]), result.bits());
}

template <auto function>
void binaryArb(Ball& result, const Operation::Balls& x) {
    function(raw(result), raw(*x[0]), raw(*x[1]), result.bits());
}

/// A literal and the variable have values that no rule could supply.
void givenByCaller(Ball& result, const Operation::Balls& x);

void modulusOfBall(Ball& result, const Operation::Balls& x);

void realPartOfBall(Ball& result, const Operation::Balls& x);

/// A test that straddles 0 leaves both values possible.
void chooseBall(Ball& result, const Operation::Balls& x);

void floorOfBall(Ball& result, const Operation::Balls& x);

/// Arb's series for ζ grows longer with the height.
void zetaOfBall(Ball& result, const Operation::Balls& x);

/// Arb's function, with what it takes to keep the result about as accurate as the argument. One
/// value takes about `thousands` × 1000 arithmetic operations on doubles, and a third of that far from the
/// origin.
void specialInBalls(arb::Function function, double thousands, Ball& result, const Operation::Balls& x);

template <arb::Function function, int thousands>
void specialArb(Ball& result, const Operation::Balls& x) {
    specialInBalls(function, thousands, result, x);
}

} // namespace trapeze
