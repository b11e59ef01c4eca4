#include "tests/bench/versus_scram/process.h"

#include <algorithm>
#include <chrono>
#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

namespace bough::bench {
namespace {

std::optional<Cost> runOnce(std::vector<std::string> command, unsigned timeLimit) {
    std::vector<char*> arguments(command.size() + 1);
    std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
    posix_spawn_file_actions_t silence;
    posix_spawn_file_actions_init(&silence);
    for (const int stream : {STDOUT_FILENO, STDERR_FILENO})
        posix_spawn_file_actions_addopen(&silence, stream, "/dev/null", O_WRONLY, 0);
    // The alarm only has to interrupt the wait.
    struct sigaction wake{};
    wake.sa_handler = [](int) {};
    sigaction(SIGALRM, &wake, nullptr);

    const auto start = std::chrono::steady_clock::now();
    pid_t child = 0;
    const int error = posix_spawnp(&child, arguments.front(), &silence, nullptr, arguments.data(), environ);
    posix_spawn_file_actions_destroy(&silence);
    if (error != 0)
        return std::nullopt;
    alarm(timeLimit);
    int status = 0;
    rusage usage{};
    if (wait4(child, &status, 0, &usage) < 0) {
        kill(child, SIGKILL);
        waitpid(child, &status, 0);
    }
    alarm(0);
    const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
    return status == 0 ? std::optional(Cost{time.count(), static_cast<double>(usage.ru_maxrss) / 1024}) : std::nullopt;
}

} // namespace

std::optional<Cost> costOf(const std::vector<std::string>& command, unsigned timeLimit) {
    constexpr std::size_t mostRuns = 9;
    constexpr double enoughSeconds = 0.4;
    std::vector<Cost> costs;
    for (double total = 0; total < enoughSeconds && costs.size() < mostRuns; total += costs.back().seconds) {
        const std::optional<Cost> cost = runOnce(command, timeLimit);
        if (!cost)
            return std::nullopt;
        costs.push_back(*cost);
    }
    std::ranges::sort(costs, {}, &Cost::seconds);
    return costs[costs.size() / 2];
}

} // namespace bough::bench
