#include "app/window/manual_window.h"

#include "widgets/common/controls.h"
#include "widgets/common/theme.h"

#include <QBoxLayout>
#include <QDir>
#include <QListWidget>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace railway {
namespace {

constexpr auto folder = ":/docs/";
constexpr auto indexPage = "index.md";
constexpr int widestImage = 700;

QString textOf(const QString& file) {
    QFile page(folder + file);
    return page.open(QIODevice::ReadOnly) ? QString::fromUtf8(page.readAll()) : QString();
}

/// The index, then the pages in the order in which it links to them.
QStringList pageFiles() {
    static const QRegularExpression link(R"(\]\(([\w-]+\.md)\))");
    QStringList files{indexPage};
    for (const QRegularExpressionMatch& match : link.globalMatch(textOf(indexPage)))
        files << match.captured(1);
    files.removeDuplicates();
    return files;
}

class Browser : public QTextBrowser {
protected:
    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource)
            return QTextBrowser::loadResource(type, name);
        QImage image(folder + QDir(folder).relativeFilePath(name.path().remove("/docs/")));
        const int widest = qRound(widestImage * devicePixelRatioF());
        if (image.width() > widestImage) {
            image = image.scaledToWidth(widest, Qt::SmoothTransformation);
            image.setDevicePixelRatio(devicePixelRatioF());
        }
        return image;
    }
};

} // namespace

ManualWindow::ManualWindow(QWidget* parent)
    : QDialog(parent), contents_(new QListWidget), browser_(new Browser) {
    setWindowTitle(tr("Railway Explorer Manual"));
    contents_->setAccessibleName(tr("Pages of the manual"));
    contents_->setFixedWidth(14 * fontMetrics().height());
    contents_->setSpacing(2);
    for (const QString& file : pageFiles()) {
        auto* item = new QListWidgetItem(textOf(file).section('\n', 0, 0).mid(2), contents_);
        item->setData(Qt::UserRole, file);
    }
    browser_->setOpenExternalLinks(true);
    browser_->document()->setDocumentMargin(18);
    auto* layout = row(this, 8);
    layout->addWidget(contents_);
    layout->addWidget(browser_, 1);
    resize(1020, 680);

    connect(contents_, &QListWidget::currentItemChanged, this, [this](const QListWidgetItem* item) {
        if (item && item->data(Qt::UserRole) != browser_->source().fileName())
            showPage(item->data(Qt::UserRole).toString());
    });
    connect(browser_, &QTextBrowser::sourceChanged, this, [this](const QUrl& source) {
        tidy();
        contents_->setCurrentRow(static_cast<int>(pageFiles().indexOf(source.fileName())));
    });
}

void ManualWindow::showPage(const QString& file) {
    browser_->setSource(QUrl("qrc" + QString(folder) + file), QTextDocument::MarkdownResource);
}

/// Markdown comes with no style, and Qt sets it tight.
void ManualWindow::tidy() {
    const Theme theme = Theme::of(palette());
    QTextDocument& document = *browser_->document();
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        if (!cursor.currentTable() && !format.hasProperty(QTextFormat::BlockCodeLanguage)) {
            format.setTopMargin(block.textList() ? 3 : 9);
            format.setBottomMargin(block.textList() ? 3 : 9);
        }
        if (format.headingLevel() > 1)
            format.setTopMargin(18);

        if (format.hasProperty(QTextFormat::BlockCodeLanguage))
            format.setBackground(mix(theme.surface, theme.text, 0.06));
        format.setNonBreakableLines(false);
        cursor.setBlockFormat(format);
    }
    for (QTextFrame* frame : document.rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setBorderBrush(theme.line);
            format.setCellPadding(5);
            table->setFormat(format);
        }
}

} // namespace railway
