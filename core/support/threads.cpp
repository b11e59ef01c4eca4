#include "core/support/threads.h"

#include <algorithm>
#include <atomic>
#include <exception>
#include <new>
#include <pthread.h>
#include <system_error>
#include <thread>
#include <vector>

namespace bough {

void withStackFor(std::size_t depth, const std::function<void()>& work) {
    constexpr std::size_t depthOfAnyStack = 1000;
    constexpr std::size_t bytesPerCall = 4096; // Generous: untouched pages cost nothing.
    if (depth <= depthOfAnyStack) {
        work();
        return;
    }
    struct Call {
        const std::function<void()>* work;
        std::exception_ptr failure;
    } call{&work, nullptr};
    const auto run = [](void* argument) -> void* {
        auto* pending = static_cast<Call*>(argument);
        try {
            (*pending->work)();
        } catch (...) {
            pending->failure = std::current_exception();
        }
        return nullptr;
    };
    // std::thread cannot be given a stack size.
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, depth * bytesPerCall);
    pthread_t thread{};
    const int error = pthread_create(&thread, &attributes, run, &call);
    pthread_attr_destroy(&attributes);
    if (error != 0)
        throw std::bad_alloc();
    pthread_join(thread, nullptr);
    if (call.failure)
        std::rethrow_exception(call.failure);
}

void parallelFor(std::size_t count, unsigned threads, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    std::vector<std::exception_ptr> failures(count);
    const auto drain = [&] {
        for (std::size_t i = next++; i < count; i = next++) {
            try {
                work(i);
            } catch (...) {
                failures[i] = std::current_exception();
            }
        }
    };
    {
        std::vector<std::jthread> helpers;
        try {
            while (helpers.size() + 1 < std::min<std::size_t>(threads, count))
                helpers.emplace_back(drain);
        } catch (const std::system_error&) { // NOLINT(bugprone-empty-catch): fewer threads do the same work.
        }
        drain();
    }
    for (const std::exception_ptr& failure : failures)
        if (failure)
            std::rethrow_exception(failure);
}

} // namespace bough
