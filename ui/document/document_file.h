#pragma once

#include "core/io/mef/reader.h"
#include "ui/document/document.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace bough::ui {

/// Ties a document to its file: saves it, and notices when another program changes it.
class DocumentFile : public QObject {
    Q_OBJECT

public:
    /// Where a model came from.
    struct Origin {
        /// Empty for a model that has never been saved.
        QString path;
        /// What to call it then.
        QString name;
        /// Of the file as Bough last read or wrote it; empty if there was none.
        QByteArray checksum;
        /// Other files that were read into the model. Saving would merge them.
        QStringList merged;
        /// The files that were asked for, without those they include.
        QStringList opened;
    };

    explicit DocumentFile(Document& document);

    [[nodiscard]] const Origin& origin() const { return m_origin; }
    [[nodiscard]] QString title() const;
    [[nodiscard]] bool isModified() const { return !m_document.history().isClean(); }
    [[nodiscard]] bool hasChangedOnDisk() const;

    /// The origin of a model that has just been read from disk.
    static Origin originOf(const Model& model, const QStringList& opened);
    void adopt(Model model, Diagnostics readingNotes, Origin origin);
    /// A failure leaves the old file whole.
    Result<> saveAs(const QString& path);

Q_SIGNALS:
    void stateChanged();
    void changedOnDisk();

private:
    void watch();
    void inspectDisk();

    Document& m_document;
    Origin m_origin;
    QStringList m_watched;
    QByteArray m_lastSeen;
    QFileSystemWatcher m_watcher;
    /// Other programs write in several steps; this waits for the last.
    QTimer m_settle;
};

} // namespace bough::ui
