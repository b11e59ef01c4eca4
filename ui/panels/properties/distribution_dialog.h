#pragma once

#include "core/model/model.h"

#include <functional>

class QWidget;

namespace bough::ui {

/// Whether it is a number or a deviate that the form can show.
bool fitsDistributionForm(const Expression& value);

/// A form that makes a number uncertain, changes its distribution, or makes it certain again. `apply` returns why it
/// cannot take the new value.
void editDistribution(QWidget& parent, const Model& model, const QString& what, const Expression& value,
                      const std::function<Phrase(const Expression&)>& apply);

} // namespace bough::ui
