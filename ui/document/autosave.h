#pragma once

#include "ui/document/document_file.h"
#include "ui/document/worker.h"

#include <QDateTime>
#include <QLockFile>

namespace bough::ui {

/// Unsaved work that an editor left behind when it was killed. It stays locked while this object lives.
class Recovery {
public:
    /// The newest first. Work that a running editor holds is not among them.
    static std::vector<std::shared_ptr<Recovery>> abandoned();

    explicit Recovery(const QString& stem);

    [[nodiscard]] DocumentFile::Origin origin() const;
    [[nodiscard]] QDateTime time() const;
    [[nodiscard]] Loaded load() const;

    Result<> store(const Model& model, const DocumentFile::Origin& origin);
    void discard();

private:
    QString m_stem;
    QLockFile m_lock;
};

/// Keeps a copy of a document's unsaved changes, at most a moment behind. The user's own file is never touched.
class Autosave : public QObject {
    Q_OBJECT

public:
    Autosave(Document& document, const DocumentFile& file);
    ~Autosave() override;

    /// Writes the copy before it returns.
    Result<> saveNow();

Q_SIGNALS:
    void failed(const QString& reason);

private:
    void saveInBackground();

    Document& m_document;
    const DocumentFile& m_file;
    Recovery m_copy;
    std::mutex m_writing;
    QTimer m_delay;
    std::unique_ptr<Worker> m_worker = std::make_unique<Worker>();
};

} // namespace bough::ui
