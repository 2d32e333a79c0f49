#pragma once

#include "core/precise/ball.h"
#include "core/scene/scene.h"

namespace trapeze::test {

/// An integral that was built from its value.
struct KnownIntegral {
    Scene scene;
    Ball value; ///< of a closed form, far beyond a double

    std::string text() const;
};

/// The same for the same number: the derivative of a random formula, or a sum of shifted and scaled peaks,
/// steps, poles, singularities and waves.
KnownIntegral knownIntegral(unsigned number);

/// The same with endless waves, slow tails, routes that lie on a cut, and extreme scales.
KnownIntegral awkwardIntegral(unsigned number);

/// What Trapeze makes of one.
struct Verdicts {
    bool hasReference = false;
    bool proved = false;
    bool ticked = false;
    bool integrated = false; ///< and called ok
    std::string falseClaim;  ///< empty if there is none
};
Verdicts verdictsOn(const KnownIntegral& known);

} // namespace trapeze::test
