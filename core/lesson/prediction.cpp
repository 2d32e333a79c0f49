#include "core/lesson/prediction.h"

#include "core/precise/wording.h"
#include "core/text.h"

#include <algorithm>

namespace trapeze {
namespace {

Feedback wrong(const Prediction& prediction, const std::string& guess, const std::string& reason) {
    return {false, "✗ Not “" + guess + "”. " + reason + "\n" + solutionOf(prediction)};
}

} // namespace

Feedback feedbackOnChoice(const Prediction& prediction, std::size_t choice) {
    const Prediction::Choice& chosen = prediction.choices.at(choice);
    return chosen.right ? Feedback{true, "✓ Right: “" + chosen.text + "”. " + chosen.reason}
                        : wrong(prediction, chosen.text, chosen.reason);
}

Feedback feedbackOnNumber(const Prediction& prediction, double guess) {
    if (std::abs(guess - prediction.number) <= prediction.within * std::abs(prediction.number))
        return {true, "✓ Right: " + prose(prediction.number, 6) + ". " + prediction.reason};
    return wrong(prediction, prose(guess, 6),
                 guess < prediction.number ? prediction.tooLow : prediction.tooHigh);
}

std::string solutionOf(const Prediction& prediction) {
    const auto right = std::ranges::find_if(prediction.choices, &Prediction::Choice::right);
    return right == prediction.choices.end()
               ? "The answer: " + prose(prediction.number, 6) + ". " + prediction.reason
               : "The answer: “" + right->text + "”. " + right->reason;
}

} // namespace trapeze
