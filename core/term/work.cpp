#include "core/term/work.h"

#include <algorithm>
#include <cmath>

namespace trapeze {
namespace {

thread_local const Budget* innermostBudget = nullptr;

} // namespace

Work& Work::ofThisThread() {
    thread_local Work work;
    return work;
}

Budget::Budget(double cost, const Effort& effort)
    : effort_(effort), outer_(innermostBudget), start_(Work::ofThisThread().cost),
      end_(start_ + std::ceil(cost * effort.scale)) {
    end_ = outer_ != nullptr ? std::min(end_, outer_->end_) : end_;
    innermostBudget = this;
}

Budget::~Budget() {
    innermostBudget = outer_;
}

void spend(double cost, std::size_t evaluations) {
    constexpr double noticeable = 3e8; // work that is over sooner needs no progress bar
    Work& work = Work::ofThisThread();
    // Sums of whole numbers are exact, so what a thread did earlier cannot move the end of a budget.
    work.cost += std::ceil(cost);
    work.evaluations += evaluations;
    const Budget* budget = innermostBudget;
    if (budget == nullptr)
        return;
    if (work.cost > budget->end_) {
        ++work.budgetsSpent;
        throw OutOfWork();
    }
    if (const double spent = work.cost - budget->start_; spent > noticeable)
        budget->effort_.report(spent / (budget->end_ - budget->start_));
    for (; budget != nullptr; budget = budget->outer_)
        budget->effort_.check();
}

} // namespace trapeze
