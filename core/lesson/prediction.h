#pragma once

#include <optional>
#include <string>
#include <vector>

namespace trapeze {

/// A question that is answered before the result is shown. It has choices, or else a number.
struct Prediction {
    struct Choice {
        std::string text;
        std::string reason;
        bool right = false;
    };

    std::string question;
    std::vector<Choice> choices;
    double number = 0;
    double within = 0.1; ///< how far off a guess may be, as a share of the number
    std::string reason;  ///< for the number
    std::string tooLow;
    std::string tooHigh;
    std::vector<std::string> reveals; ///< the parts of the window that then come to the front
};

struct Feedback {
    bool right = false;
    std::string words;
};

Feedback feedbackOnChoice(const Prediction& prediction, std::size_t choice);
Feedback feedbackOnNumber(const Prediction& prediction, double guess);

/// For a presenter who goes on without a guess.
std::string solutionOf(const Prediction& prediction);

} // namespace trapeze
