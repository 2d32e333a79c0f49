#pragma once

// Each command gets its arguments as plain values, throws InputError for bad ones, and returns the exit
// status.

#include "app/scene_flags.h"

namespace trapeze::app {

inline constexpr int otherFailure = 1;
inline constexpr int badInput = 2;

int runWindow(const SceneFlags& flags, const std::string& lesson);

int runReport(const SceneFlags& flags, const std::string& format);

struct RenderFlags {
    std::string out;
    std::string view = "all";
    std::string size = "1440x900";
    std::string theme = "light";
    std::string sweep;
};

int runRender(const SceneFlags& flags, const RenderFlags& render);

/// The flags are changed if their file turns out to be an integral, so that errors can point into it.
int runIntegrate(SceneFlags& flags, const std::string& format, const std::string& out);

int runImprove(const SceneFlags& flags, const std::string& out);

struct EvalFlags {
    std::string function;
    std::string input;
    std::string format = "text";
};

/// `flags` holds --nu and --z.
int runEval(const SceneFlags& flags, const EvalFlags& eval);
/// "-" is standard input.
int runEvalTable(const std::string& path);

int runList();

} // namespace trapeze::app
