#include "ui/document/waiting.h"

#include "ui/document/text.h"
#include "ui/document/worker.h"

#include <QCoreApplication>
#include <QLabel>
#include <QMessageBox>
#include <QProgressDialog>

#include <future>

namespace bough::ui {

bool waitUntilDone(QWidget& window, const QString& activity, std::function<void(Job&)> work) {
    constexpr std::chrono::milliseconds unnoticed(300);
    QProgressDialog dialog(activity, QCoreApplication::translate("Waiting", "Cancel"), 0, 0, &window);
    dialog.setWindowTitle("Bough");
    dialog.setAutoReset(false);
    dialog.findChild<QLabel*>()->setTextFormat(Qt::PlainText);
    QObject::connect(&dialog, &QProgressDialog::canceled, &dialog, &QDialog::reject);
    auto* worker = new Worker;
    worker->setParent(&window);
    Phrase failure;
    QObject::connect(worker, &Worker::failed, &dialog, [&](const Phrase& reason) {
        failure = reason;
        dialog.reject();
    });
    const auto finished = std::make_shared<std::promise<void>>();
    const std::future<void> finish = finished->get_future();
    worker->start([work = std::move(work), finished, &dialog](const Worker::Context& context) {
        JobOptions options =
            context.jobOptions([&dialog](const Progress& progress) { dialog.setLabelText(progressText(progress)); });
        options.seconds.reset();
        Job job(options);
        work(job);
        finished->set_value();
        context.deliver([&dialog] { dialog.accept(); });
    });
    const auto isFinished = [&](std::chrono::milliseconds within) {
        return finish.wait_for(within) == std::future_status::ready;
    };
    const bool isDone = isFinished(unnoticed) || (dialog.exec() == QDialog::Accepted && isFinished({}));
    worker->cancel();
    // Deleting it waits for its thread, so one that is still at work stays until the window closes.
    if (isDone || !failure.empty())
        delete worker;
    if (!failure.empty())
        QMessageBox::critical(&window, "Bough", plainAsRich(activity + '\n' + sentence(failure)));
    return isDone;
}

} // namespace bough::ui
