#include "widgets/style/markdown_view.h"

#include <QAbstractTextDocumentLayout>
#include <QDir>
#include <QFile>
#include <QFontDatabase>
#include <QImage>
#include <QRegularExpression>
#include <QResizeEvent>
#include <QScrollBar>
#include <QTextBlock>
#include <QTextTable>

#include "widgets/style/theme.h"

namespace headway::ui {
namespace {

struct Span {
    int position;
    int length;
    QTextCharFormat format;
};

/// Collected first, since formatting a fragment splits and merges its neighbours.
std::vector<Span> spansOf(const QTextDocument& document) {
    std::vector<Span> spans;
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next())
        for (auto part = block.begin(); !part.atEnd(); ++part)
            spans.push_back(
                {part.fragment().position(), part.fragment().length(), part.fragment().charFormat()});
    return spans;
}

void reformat(QTextDocument& document, const Span& span) {
    QTextCursor cursor(&document);
    cursor.setPosition(span.position);
    cursor.setPosition(span.position + span.length, QTextCursor::KeepAnchor);
    cursor.setCharFormat(span.format);
}

bool isCode(const QTextBlock& block) {
    return block.isValid() && block.blockFormat().hasProperty(QTextFormat::BlockCodeLanguage);
}

void styleBlocks(QTextDocument& document, const QPalette& palette) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        const bool quote = format.hasProperty(QTextFormat::BlockQuoteLevel);
        double above = block.textList() != nullptr ? 3 : 8;
        double below = above;
        if (cursor.currentTable() != nullptr) {
            above = below = 0;
        } else if (format.headingLevel() > 0) {
            above = block == document.begin() ? 0 : 18;
        } else if (isCode(block)) {
            above = isCode(block.previous()) ? 0 : 8;
            below = isCode(block.next()) ? 0 : 8;
            format.setNonBreakableLines(false);
            format.setTextIndent(6);
            format.setBackground(colourOf(Ink::Shade, palette));
        } else if (quote) {
            format.setLeftMargin(16);
            format.setRightMargin(0);
            below += 3;
        } else {
            format.setLineHeight(3, QTextBlockFormat::LineDistanceHeight);
        }
        format.setTopMargin(above);
        format.setBottomMargin(below);
        cursor.setBlockFormat(format);
    }
}

void styleSpans(QTextDocument& document, const QPalette& palette) {
    const double size = document.defaultFont().pointSizeF();
    const QString fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont).family();
    for (Span& span : spansOf(document)) {
        const QTextBlock block = document.findBlock(span.position);
        QTextCharFormat& format = span.format;
        const bool code = format.fontFixedPitch() || format.hasProperty(QTextFormat::FontFamilies);
        if (code || isCode(block)) {
            format.setFontFamilies({fixed, QStringLiteral("monospace")});
            format.setFontPointSize(size);
            if (!isCode(block)) format.setBackground(colourOf(Ink::Shade, palette));
        }
        if (const int level = block.blockFormat().headingLevel(); level > 0) {
            format.clearProperty(QTextFormat::FontSizeAdjustment);
            format.setFontPointSize(size * (level == 1 ? 1.45 : level == 2 ? 1.2 : 1.05));
        }
        if (format.isAnchor()) {
            format.setForeground(palette.link());
            format.setFontUnderline(true);
        }
        reformat(document, span);
    }
}

void styleTable(QTextTable& table, const QPalette& palette) {
    QTextTableFormat format = table.format();
    format.setBorder(0);
    format.setBorderCollapse(true);
    format.setCellSpacing(0);
    format.setCellPadding(5);
    format.setTopMargin(4);
    format.setBottomMargin(8);
    table.setFormat(format);
    for (int row = 0; row < table.rows(); ++row)
        for (int column = 0; column < table.columns(); ++column) {
            QTextTableCell cell = table.cellAt(row, column);
            QTextTableCellFormat style = cell.format().toTableCellFormat();
            style.setBottomBorder(1);
            style.setBottomBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            style.setBottomBorderBrush(row == 0 ? palette.mid() : colourOf(Ink::Grid, palette));
            style.setRightPadding(14);
            cell.setFormat(style);
        }
}

