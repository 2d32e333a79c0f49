#include "core/term/parallel.h"

#include "core/term/work.h"

#include <atomic>
#include <future>
#include <thread>

namespace trapeze {
namespace {

std::atomic<unsigned> helpersAtWork = 0;

/// The right to one more thread, if a core is free.
class SpareCore {
public:
    SpareCore() = default;
    SpareCore(const SpareCore&) = delete;
    SpareCore& operator=(const SpareCore&) = delete;
    ~SpareCore() { --helpersAtWork; }

    bool exists() const {
#ifdef __APPLE__
        return false; // its threads get 512 KB of stack, too little to recurse through a long formula
#else
        static const unsigned cores = std::thread::hardware_concurrency();
        return number_ < cores;
#endif
    }

private:
    unsigned number_ = ++helpersAtWork;
};

} // namespace

void inParallel(std::size_t count, const std::function<void(std::size_t)>& job) {
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        for (std::size_t k = next++; k < count; k = next++)
            job(k);
    };
    const auto help = [&work](std::unique_ptr<SpareCore> core) {
        work();
        core.reset(); // the caller's last job may yet use it
        return Work::ofThisThread();
    };
    std::vector<std::future<Work>> helpers;
    while (helpers.size() + 1 < count) {
        auto core = std::make_unique<SpareCore>();
        if (!core->exists())
            break;
        helpers.push_back(std::async(std::launch::async, help, std::move(core)));
    }
    work();
    for (std::future<Work>& helper : helpers) {
        const Work done = helper.get();
        Work& own = Work::ofThisThread();
        own = {own.evaluations + done.evaluations, own.cost + done.cost,
               own.budgetsSpent + done.budgetsSpent};
    }
}

} // namespace trapeze
