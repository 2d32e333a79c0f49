#include "ui/document/worker.h"

#include "core/errors.h"

#include <utility>

namespace trapeze::ui {

/// QThread::create would pass a std::future to Qt, which may have been built with another standard library.
class Worker::Thread : public QThread {
public:
    explicit Thread(Worker& worker) : worker_(worker) {}

protected:
    void run() override { worker_.serve(); }

private:
    Worker& worker_;
};

Worker::Worker() : thread_(std::make_unique<Thread>(*this)) {
    thread_->setStackSize(16U << 20U); // the longest formula allowed recurses a few thousand calls deep
    connect(this, &Worker::jobEnded, this, &Worker::deliver, Qt::QueuedConnection);
    const auto passOn = [this] {
        std::unique_lock lock(mutex_);
        const double share = share_;
        lock.unlock();
        if (!stop_.isRequested())
            emit progressed(share);
    };
    connect(this, &Worker::jobProgressed, this, passOn, Qt::QueuedConnection);
}

Worker::~Worker() {
    cancel();
    std::unique_lock lock(mutex_);
    closing_ = true;
    lock.unlock();
    handedOver_.notify_one();
    thread_->wait();
    lock.lock(); // which orders the thread's last writes before the destruction of the members
}

void Worker::cancel() {
    waiting_ = nullptr;
    stop_.request();
}

std::function<void(double)> Worker::progressReporter() {
    return [this](double share) {
        const std::scoped_lock lock(mutex_);
        // Finer steps would only flood the event queue. A step back is the start of the next stage.
        if (std::abs(share - share_) < 0.01)
            return;
        share_ = share;
        emit jobProgressed(QPrivateSignal());
    };
}

void Worker::enqueue(Job job) {
    waiting_ = std::move(job);
    if (!running_)
        startWaitingJob();
}

void Worker::startWaitingJob() {
    running_ = waiting_ != nullptr;
    if (!running_)
        return;
    {
        const std::scoped_lock lock(mutex_);
        job_ = std::exchange(waiting_, nullptr);
        stop_ = {};
        share_ = -1;
    }
    handedOver_.notify_one();
    thread_->start(); // which does nothing from the second time on
}

void Worker::serve() {
    std::unique_lock lock(mutex_);
    while (true) {
        handedOver_.wait(lock, [this] { return job_ != nullptr || closing_; });
        if (closing_)
            return;
        const Job job = std::exchange(job_, nullptr);
        const StopToken stop = stop_.token();
        lock.unlock();
        Delivery outcome = outcomeOf(job, stop);
        lock.lock();
        delivery_ = std::move(outcome);
        emit jobEnded(QPrivateSignal());
    }
}

Worker::Delivery Worker::outcomeOf(const Job& job, const StopToken& stop) {
    try {
        return job(stop);
    } catch (const Cancelled&) {
        return [] {};
    } catch (const std::exception& error) {
        return [this, reason = std::string(error.what())] { emit failed(QString::fromStdString(reason)); };
    }
}

void Worker::deliver() {
    std::unique_lock lock(mutex_);
    const Delivery delivery = std::exchange(delivery_, nullptr);
    lock.unlock();
    const bool wanted = !stop_.isRequested();
    startWaitingJob();
    if (wanted)
        delivery();
}

} // namespace trapeze::ui
