#pragma once

#include "ui/document/session.h"

class QWidget;

namespace bough::ui {

/// The banners for messages and modes. They lie over `page`, so that it does not jump when one appears.
void addNotices(Session& session, QWidget& page);

} // namespace bough::ui
