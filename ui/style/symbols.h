#pragma once

#include "core/model/symbol.h"
#include "ui/style/theme.h"

#include <QPainterPath>

class QPainter;

namespace bough::ui {

/// The outline of a symbol in a square of `metrics::symbolSize`, with the middle of its top edge at the origin.
const QPainterPath& symbolPath(Symbol symbol);
/// Where the line to the inputs leaves the symbol, measured from its top.
double symbolOutlet(Symbol symbol);
QColor symbolFill(Symbol symbol, const Theme& theme);

/// What is written inside a symbol. `gate` gives the numbers of a vote; without it they are letters.
QString symbolCaption(Symbol symbol, const Gate* gate = nullptr);
/// At the origin, with the painter's pen and brush.
void drawSymbol(QPainter& painter, Symbol symbol, const QString& caption, const QColor& ink);

} // namespace bough::ui
