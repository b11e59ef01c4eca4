#include "core/support/job.h"

#include <algorithm>
#include <limits>
#include <new>
#include <thread>
#include <unistd.h>

namespace bough {

Phrase Interrupted::explanation() const {
    switch (m_reason) {
    case Reason::TimeLimit:
        return phrase("the time limit was reached");
    case Reason::MemoryLimit:
        return phrase("the memory limit was reached");
    case Reason::Cancelled:
        break;
    }
    return phrase("the work was cancelled");
}

Job::Job(JobOptions options)
    : m_options(std::move(options)), m_memoryLimit(m_options.memoryBytes.value_or(physicalMemory() / 2)),
      m_threads(m_options.threads > 0 ? m_options.threads : std::max(1U, std::thread::hardware_concurrency())) {}

void Job::renew(std::stop_token stop) {
    m_options.stop = std::move(stop);
    m_start = std::chrono::steady_clock::now();
}

void Job::check() const {
    if (m_options.stop.stop_requested())
        throw Interrupted(Interrupted::Reason::Cancelled);
    if (m_options.seconds && elapsed() > *m_options.seconds)
        throw Interrupted(Interrupted::Reason::TimeLimit);
}

double Job::elapsed() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - m_start).count();
}

double Job::timeLimit() const {
    return m_options.seconds.value_or(std::numeric_limits<double>::infinity());
}

void Job::report(const Phrase& stage, double fraction) const {
    if (m_options.onProgress)
        m_options.onProgress({stage, fraction});
}

void MemoryLease::resize(std::size_t bytes) {
    // Unsigned arithmetic wraps, so the same sum also shrinks the lease.
    const std::size_t change = bytes - m_bytes;
    const std::size_t used = m_job.m_memoryUsed += change;
    if (bytes > m_bytes && used > m_job.m_memoryLimit) {
        m_job.m_memoryUsed -= change;
        throw Interrupted(Interrupted::Reason::MemoryLimit);
    }
    m_bytes = bytes;
}

Phrase withinLimits(const std::function<void()>& work) {
    try {
        work();
    } catch (const Interrupted& interruption) {
        if (interruption.reason() == Interrupted::Reason::Cancelled)
            throw;
        return interruption.explanation();
    } catch (const std::bad_alloc&) {
        return phrase("the machine ran out of memory");
    }
    return {};
}

bool fitsInMemory(const std::function<void()>& work) {
    try {
        work();
    } catch (const Interrupted& interruption) {
        if (interruption.reason() != Interrupted::Reason::MemoryLimit)
            throw;
        return false;
    } catch (const std::bad_alloc&) {
        return false;
    }
    return true;
}

std::size_t physicalMemory() {
    return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES)) * static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

} // namespace bough
