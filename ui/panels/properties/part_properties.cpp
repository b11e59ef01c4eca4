#include "ui/panels/properties/part_properties.h"

#include <QAction>
#include <QLabel>
#include <QPushButton>
#include <QVBoxLayout>

namespace bough::ui {

PartProperties::PartProperties(Session& session) : m_text(new QLabel), m_button(new QPushButton(tr("Edit…"))) {
    m_text->setObjectName("partSummary");
    m_text->setTextFormat(Qt::RichText);
    m_text->setWordWrap(true);
    m_text->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred); // A long name must not widen the panel.
    m_button->setObjectName("editPart");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 16);
    layout->addWidget(m_text);
    layout->addWidget(m_button, 0, Qt::AlignLeft);
    hide();
    connect(m_button, &QPushButton::clicked, this, [this] {
        if (m_edit)
            m_edit->trigger();
    });
    connect(&session, &Session::partSelected, this, &PartProperties::display);
    connect(&session, &Session::faultTreeShown, this, [this](bool isShown) {
        if (isShown)
            hide();
    });
}

void PartProperties::display(const PartSummary& summary) {
    QString text = "<b>" + summary.title.toHtmlEscaped() + "</b>";
    for (const auto& [label, value] : summary.rows)
        if (!value.isEmpty())
            text += QString("<p style='margin: 6px 0 0 0'><small>%1</small><br>%2</p>")
                        .arg(label.toHtmlEscaped(), value.toHtmlEscaped().replace('\n', "<br>"));
    m_text->setText(text);
    m_edit = summary.edit;
    setVisible(!summary.title.isEmpty());
}

} // namespace bough::ui
