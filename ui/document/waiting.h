#pragma once

#include "core/support/job.h"

#include <QString>

#include <memory>

class QWidget;

namespace bough::ui {

/// Runs `work` on another thread, behind a dialog with a Cancel button if it takes more than a moment. False if it was
/// cancelled, or failed, which the user has then been told. Cancelled work may outlive the call, so it must own all
/// that it uses.
bool waitUntilDone(QWidget& window, const QString& activity, std::function<void(Job&)> work);

/// The same, for work that gives a result.
template <typename Work>
auto waitFor(QWidget& window, const QString& activity, const Work& work) {
    const auto result = std::make_shared<std::optional<std::invoke_result_t<Work, Job&>>>();
    const bool isDone = waitUntilDone(window, activity, [result, work](Job& job) { result->emplace(work(job)); });
    return isDone ? std::move(*result) : std::nullopt;
}

} // namespace bough::ui
