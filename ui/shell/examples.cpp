#include "ui/shell/examples.h"

#include "ui/document/text.h"

#include <QDir>
#include <QFile>

namespace bough::ui {

Loaded Example::load() const {
    QFile file(":/examples/" + fileName);
    file.open(QIODevice::ReadOnly);
    return readMef({{toPath(fileName), file.readAll().toStdString()}});
}

QList<Example> examples() {
    QList<Example> all;
    for (const QString& fileName : QDir(":/examples").entryList(QDir::Files, QDir::Name)) {
        Example example{fileName};
        if (const std::optional<Model> model = example.load().model)
            example.title = toQt(model->root().label);
        all << example;
    }
    return all;
}

} // namespace bough::ui
