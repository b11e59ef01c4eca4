#include "ui/document/worker.h"

#include "core/support/job.h"

#include <QtDebug>

#include <utility>

namespace bough::ui {

void Worker::Context::deliver(std::function<void()> action) const {
    QMetaObject::invokeMethod(
        worker,
        [stop = stop, action = std::move(action)] {
            if (!stop.stop_requested())
                action();
        },
        Qt::QueuedConnection);
}

Worker::Worker() : m_thread([this](const std::stop_token& shutdown) { serve(shutdown); }) {}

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
        try {
            task(context);
        } catch (const std::exception& error) {
            // Tasks report their own limits. Whatever else goes wrong must not take the user's work down with it.
            if (!context.stop.stop_requested())
                qWarning() << "A background task failed:" << error.what();
        }
        context.deliver([this] { setBusy(false); });
    }
}

} // namespace bough::ui
