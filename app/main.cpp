#include "app/commands.h"

#include "app/console.h"
#include "ui/views/view_table.h"

#include <CLI/CLI.hpp>
#include <QString>

#include <iostream>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace {

using namespace trapeze;
using namespace trapeze::app;

CLI::Option* addFlag(CLI::App& command, SceneFlags& flags, const std::string& name, const char* type,
                     const char* help) {
    const auto keep = [&flags, name](const std::string& text) { flags.given[name] = text; };
    return command.add_option_function<std::string>("--" + name, keep, help)->type_name(type);
}

void addSceneFlags(CLI::App& command, SceneFlags& flags) {
    const auto add = [&](const char* name, const char* type, const char* help) {
        addFlag(command, flags, name, type, help)->group("Scene");
    };
    command.add_option("SCENE", flags.file, "A saved scene; flags override it")->type_name("FILE");
    add("integral", "ID", "From the catalogue; see `trapeze list`");
    add("integrand", "TEXT", "Your own formula, or a whole integral with its limits");
    add("from", "A", "The lower limit: any constant, complex or infinite too");
    add("to", "B", "The upper limit. With limits, a contour only says how the integral is summed");
    add("variable", "NAME", "The variable of integration, if it is not plain from the integrand");
    command.add_option("--let", flags.lets, "The value of a parameter; may be repeated")
        ->type_name("NAME=VALUE")
        ->allow_extra_args(false)
        ->take_all()
        ->group("Scene");
    command
        .add_flag("--principal-value", flags.principalValue,
                  "Take Cauchy's principal value at simple poles on the route")
        ->group("Scene");
    add("contour", "ID|FORMULA", "A catalogue contour, auto, or a formula in u");
    add("path", "VERTICES", "Straight legs and arcs, such as \"-3; 3; arc(0); -3\"");
    add("rounding", "R", "Rounds a path's corners, from 0 to 1");
    add("range", "A,B", "The range of u");
    add("nu", "V", "The order: any constant, such as 2.718 or 1+2i");
    add("z", "V", "The argument");
    add("c", "V", "The constant in the contour");
    add("inv-h", "LIST", "The values of 1/h to tabulate [1,2,4,8,16,32,64]");
    add("cutoff", "X", "The relative size at which terms are dropped [1e-20]");
    add("digits", "N", "Sum with N significant digits instead of doubles");
    add("effort", "N",
        "Allows N times the usual work. The same input and effort give the same output, however busy the "
        "machine is");
}

/// Qt would write to another name than the one given.
std::string unlessUtf8(const std::string& name) {
    return QString::fromStdString(name).toStdString() == name ? "" : "the name is not valid UTF-8";
}

/// Flags in front of a command are the window's, and only some commands share them.
void warnOfMisplacedFlags(const CLI::App& program) {
    const std::vector<CLI::App*> commands = program.get_subcommands();
    const CLI::App& command = commands.empty() ? program : *commands.front();
    for (const CLI::Option* flag : program.get_options()) {
        const CLI::Option* shared = command.get_option_no_throw(flag->get_name());
        if (flag->count() > 0 && shared == nullptr)
            warnIgnored(flag->get_name(), command.get_name() + " has no use for it");
        else if (flag->count() > 0 && program.count("--lesson") > 0 && commands.empty() &&
                 flag->get_name() != "--lesson")
            warnIgnored(flag->get_name(), "a lesson brings its own scenes");
    }
    for (const CLI::Option* flag : command.get_options()) {
        const CLI::Option* early = commands.empty() ? nullptr : program.get_option_no_throw(flag->get_name());
        if (flag->count() + (early != nullptr ? early->count() : 0) > 1 && flag->get_name() != "--let")
            warnIgnored("the earlier " + flag->get_name(), "it is given again");
    }
}

