#pragma once

#include "ui/report/report.h"

#include <QPageLayout>

class QPagedPaintDevice;

namespace bough::ui {

/// Landscape, since trees and tables of measures are wide.
QPageLayout pageLayoutOf(const ReportSettings& settings);
/// For a PDF, a printer or a preview, which must have that layout.
void printReport(const Report& report, QPagedPaintDevice& device);

QByteArray pdfOf(const Report& report);
QByteArray htmlOf(const Report& report);
/// Both are empty if the archive could not be made.
QByteArray docxOf(const Report& report);
QByteArray xlsxOf(const Report& report);
/// Open-PSA's report layer.
QByteArray xmlOf(const Report& report, Job& job);

/// In the format that the ending of the name stands for.
Result<> saveReport(const Report& report, const QString& path, Job& job);
Result<> saveFigure(const Figure& figure, const QString& path);

} // namespace bough::ui
