#pragma once

#include "core/stop_token.h"

#include <QObject>
#include <QThread>

#include <condition_variable>
#include <functional>
#include <memory>
#include <mutex>

namespace trapeze::ui {

/// Runs one job at a time off the GUI thread. Of the jobs that wait, only the latest is kept.
class Worker : public QObject {
    Q_OBJECT

public:
    Worker();
    ~Worker() override;

    /// Runs `work(stop)` once the running job has ended, and hands the result to `use` on the GUI thread.
    /// The running job still delivers, which keeps a drag painting; call cancel() first if it should not.
    template <class Work, class Use>
    void run(const Work& work, const Use& use) {
        enqueue([work, use](const StopToken& stop) -> Delivery {
            return [use, result = work(stop)] { use(result); };
        });
    }

    /// Nothing that has been asked for so far will be delivered.
    void cancel();
    bool isBusy() const { return running_; }

    /// A function that a job may call to emit progressed().
    std::function<void(double)> progressReporter();

signals:
    void progressed(double share);
    void failed(const QString& reason);
    // From the worker's thread to the GUI thread.
    void jobEnded(QPrivateSignal);
    void jobProgressed(QPrivateSignal);

private:
    class Thread;
    using Delivery = std::function<void()>;
    using Job = std::function<Delivery(const StopToken&)>;

    void enqueue(Job job);
    void startWaitingJob();
    void serve();
    Delivery outcomeOf(const Job& job, const StopToken& stop);
    void deliver();

    Job waiting_;
    bool running_ = false;
    std::unique_ptr<QThread> thread_;

    // All that the two threads share. ThreadSanitizer can follow a standard mutex, but not Qt's event queue.
    std::mutex mutex_;
    std::condition_variable handedOver_;
    Job job_;
    StopSource stop_;
    Delivery delivery_;
    double share_ = 0;
    bool closing_ = false;
};

} // namespace trapeze::ui
