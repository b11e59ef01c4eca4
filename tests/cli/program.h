#pragma once

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QProcess>
#include <QTemporaryDir>

#include <string>

namespace bough::test {

struct Outcome {
    int status = -1;
    std::string out;
    std::string err;

    [[nodiscard]] QJsonValue json() const { return QJsonDocument::fromJson(QByteArray::fromStdString(out)).object(); }
};

/// A scratch folder in which programs are run.
class Shell {
public:
    [[nodiscard]] Outcome run(const QString& arguments, const QString& program = BOUGH_PROGRAM) const {
        QProcess process;
        process.setWorkingDirectory(m_folder.path());
        process.start(program, QProcess::splitCommand(arguments));
        if (!process.waitForFinished(120'000) || process.exitStatus() != QProcess::NormalExit)
            return {};
        return {process.exitCode(), process.readAllStandardOutput().toStdString(),
                process.readAllStandardError().toStdString()};
    }

    void put(const QString& name, const std::string& content) const {
        QFile file(m_folder.filePath(name));
        if (file.open(QIODevice::WriteOnly))
            file.write(QByteArray::fromStdString(content));
    }

    [[nodiscard]] std::string get(const QString& name) const {
        QFile file(m_folder.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : std::string();
    }

private:
    QTemporaryDir m_folder;
};

} // namespace bough::test
