// Tries Trapeze on integrals that were built from their values, and fails if it makes a false claim.
// Arguments: how many, and the number of the first.
#include "tests/support/known_integrals.h"

#include <atomic>
#include <cstdio>
#include <thread>

using namespace trapeze::test;

int main(int argc, char** argv) {
    const unsigned count = argc > 1 ? std::stoi(argv[1]) : 5000;
    const unsigned first = argc > 2 ? std::stoi(argv[2]) : 0;
    std::vector<Verdicts> all(count);
    std::atomic<unsigned> next = 0;
    std::vector<std::thread> threads(std::max(1U, std::thread::hardware_concurrency()));
    for (std::thread& thread : threads) {
        thread = std::thread([&] {
            for (unsigned k = next++; k < count; k = next++) {
                const KnownIntegral known =
                    (first + k) % 2 == 0 ? knownIntegral((first + k) / 2) : awkwardIntegral((first + k) / 2);
                const Verdicts& verdicts = all[k] = verdictsOn(known);
                if (!verdicts.falseClaim.empty() || !verdicts.hasReference || !verdicts.integrated)
                    std::fprintf(stderr, "%u: %s: %s\n", first + k,
                                 !verdicts.falseClaim.empty() ? verdicts.falseClaim.c_str()
                                 : verdicts.hasReference      ? "not ok"
                                                              : "no reference",
                                 known.text().c_str());
            }
        });
    }
    std::ranges::for_each(threads, &std::thread::join);
    const auto howMany = [&all](auto test) { return static_cast<long>(std::ranges::count_if(all, test)); };
    const long falseClaims = howMany([](const Verdicts& verdicts) { return !verdicts.falseClaim.empty(); });
    std::puts("| Integrals | With a reference | Proved | Ticked within two remedies | `integrate` says ok | "
              "False claims "
              "|\n|---|---|---|---|---|---|");
    std::printf("| %u | %ld | %ld | %ld | %ld | %ld |\n", count, howMany(&Verdicts::hasReference),
                howMany(&Verdicts::proved), howMany(&Verdicts::ticked), howMany(&Verdicts::integrated),
                falseClaims);
    return falseClaims == 0 ? 0 : 1;
}