int run(int argc, char** argv, SceneFlags& flags) {
    CLI::App program("Trapeze shows the trapezoid rule at work on contours in the complex plane.\n"
                     "Without a command it opens the window.",
                     "trapeze");
    program.option_defaults()->take_last();
    program.require_subcommand(0, 1);
    program.set_version_flag("--version", "trapeze " TRAPEZE_VERSION);
    addSceneFlags(program, flags);
    std::string lesson;
    program.add_option("--lesson", lesson, "Open the window with a lesson: its number, name or file");

    std::string format = "text";
    CLI::App* report = program.add_subcommand("report", "Print the sums and their errors");
    addSceneFlags(*report, flags);
    report->add_option("--format", format)
        ->transform(CLI::IsMember({"text", "csv", "json", "latex"}, CLI::ignore_case));

    std::string saved;
    CLI::App* integrate = program.add_subcommand(
        "integrate", "Sum an integral on an automatic contour; SCENE may be the integral itself");
    addSceneFlags(*integrate, flags);
    addFlag(*integrate, flags, "tolerance", "X", "The relative error to reach [1e-13]");
    integrate->add_option("--format", format)->transform(CLI::IsMember({"text", "json"}, CLI::ignore_case));
    integrate->add_option("--out", saved, "A scene file to write")->check(unlessUtf8);

    RenderFlags figure;
    CLI::App* render = program.add_subcommand("render", "Draw a figure into a file");
    addSceneFlags(*render, flags);
    render->add_option("--out", figure.out, "A .png, .pdf or .svg file")->required()->check(unlessUtf8);
    std::string views = "all";
    for (const ui::ViewRow& row : ui::viewTable())
        views += ", " + row.name;
    render->add_option("--view", figure.view, "One of " + views);
    render->add_option("--size", figure.size, "In pixels [1440x900]");
    render->add_option("--theme", figure.theme)
        ->transform(CLI::IsMember({"light", "dark"}, CLI::ignore_case));
    render->add_option("--sweep", figure.sweep, "Write numbered frames, as in z=0.1:10:50")
        ->type_name("NAME=FROM:TO:FRAMES");

    std::string better;
    CLI::App* improve = program.add_subcommand("improve", "Search for a contour that needs fewer points");
    addSceneFlags(*improve, flags);
    addFlag(*improve, flags, "tolerance", "X", "The relative error to reach [1e-13]");
    improve->add_option("--out", better, "The scene file to write")->required()->check(unlessUtf8);

    EvalFlags value;
    CLI::App* eval =
        program.add_subcommand("eval", "Compute a function, choosing the contour and h automatically");
    eval->add_option("--input", value.input,
                     "A CSV file with the columns function, nu and z; - is standard input")
        ->excludes(eval->add_option("FUNCTION", value.function, "K, I, J, Y, H1, H2, gamma or zeta"),
                   addFlag(*eval, flags, "nu", "V", "The order [0]"),
                   addFlag(*eval, flags, "z", "V", "The argument"));
    eval->add_option("--format", value.format)
        ->transform(CLI::IsMember({"text", "csv", "json"}, CLI::ignore_case));

    const CLI::App* list =
        program.add_subcommand("list", "List the integrals, their contours and the lessons");

    try {
        program.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return program.exit(error) == 0 ? 0 : badInput;
    }
    warnOfMisplacedFlags(program);
    if (eval->count("--input") > 0 && eval->count("--format") > 0 && value.format != "csv")
        warnIgnored("--format", "a table of values is always CSV");
    if (report->parsed())
        return runReport(flags, format);
    if (integrate->parsed())
        return runIntegrate(flags, format, saved);
    if (improve->parsed())
        return runImprove(flags, better);
    if (eval->parsed())
        return runEval(flags, value);
    if (render->parsed())
        return runRender(flags, figure);
    return list->parsed() ? runList() : runWindow(flags, lesson);
}

} // namespace

int main(int argc, char** argv) {
#ifdef __GLIBC__
    // Every study frees and takes back the same few megabytes; returning them to the system costs a fifth of
    // the time.
    mallopt(M_TRIM_THRESHOLD, 16 << 20); // NOLINT(concurrency-mt-unsafe): there is one thread so far
    mallopt(M_MMAP_THRESHOLD, 4 << 20);  // NOLINT(concurrency-mt-unsafe)
#endif
    useUtf8Streams();
    SceneFlags flags;
    try {
        const int status = run(argc, argv, flags);
        if (!std::cout.flush())
            throw std::runtime_error("cannot write to standard output");
        return status;
    } catch (const InputError& error) {
        std::cerr << "trapeze: " << describe(error, flags) << '\n';
        return badInput;
    } catch (const std::exception& error) {
        std::cerr << "trapeze: " << error.what() << '\n';
        return otherFailure;
    }
}
