#pragma once

#include <QObject>

namespace bough::ui {

/// While a menu is open, plain keys belong to it. Qt would also take them for the shortcuts of the focused diagram, and
/// edit the model.
class MenuKeys : public QObject {
public:
    explicit MenuKeys(QObject* parent);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
};

} // namespace bough::ui
