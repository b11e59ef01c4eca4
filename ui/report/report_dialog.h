#pragma once

#include "ui/document/session.h"
#include "ui/report/report.h"

#include <QDialog>
#include <QPrinter>
#include <QTimer>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QPrintPreviewWidget;
class QSpinBox;

namespace bough::ui {

/// Chooses what goes into a report, previews its pages, and saves or prints it.
class ReportDialog : public QDialog {
    Q_OBJECT

public:
    /// `path` is where the model lies or would lie.
    ReportDialog(Session& session, QString path, QWidget* parent);

    /// Null while it is being made.
    [[nodiscard]] const Report* report() const { return m_report.get(); }

private:
    QWidget* buildSettings();
    [[nodiscard]] ReportSettings settings() const;
    QString remembered(const char* field);
    void remember(const char* field, const QString& text);
    void compose();
    /// With the title block as it is typed now, which needs no new analysis.
    void display(Report report);
    void save();
    void print();
    void setBusy(const QString& activity);

    Session& m_session;
    QString m_path;
    std::optional<EventId> m_top;
    QWidget* m_settings = nullptr;
    std::array<QLineEdit*, 4> m_titleFields{};
    std::array<QCheckBox*, partCount> m_parts{};
    QComboBox* m_scope;
    QComboBox* m_paper;
    QSpinBox* m_listed;
    QLabel* m_status;
    QList<QWidget*> m_outputs;
    QPrinter m_printer;
    QPrintPreviewWidget* m_preview;
    std::shared_ptr<const Report> m_report;
    QTimer m_repaint;
    Worker m_worker;
};

} // namespace bough::ui
