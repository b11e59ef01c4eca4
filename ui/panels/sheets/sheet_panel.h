#pragma once

#include "ui/panels/sheets/sheet_view.h"

namespace bough::ui {

/// A sheet with its filter, its buttons and a line for what is wrong.
class SheetPanel : public QWidget {
    Q_OBJECT

public:
    /// Takes the sheet over.
    SheetPanel(Session& session, SheetModel* sheet, const QString& addText, const QString& help);

    SheetView& view() { return *m_view; }

    void setLive(bool live) { m_sheet->setLive(live); }

private:
    SheetModel* m_sheet;
    SheetView* m_view;
};

} // namespace bough::ui
