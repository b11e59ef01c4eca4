#include "ui/exchange/data_dialog.h"

#include "ui/document/text.h"
#include "ui/style/icons.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QTableWidget>
#include <QTreeWidget>
#include <QVBoxLayout>

namespace bough::ui {

DataDialog::DataDialog(Session& session, EventTable table, QWidget* parent)
    : QDialog(parent), m_session(session), m_table(std::move(table)), m_changes(new QTreeWidget),
      m_problems(new QTreeWidget), m_summary(new QLabel) {
    setWindowTitle(tr("Import Event Data from %1").arg(QFileInfo(toQt(m_table.file)).fileName()));
    m_changes->setObjectName("changes");
    m_changes->setHeaderLabels({tr("Event"), tr("What"), tr("Now"), tr("After the import")});
    m_changes->setRootIsDecorated(false);
    m_changes->header()->setDefaultSectionSize(170);
    m_changes->setColumnWidth(1, 100);
    m_changes->setColumnWidth(2, 250);
    m_problems->setHeaderHidden(true);
    m_problems->setRootIsDecorated(false);
    m_problems->setMaximumHeight(110);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_apply = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(
        new QLabel(tr("Say what each column holds. A unit in a heading, as in MTTF (years), counts for its cells.") +
                   '\n' + tr("Without a unit, rates are per hour and times in hours.")));
    layout->addWidget(buildMapping());
    layout->addWidget(m_summary);
    layout->addWidget(m_changes, 1);
    layout->addWidget(m_problems);
    layout->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &DataDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &DataDialog::reject);
    resize(860, 580);
    preview();
}

QWidget* DataDialog::buildMapping() {
    constexpr int sampleRows = 3;
    auto* mapping = new QTableWidget(1 + sampleRows, static_cast<int>(m_table.columns.size()));
    mapping->verticalHeader()->hide();
    mapping->horizontalHeader()->setDefaultSectionSize(138);
    mapping->setEditTriggers(QAbstractItemView::NoEditTriggers);
    mapping->setSelectionMode(QAbstractItemView::NoSelection);
    mapping->setWordWrap(false);
    mapping->setFixedHeight((sampleRows + 2) * mapping->verticalHeader()->defaultSectionSize() + 16);
    for (int column = 0; column < mapping->columnCount(); ++column) {
        const QString heading = toQt(m_table.grid.at(m_table.headerRow, column).text);
        auto* role = new QComboBox;
        role->setAccessibleName(heading);
        for (std::uint32_t index = 0; index <= indexOf(Column::Unit); ++index)
            role->addItem(toQt(nameOf(static_cast<Column>(index))));
        role->setCurrentIndex(static_cast<int>(m_table.columns[column]));
        connect(role, &QComboBox::currentIndexChanged, this, [this, column](int index) {
            m_table.columns[column] = static_cast<Column>(index);
            preview();
        });
        mapping->setHorizontalHeaderItem(column, new QTableWidgetItem(heading));
        mapping->setColumnWidth(column, std::max(138, mapping->horizontalHeader()->sectionSizeHint(column)));
        mapping->setCellWidget(0, column, role);
        for (int row = 1; row <= sampleRows; ++row)
            mapping->setItem(row, column,
                             new QTableWidgetItem(toQt(m_table.grid.at(m_table.headerRow + row, column).text)));
    }
    return mapping;
}

void DataDialog::preview() {
    m_import = importEventTable(m_session.model(), m_table);
    m_changes->clear();
    m_problems->clear();
    for (const DataImport::Change& change : m_import.changes)
        new QTreeWidgetItem(m_changes, {toQt(change.name), toQt(change.what), toQt(change.before).simplified(),
                                        toQt(change.after).simplified()});
    std::ranges::stable_sort(m_import.diagnostics, std::greater(), &Diagnostic::severity);
    for (const Diagnostic& diagnostic : m_import.diagnostics) {
        auto* item = new QTreeWidgetItem(m_problems, {sentence(diagnostic)});
        item->setIcon(0, icon(diagnostic.severity == Severity::Error ? "error" : "warning"));
        item->setToolTip(0, plainAsRich(placeOf(diagnostic) + ' ' + sentence(diagnostic)));
    }
    const bool isSound = !hasErrors(m_import.diagnostics);
    m_problems->setVisible(!m_import.diagnostics.empty());
    m_summary->setText(isSound ? tr("Changes: %1").arg(m_import.changes.size())
                               : tr("Nothing is imported until the errors below are mended."));
    m_apply->setEnabled(isSound && !m_import.changes.empty());
}

void DataDialog::accept() {
    if (m_apply->isEnabled() &&
        m_session.edit(tr("Import Event Data"), [this](const Model&) { return edits::Edited{m_import.model}; }))
        QDialog::accept();
}

} // namespace bough::ui
