#include "tests/support/registry.h"

#include <cmath>
#include <map>

namespace bough::test {
namespace {

std::map<QString, std::function<std::unique_ptr<QObject>()>>& tests() {
    static std::map<QString, std::function<std::unique_ptr<QObject>()>> all;
    return all;
}

} // namespace

bool registerTest(const char* file, std::function<std::unique_ptr<QObject>()> make) noexcept {
    return tests().emplace(file, std::move(make)).second;
}

int runRegistered(QStringList arguments) {
    if (qEnvironmentVariableIsEmpty("RC_PARAMS"))
        qputenv("RC_PARAMS", "seed=1 max_success=300 noshrink=1");
    const QString wanted = arguments.size() > 1 ? arguments.takeAt(1) : QString();
    int run = 0;
    int failed = 0;
    for (const auto& [file, make] : tests()) {
        if (file.contains(wanted)) {
            ++run;
            failed += QTest::qExec(make().get(), arguments);
        }
    }
    return run > 0 && failed == 0 ? 0 : 1;
}

bool isClose(double actual, double expected, double tolerance) {
    return std::abs(actual - expected) <= tolerance * std::abs(expected);
}

} // namespace bough::test
