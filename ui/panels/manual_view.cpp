#include "ui/panels/manual_view.h"

#include <QAbstractTextDocumentLayout>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

#include "ui/views/appearance.h"

namespace refrain::ui {
namespace {

constexpr int kPageMargin = 18;
constexpr int kListIndent = 24;

QString anchorOf(const QString& heading) {
    static const QRegularExpression punctuation(R"([^\w\- ])",
                                                QRegularExpression::UseUnicodePropertiesOption);
    return heading.toLower().remove(punctuation).replace(' ', '-');
}

void dressBlock(const QTextBlock& block) {
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    if (format.headingLevel() > 0) {
        format.setTopMargin(22);
        format.setBottomMargin(8);
        QTextCharFormat anchor;
        anchor.setAnchor(true);
        anchor.setAnchorNames({anchorOf(block.text())});
        cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
        cursor.mergeCharFormat(anchor);
    } else if (format.hasProperty(QTextFormat::BlockCodeLanguage)) {
        format.setBackground(currentTheme().window);
        format.setNonBreakableLines(false);
    } else {
        format.setLineHeight(3, QTextBlockFormat::LineDistanceHeight);
    }
    cursor.setBlockFormat(format);
}

void dressTable(QTextTable& table) {
    QTextTableFormat format = table.format();
    format.setBorderCollapse(true);
    format.setBorder(1);
    format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    format.setBorderBrush(currentTheme().line);
    format.setCellSpacing(0);
    format.setCellPadding(5);
    format.setTopMargin(8);
    format.setBottomMargin(8);
    table.setFormat(format);
}

}  // namespace

ManualView::ManualView() {
    setObjectName("manual-page");
    setAccessibleName(tr("Page of the manual"));
    setFrameShape(NoFrame);
    setOpenExternalLinks(true);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);  // Or the width would depend on the page.
    document()->setDocumentMargin(kPageMargin);
    document()->setIndentWidth(kListIndent);
    renderTimer_.setSingleShot(true);
    renderTimer_.setInterval(100);
    connect(&renderTimer_, &QTimer::timeout, this, &ManualView::renderAgain);
    connect(this, &QTextBrowser::sourceChanged, this, [this](const QUrl& page) {
        dress();
        highlight(highlighted_);
        scrollToAnchor(page.fragment());
    });
}

void ManualView::dress() {
    QTextCursor edit(document());
    edit.beginEditBlock();
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        dressBlock(block);
    }
    for (QTextFrame* frame : document()->rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            dressTable(*table);
        }
    }
    edit.endEditBlock();
    // Qt lays a long page out bit by bit, and cannot scroll to what it has not reached.
    document()->documentLayout()->documentSize();
}

void ManualView::highlight(const QString& text) {
    highlighted_ = text;
    QTextCharFormat marked;
    marked.setBackground(translucent(currentTheme().warning, 0.35));
    QList<ExtraSelection> places;
    for (QTextCursor place = document()->find(text); !place.isNull(); place = document()->find(text, place)) {
        places << ExtraSelection{place, marked};
    }
    setExtraSelections(places);
}

bool ManualView::findNext() {
    if (!find(highlighted_)) {
        return false;
    }
    verticalScrollBar()->setValue(verticalScrollBar()->value() + cursorRect().top() -
                                  viewport()->height() / 3);
    return true;
}

QVariant ManualView::loadResource(int type, const QUrl& name) {
    QVariant bytes = QTextBrowser::loadResource(type, name);
    if (type != QTextDocument::ImageResource) {
        return bytes;
    }
    QImage picture = QImage::fromData(bytes.toByteArray());
    const int room = std::max(1, viewport()->width() - 2 * kPageMargin - 2 * kListIndent);
    picture = picture.scaledToWidth(qRound(std::min(room, picture.width()) * devicePixelRatioF()),
                                    Qt::SmoothTransformation);
    picture.setDevicePixelRatio(devicePixelRatioF());
    return QPixmap::fromImage(picture);
}

void ManualView::renderAgain() {
    const int top = cursorForPosition({0, 0}).position();
    const bool scrolled = verticalScrollBar()->value() > 0;
    reload();
    QTextCursor place(document());
    place.setPosition(std::min(top, document()->characterCount() - 1));
    verticalScrollBar()->setValue(scrolled ? verticalScrollBar()->value() + cursorRect(place).top() : 0);
}

void ManualView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    if (!source().isEmpty() && event->size().width() != event->oldSize().width()) {
        renderTimer_.start();
    }
}

void ManualView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (!source().isEmpty() && event->type() == QEvent::StyleChange) {
        renderTimer_.start();
    }
}

}  // namespace refrain::ui
