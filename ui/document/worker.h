#pragma once

#include "core/support/job.h"

#include <QObject>

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>

namespace bough::ui {

/// Runs one task at a time on a thread of its own. A new task cancels the old one without waiting for it.
class Worker : public QObject {
    Q_OBJECT

public:
    /// What a task is given.
    struct Context {
        std::stop_token stop;
        Worker* worker = nullptr;

        /// Runs `action` on the window's thread, unless the task has been cancelled by then.
        void deliver(std::function<void()> action) const;
        /// The limits under which the window computes. `onProgress` runs on the window's thread.
        [[nodiscard]] JobOptions jobOptions(const std::function<void(const Progress&)>& onProgress = {}) const;
    };
    /// May throw `Interrupted` once it is cancelled.
    using Task = std::function<void(const Context&)>;

    Worker();
    ~Worker() override;

    void start(Task task);
    void cancel();
    [[nodiscard]] bool isBusy() const { return m_busy; }

Q_SIGNALS:
    void busyChanged();
    /// A task has thrown, and was not cancelled.
    void failed(const bough::Phrase& reason);
    void delivered(QPrivateSignal);

private:
    void serve(const std::stop_token& shutdown);
    void runDelivery();
    void setBusy(bool busy);

    bool m_busy = false;
    std::mutex m_mutex;
    std::condition_variable_any m_wake;
    Task m_pending;
    /// Under our own lock, which unlike Qt's a thread sanitizer can see.
    std::deque<std::pair<std::stop_token, std::function<void()>>> m_deliveries;
    std::stop_source m_current;
    std::jthread m_thread;
};

} // namespace bough::ui
