#include "ui/worker.h"

#include "core/errors.h"

#include <utility>

namespace trapeze::ui {

Worker::Worker() {
    pool_.setMaxThreadCount(1);
    pool_.setStackSize(16U << 20U); // the longest formula allowed recurses a few thousand calls deep
}

Worker::~Worker() {
    cancel();
    pool_.waitForDone();
}

void Worker::cancel() {
    waiting_ = nullptr;
    stop_.request_stop();
}

std::function<void(double)> Worker::progressReporter(const std::stop_token& stop) {
    return [this, stop, reported = -1.0](double share) mutable {
        if (share - reported < 0.01) // finer steps would only flood the event queue
            return;
        reported = share;
        QMetaObject::invokeMethod(
            this,
            [this, stop, share] {
                if (!stop.stop_requested())
                    emit progressed(share);
            },
            Qt::QueuedConnection);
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
    stop_ = {};
    pool_.start([this, job = std::exchange(waiting_, nullptr), stop = stop_.get_token()] {
        Delivery deliver;
        try {
            deliver = job(stop);
        } catch (const Cancelled&) {
            deliver = [] {};
        } catch (const std::exception& error) {
            deliver = [this, reason = QString::fromUtf8(error.what())] { emit failed(reason); };
        }
        QMetaObject::invokeMethod(
            this,
            [this, deliver, stop] {
                const bool wanted = !stop.stop_requested();
                startWaitingJob();
                if (wanted)
                    deliver();
            },
            Qt::QueuedConnection);
    });
}

} // namespace trapeze::ui
