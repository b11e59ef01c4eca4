#include "ui/panels/sheets/sheet_panel.h"

#include "ui/style/icons.h"
#include "ui/style/labels.h"

#include <QBoxLayout>
#include <QLineEdit>
#include <QToolButton>

namespace bough::ui {

SheetPanel::SheetPanel(Session& session, SheetModel* sheet, const QString& addText, const QString& help)
    : m_sheet(sheet), m_view(new SheetView(*sheet)) {
    auto* filter = new QLineEdit;
    auto* message = new QLabel;
    filter->setPlaceholderText(tr("Filter"));
    filter->setAccessibleName(tr("Filter"));
    filter->setClearButtonEnabled(true);
    filter->addAction(icon("find"), QLineEdit::LeadingPosition);
    filter->setMaximumWidth(190);
    message->setObjectName("sheetMessage");

    auto* bar = new QHBoxLayout;
    bar->setContentsMargins(6, 3, 6, 3);
    const auto addAction = [&](const QIcon& picture, const QString& text, const std::function<void()>& run) {
        auto* action = new QAction(picture, text, this);
        connect(action, &QAction::triggered, this, run);
        m_view->addAction(action);
        if (picture.isNull())
            return;
        auto* button = new QToolButton;
        button->setDefaultAction(action);
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
        bar->addWidget(button);
    };
    addAction({}, tr("Copy"), [this] { m_view->copy(); });
    addAction({}, tr("Paste"), [this] { m_view->paste(); });
    addAction(icon("add"), addText, [this, filter] {
        filter->clear();
        m_view->addRow();
    });
    addAction(icon("delete"), tr("Delete"), [this] { m_view->removeRows(); });
    m_view->setContextMenuPolicy(Qt::ActionsContextMenu);
    bar->addSpacing(8);
    bar->addWidget(message, 1);
    bar->addWidget(filter);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addLayout(bar);
    layout->addWidget(m_view, 1);
    sheet->setParent(this); // After the view, so that it goes after it.
    showHint(*message, help);
    setFocusProxy(m_view);

    connect(filter, &QLineEdit::textChanged, m_view, &SheetView::setFilter);
    connect(&session, &Session::typingMustFinish, m_view, &SheetView::finishTyping);
    connect(&session.document, &Document::changed, this, [message, help] { showHint(*message, help); });
    connect(m_view, &SheetView::refused, this, [message, help](const QString& reason) {
        if (reason.isEmpty())
            showHint(*message, help);
        else
            showError(*message, reason);
    });
}

} // namespace bough::ui
