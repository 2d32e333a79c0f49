#pragma once

#include <QObject>
#include <QThreadPool>

#include <functional>
#include <stop_token>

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
        enqueue([work, use](const std::stop_token& stop) -> Delivery {
            return [use, result = work(stop)] { use(result); };
        });
    }

    /// Nothing that has been asked for so far will be delivered.
    void cancel();
    bool isBusy() const { return running_; }

    /// A function that a job may call to emit progressed().
    std::function<void(double)> progressReporter(const std::stop_token& stop);

signals:
    void progressed(double share);
    void failed(const QString& reason);

private:
    using Delivery = std::function<void()>;
    using Job = std::function<Delivery(const std::stop_token&)>;

    void enqueue(Job job);
    void startWaitingJob();

    Job waiting_;
    bool running_ = false;
    std::stop_source stop_;
    QThreadPool pool_;
};

} // namespace trapeze::ui
