#include "ui/document/worker.h"

#include <utility>

namespace bough::ui {

void Worker::Context::deliver(std::function<void()> action) const {
    {
        const std::scoped_lock lock(worker->m_mutex);
        worker->m_deliveries.emplace_back(stop, std::move(action));
    }
    Q_EMIT worker->delivered(QPrivateSignal());
}

JobOptions Worker::Context::jobOptions(const std::function<void(const Progress&)>& onProgress) const {
    JobOptions options{.stop = stop, .seconds = 120, .memoryBytes = physicalMemory() / 5};
    if (onProgress)
        options.onProgress = [context = *this, onProgress](const Progress& progress) {
            context.deliver([onProgress, progress] { onProgress(progress); });
        };
    return options;
}

void Worker::runDelivery() {
    std::unique_lock lock(m_mutex);
    const auto [stop, action] = std::move(m_deliveries.front());
    m_deliveries.pop_front();
    lock.unlock();
    if (!stop.stop_requested())
        action();
}

Worker::Worker() : m_thread([this](const std::stop_token& shutdown) { serve(shutdown); }) {
    connect(this, &Worker::delivered, this, &Worker::runDelivery, Qt::QueuedConnection);
}

Worker::~Worker() {
    const std::scoped_lock lock(m_mutex);
    m_current.request_stop();
    m_pending = nullptr;
}

void Worker::start(Task task) {
    {
        const std::scoped_lock lock(m_mutex);
        std::exchange(m_current, {}).request_stop();
        m_pending = std::move(task);
    }
    m_wake.notify_one();
    setBusy(true);
}

void Worker::cancel() {
    {
        const std::scoped_lock lock(m_mutex);
        m_current.request_stop();
        m_pending = nullptr;
    }
    setBusy(false);
}

void Worker::setBusy(bool busy) {
    if (std::exchange(m_busy, busy) != busy)
        Q_EMIT busyChanged();
}

void Worker::serve(const std::stop_token& shutdown) {
    while (true) {
        std::unique_lock lock(m_mutex);
        if (!m_wake.wait(lock, shutdown, [this] { return m_pending != nullptr; }))
            return;
        const Task task = std::exchange(m_pending, nullptr);
        const Context context{m_current.get_token(), this};
        lock.unlock();
        // Whatever goes wrong must not take the user's work down with it.
        Phrase failure;
        try {
            failure = withinLimits([&] { task(context); });
        } catch (const std::exception& error) {
            failure = phrase("Bough has a fault: %1", error.what());
        } catch (...) {
            failure = phrase("Bough has a fault: %1", "?");
        }
        if (!failure.empty())
            context.deliver([this, failure] { Q_EMIT failed(failure); });
        context.deliver([this] { setBusy(false); });
    }
}

} // namespace bough::ui
