#include "tests/benchmarks/benchmarks.h"

#include <benchmark/benchmark.h>

#include <QApplication>

#include <cstdio>

int main(int argc, char** argv) {
    using namespace trapeze::test;
    std::string name = "benchmarks";
    std::string interleaving = "--benchmark_enable_random_interleaving=true";
    std::array options = {name.data(), interleaving.data()};
    int count = options.size();
    benchmark::Initialize(&count, options.data());

    const QApplication application(argc, argv);
    const QStringList wanted = QApplication::arguments().mid(1);
    std::puts("| What | Target | Measured | Met |\n|---|---|---|---|");
    for (const auto& [part, run] : {std::pair("drags", &benchmarkDrags),
                                    {"window", benchmarkWindow},
                                    {"memory", benchmarkMemory},
                                    {"program", benchmarkProgram},
                                    {"landscape", benchmarkLandscape},
                                    {"values", benchmarkValues},
                                    {"integrals", benchmarkIntegrals}}) {
        if (wanted.isEmpty() || wanted.contains(part))
            run();
    }
}
