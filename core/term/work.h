#pragma once

// Long computations are limited by the work that they have done and never by a clock, so that the same input
// gives the same answer however busy the machine is.

#include "core/effort.h"

#include <optional>

namespace trapeze {

/// What a thread has done so far.
struct Work {
    std::size_t evaluations = 0; ///< of any formula at one point, in doubles or in balls
    /// The evaluations, weighted by what they cost. One arithmetic operation on doubles costs 1, and a
    /// billion take about a second.
    double cost = 0;
    std::size_t budgetsSpent = 0; ///< how often something had to stop for lack of work

    static Work& ofThisThread();
};

/// Unwinds a computation whose budget is spent.
struct OutOfWork : std::exception {};

/// Counts work that is about to be done. Under a Budget it may throw OutOfWork or Cancelled.
void spend(double cost, std::size_t evaluations = 0);

/// While it lives, this thread may spend only so much, times the effort's scale. A budget within another ends
/// with the outer one at the latest, and is cancelled with it. Neither may enclose inParallel(), whose
/// threads would race for it.
class Budget {
public:
    Budget(double cost, const Effort& effort);
    Budget(const Budget&) = delete;
    Budget& operator=(const Budget&) = delete;
    ~Budget();

private:
    friend void spend(double cost, std::size_t evaluations);

    const Effort& effort_;
    const Budget* outer_;
    double start_;
    double end_;
};

/// What `compute` returns, or nothing if it would cost more.
template <class Compute>
auto withinBudget(double cost, const Effort& effort, Compute compute) -> std::optional<decltype(compute())> {
    try {
        const Budget budget(cost, effort);
        return compute();
    } catch (const OutOfWork&) {
        return std::nullopt;
    }
}

} // namespace trapeze