/// In a table a bar is written `\|`, also within code, where Qt leaves the backslash in.
void unescapeBars(QTextDocument& document) {
    for (QTextCursor at = document.find("\\|"); !at.isNull(); at = document.find("\\|", at))
        if (at.currentTable() != nullptr) at.insertText("|");
}

QString headingName(const QString& text) {
    static const QRegularExpression punctuation(R"([^\w\- ])",
                                                QRegularExpression::UseUnicodePropertiesOption);
    return text.toLower().remove(punctuation).replace(' ', '-');
}

} // namespace

QString readPage(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

MarkdownView::MarkdownView(QWidget* parent) : QTextBrowser(parent) {
    setOpenLinks(false);
    setFrameShape(QFrame::NoFrame);
    // A scroll bar that came and went would change the pictures' width, and so its own need.
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOn);
}

bool MarkdownView::showPage(const QString& path) {
    const QString markdown = readPage(path);
    if (markdown.isEmpty()) return false;
    page_ = path;
    markdown_ = markdown;
    typeset();
    moveCursor(QTextCursor::Start);
    verticalScrollBar()->setValue(0);
    return true;
}

bool MarkdownView::scrollToHeading(const QString& name) {
    for (QTextBlock block = document()->begin(); block.isValid(); block = block.next()) {
        if (block.blockFormat().headingLevel() == 0 || headingName(block.text()) != name) continue;
        setTextCursor(QTextCursor(block));
        const QRectF box = document()->documentLayout()->blockBoundingRect(block);
        verticalScrollBar()->setValue(static_cast<int>(box.top()) - margin_);
        return true;
    }
    return false;
}

void MarkdownView::setPageMargin(int pixels) {
    margin_ = pixels;
    typeset();
}

void MarkdownView::typeset() {
    QTextDocument& text = *document();
    text.setMarkdown(markdown_, QTextDocument::MarkdownFeatures(QTextDocument::MarkdownDialectGitHub) |
                                    QTextDocument::MarkdownNoHTML);
    QTextCursor batch(&text);
    batch.beginEditBlock();
    text.setDocumentMargin(margin_);
    text.setIndentWidth(22);
    unescapeBars(text);
    styleBlocks(text, palette());
    styleSpans(text, palette());
    for (QTextFrame* frame : text.rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) styleTable(*table, palette());
    batch.endEditBlock();
    fitPictures();
    // Qt lays long pages out bit by bit, and cannot scroll to what it has not reached.
    text.documentLayout()->blockBoundingRect(text.lastBlock());
    text.documentLayout()->documentSize();
}

QString MarkdownView::pathOf(const QString& picture) const {
    return QDir::cleanPath(page_.left(page_.lastIndexOf('/') + 1) + picture);
}

void MarkdownView::fitPictures() {
    const int room = std::max(40, viewport()->width() - 2 * margin_ - 2);
    for (Span& span : spansOf(*document())) {
        if (!span.format.isImageFormat()) continue;
        QTextImageFormat format = span.format.toImageFormat();
        const QImage whole(pathOf(format.name()));
        if (whole.isNull()) continue;
        const int width = std::min(whole.width(), room);
        // Scaled here, because the text layout would do it without smoothing.
        const QImage fitted =
            whole.scaledToWidth(qRound(width * devicePixelRatioF()), Qt::SmoothTransformation);
        document()->addResource(QTextDocument::ImageResource, QUrl(format.name()), fitted);
        format.setWidth(width);
        format.setHeight(qRound(fitted.height() / devicePixelRatioF()));
        reformat(*document(), {span.position, span.length, format});
    }
}

QVariant MarkdownView::loadResource(int type, const QUrl& name) {
    return type == QTextDocument::ImageResource ? QImage(pathOf(name.toString())) : QVariant();
}

void MarkdownView::changeEvent(QEvent* event) {
    QTextBrowser::changeEvent(event);
    if (event->type() != QEvent::PaletteChange || page_.isEmpty()) return;
    const int scrolled = verticalScrollBar()->value();
    typeset();
    verticalScrollBar()->setValue(scrolled);
}

void MarkdownView::resizeEvent(QResizeEvent* event) {
    QTextBrowser::resizeEvent(event);
    if (event->size().width() != event->oldSize().width()) fitPictures();
}

} // namespace headway::ui
