#include "tests/benchmarks/benchmarks.h"
#include "tests/support/program.h"

#include <benchmark/benchmark.h>

#include <cstdio>

namespace trapeze::test {
namespace {

class LeastTimes : public benchmark::BenchmarkReporter {
public:
    explicit LeastTimes(std::vector<double>& seconds) : seconds_(seconds) {}

    bool ReportContext(const Context& /*context*/) override { return true; }

    void ReportRuns(const std::vector<Run>& runs) override {
        for (const Run& run : runs) {
            double& least = seconds_.at(std::stoul(run.run_name.function_name));
            if (run.run_type == Run::RT_Iteration)
                least = std::min(least, run.real_accumulated_time / static_cast<double>(run.iterations));
        }
    }

private:
    std::vector<double>& seconds_;
};

} // namespace

void printRow(const QString& what, const QString& target, const QString& measured, bool met) {
    const QString verdict = target.isEmpty() ? "" : met ? "yes" : "**no**";
    std::puts(("| " + QStringList{what, target, measured, verdict}.join(" | ") + " |").toUtf8());
    std::fflush(stdout);
}

std::vector<double> secondsFor(const std::vector<std::function<void()>>& jobs) {
    benchmark::ClearRegisteredBenchmarks();
    for (std::size_t index = 0; index < jobs.size(); ++index) {
        const auto repeat = [&job = jobs[index]](benchmark::State& state) {
            while (state.KeepRunning())
                job();
        };
        benchmark::RegisterBenchmark(std::to_string(index).c_str(), repeat)->MinTime(0.02)->Repetitions(15);
    }
    std::vector<double> seconds(jobs.size(), std::numeric_limits<double>::infinity());
    LeastTimes reporter(seconds);
    benchmark::RunSpecifiedBenchmarks(&reporter);
    return seconds;
}

QString timeText(double seconds) {
    for (const char* unit : {"s", "ms", "µs"}) {
        if (seconds >= 1)
            return QString::number(seconds, 'f', seconds < 20 ? 1 : 0) + " " + unit;
        seconds *= 1000;
    }
    return QString::number(seconds, 'f', 0) + " ns";
}

double megabytesOf(qint64 process, const QString& field) {
    const QString status = readFile(QString("/proc/%1/status").arg(process));
    return status.section(field + ":", 1).section("kB", 0, 0).toDouble() * 1024 / 1e6;
}

} // namespace trapeze::test
