#include "ui/document/document.h"

#include "ui/document/text.h"

#include <QFileInfo>

namespace bough::ui {

QString Document::title() const {
    return m_model.files.empty() ? tr("Untitled") : QFileInfo(toQt(m_model.files.front())).fileName();
}

void Document::replace(Model model, Diagnostics readingNotes) {
    m_model = std::move(model);
    m_usage = Usage(m_model);
    m_readingNotes = std::move(readingNotes);
    Q_EMIT replaced();
}

} // namespace bough::ui
