#include "ui/shell/manual.h"

#include "ui/style/theme.h"

#include <QAbstractTextDocumentLayout>
#include <QLineEdit>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextTable>
#include <QToolBar>

namespace bough::ui {

Manual::Manual(QWidget* parent) : QTextBrowser(parent) {
    setWindowFlag(Qt::Window);
    setWindowTitle(tr("Manual"));
    setOpenExternalLinks(true);
    resize(920, 700);
    auto* bar = new QToolBar(this);
    connect(this, &QTextBrowser::backwardAvailable, bar->addAction(tr("Back"), this, &QTextBrowser::backward),
            &QAction::setEnabled);
    bar->addAction(tr("Contents"), this, [this] { setSource(QUrl("qrc:/README.md#manual")); });
    bar->addAction(tr("Tutorial"), this, [this] { setSource(QUrl("qrc:/docs/tutorial.md")); });
    auto* search = new QLineEdit;
    search->setPlaceholderText(tr("Find on this page"));
    search->setFixedWidth(220);
    search->setFocusPolicy(Qt::ClickFocus); // The keys scroll the page at first.
    bar->addWidget(search);
    addAction(QString(), QKeySequence::Find, search, [search] {
        search->setFocus();
        search->selectAll();
    });
    connect(search, &QLineEdit::returnPressed, this, [this, search] {
        if (!find(search->text())) {
            moveCursor(QTextCursor::Start);
            find(search->text());
        }
    });
    connect(this, &QTextBrowser::sourceChanged, this, &Manual::dress);
    bar->adjustSize();
    setFocus();
    setViewportMargins(0, bar->height(), 0, 0);
    QMetaObject::invokeMethod(this, &QTextBrowser::historyChanged, Qt::QueuedConnection);
    setSource(QUrl("qrc:/README.md"));
    // Once it has its size.
    QMetaObject::invokeMethod(this, [this] { setSource(QUrl("qrc:/README.md#manual")); }, Qt::QueuedConnection);
}

QVariant Manual::loadResource(int type, const QUrl& name) {
    constexpr int widest = 840;
    if (type != QTextDocument::ImageResource)
        return QTextBrowser::loadResource(type, name);
    const QImage image = QImage::fromData(QTextBrowser::loadResource(type, name).toByteArray());
    return image.width() > widest ? image.scaledToWidth(widest, Qt::SmoothTransformation) : image;
}

QTextBlock Manual::headingNamed(const QString& fragment) const {
    static const QRegularExpression punctuation(R"([^\w -])");
    QTextBlock block = document()->begin();
    while (block.isValid() && (block.blockFormat().headingLevel() == 0 ||
                               block.text().toLower().remove(punctuation).replace(' ', '-') != fragment))
        block = block.next();
    return block;
}

void Manual::doSetSource(const QUrl& name, QTextDocument::ResourceType type) {
    QTextBrowser::doSetSource(name, type);
    // Qt makes no anchors for the headings of Markdown.
    if (const QTextBlock heading = headingNamed(name.fragment()); heading.isValid())
        verticalScrollBar()->setValue(qRound(document()->documentLayout()->blockBoundingRect(heading).top()));
}

void Manual::keyPressEvent(QKeyEvent* event) {
    // Return in the search field must not follow the link that it has found.
    if (qobject_cast<QLineEdit*>(focusWidget()) == nullptr)
        QTextBrowser::keyPressEvent(event);
}

void Manual::dress() {
    document()->setDocumentMargin(20);
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (QTextBlockFormat format = block.blockFormat(); format.headingLevel() > 0) {
            format.setTopMargin(18);
            format.setBottomMargin(6);
            QTextCursor(block).setBlockFormat(format);
        }
    }
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
        auto* table = qobject_cast<QTextTable*>(frame);
        if (table == nullptr)
            continue;
        QTextTableFormat format = table->format();
        format.setBorderCollapse(true);
        format.setBorderBrush(Theme::current().border);
        format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
        format.setCellPadding(5);
        format.setTopMargin(6);
        format.setBottomMargin(6);
        table->setFormat(format);
    }
}

} // namespace bough::ui
