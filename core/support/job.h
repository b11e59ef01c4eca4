#pragma once

#include "core/support/phrase.h"

#include <atomic>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <optional>
#include <stop_token>

namespace bough {

/// Unwinds a job that was cancelled or reached a limit.
class Interrupted : public std::exception {
public:
    enum class Reason : std::uint8_t { Cancelled, TimeLimit, MemoryLimit };

    explicit Interrupted(Reason reason) : m_reason(reason) {}
    [[nodiscard]] Reason reason() const { return m_reason; }
    [[nodiscard]] Phrase explanation() const;
    [[nodiscard]] const char* what() const noexcept override { return "interrupted"; }

private:
    Reason m_reason;
};

struct Progress {
    Phrase stage;
    double fraction = 0;
};

struct JobOptions {
    std::stop_token stop;
    std::optional<double> seconds;
    /// Half of the machine's memory when unset.
    std::optional<std::size_t> memoryBytes;
    /// 0 takes every core.
    unsigned threads = 0;
    std::function<void(const Progress&)> onProgress;
};

/// What every long computation is given: a way to be stopped, a memory budget and someone to tell its progress.
class Job {
public:
    explicit Job(JobOptions options = {});

    /// Starts the clock again under another stop token, for a job that serves one request after another.
    void renew(std::stop_token stop);
    /// Throws `Interrupted` once the job is cancelled or out of time.
    void check() const;
    /// In seconds. The limit may be infinite.
    [[nodiscard]] double elapsed() const;
    [[nodiscard]] double timeLimit() const;
    void report(const Phrase& stage, double fraction) const;
    [[nodiscard]] const JobOptions& options() const { return m_options; }
    [[nodiscard]] unsigned threads() const { return m_threads; }

private:
    friend class MemoryLease;

    JobOptions m_options;
    std::chrono::steady_clock::time_point m_start = std::chrono::steady_clock::now();
    std::size_t m_memoryLimit;
    unsigned m_threads;
    std::atomic<std::size_t> m_memoryUsed = 0;
};

/// A share of a job's memory budget, given back on destruction.
class MemoryLease {
public:
    explicit MemoryLease(Job& job, std::size_t bytes = 0) : m_job(job) { resize(bytes); }
    MemoryLease(const MemoryLease&) = delete;
    MemoryLease& operator=(const MemoryLease&) = delete;
    ~MemoryLease() { m_job.m_memoryUsed -= m_bytes; }

    /// Throws `Interrupted`, and keeps the old size, if the budget does not hold the new one.
    void resize(std::size_t bytes);

private:
    Job& m_job;
    std::size_t m_bytes = 0;
};

/// Runs `work`, and tells which limit ended it, if one did. Cancellation is passed on.
Phrase withinLimits(const std::function<void()>& work);

/// Runs `work`, and tells whether it had the memory that it needed. Every other interruption is passed on.
bool fitsInMemory(const std::function<void()>& work);

std::size_t physicalMemory();

} // namespace bough
