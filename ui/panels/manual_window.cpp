#include "ui/panels/manual_window.h"

#include <QAction>
#include <QDir>
#include <QGridLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QResource>
#include <QShortcut>
#include <QToolButton>

#include "ui/panels/manual_view.h"
#include "ui/panels/widgets.h"

/// A static library's resources must be asked for, and from outside any namespace.
static void loadManual() { Q_INIT_RESOURCE(manual); }

namespace refrain::ui {
namespace {

QString manualText(const QString& file) {
    return QString::fromUtf8(QResource(":/manual/" + file).uncompressedData());
}

QUrl manualUrl(const QString& name) { return {"qrc:/manual/docs/" + name}; }

}  // namespace

std::vector<ManualWindow::Page> ManualWindow::readPages() {
    loadManual();
    QStringList names = QDir(":/manual/docs").entryList({"*.md"});
    // Links still lead to the pages for developers.
    names.removeIf([](const QString& name) {
        return QStringList{"architecture.md", "testing.md", "training.md"}.contains(name);
    });
    const QString contents = manualText("README.md").section("## Manual", -1);
    std::ranges::stable_sort(names, {}, [&contents](const QString& name) {
        return static_cast<std::size_t>(
            contents.indexOf("docs/" + name));  // What it does not name comes last.
    });
    std::vector<Page> pages;
    for (const QString& name : names) {
        QTextDocument document;
        document.setMarkdown(manualText("docs/" + name));
        const QString text = document.toPlainText();
        pages.push_back({manualUrl(name), text.section('\n', 0, 0), text});
    }
    return pages;
}

ManualWindow::ManualWindow(QWidget* parent)
    : QDialog(parent), search_(new QLineEdit), list_(new QTreeWidget), view_(new ManualView) {
    setWindowTitle(tr("Refrain Manual"));
    resize(QSize(1040, 680).boundedTo(parent->size()));
    search_->setObjectName("manual-search");
    search_->setAccessibleName(tr("Search the manual"));
    search_->setPlaceholderText(search_->accessibleName());
    search_->setClearButtonEnabled(true);
    list_->setObjectName("manual-pages");
    list_->setAccessibleName(tr("Pages"));
    list_->setFixedWidth(250);
    list_->setRootIsDecorated(false);
    list_->setAllColumnsShowFocus(true);
    list_->setColumnCount(2);
    list_->setHeaderHidden(true);
    list_->header()->setStretchLastSection(false);
    list_->header()->setSectionResizeMode(0, QHeaderView::Stretch);
    list_->header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
    for (const Page& page : pages_) {
        list_->addTopLevelItem(new QTreeWidgetItem({page.title}));
    }

    auto* bar = new QHBoxLayout;
    const auto addStep = [&](const QString& label, QKeySequence::StandardKey key, auto step, auto available) {
        auto* action = new QAction(label, this);
        action->setShortcuts(key);
        action->setEnabled(false);
        connect(action, &QAction::triggered, view_, step);
        connect(view_, available, action, &QAction::setEnabled);
        bar->addWidget(toolButton(action));
    };
    addStep(tr("Back"), QKeySequence::Back, &ManualView::backward, &ManualView::backwardAvailable);
    addStep(tr("Forward"), QKeySequence::Forward, &ManualView::forward, &ManualView::forwardAvailable);
    QLabel* status = plainLabel({}, LabelRole::Dim);
    bar->addWidget(status, 1, Qt::AlignRight);
    auto* grid = new QGridLayout(this);
    grid->addWidget(search_, 0, 0);
    grid->addLayout(bar, 0, 1);
    grid->addWidget(list_, 1, 0);
    grid->addWidget(view_, 1, 1);
    grid->setColumnStretch(1, 1);

    new QShortcut(QKeySequence::Find, this, [this] {
        search_->setFocus();
        search_->selectAll();
    });
    connect(search_, &QLineEdit::returnPressed, this, &ManualWindow::findNext);
    connect(search_, &QLineEdit::textChanged, this, [this, status](const QString& text) {
        search();
        status->setText(text.trimmed().isEmpty()             ? QString()
                        : view_->extraSelections().isEmpty() ? tr("No page has these words.")
                                                             : tr("Return goes to the next place."));
    });
    connect(list_, &QTreeWidget::itemSelectionChanged, this, [this] {
        if (!list_->selectedItems().isEmpty()) {
            open(list_->indexOfTopLevelItem(list_->selectedItems().front()));
        }
    });
    connect(view_, &QTextBrowser::sourceChanged, this, [this](const QUrl& url) {
        const auto page = std::ranges::find(pages_, url.adjusted(QUrl::RemoveFragment), &Page::url);
        const QSignalBlocker blocker(list_);
        list_->setCurrentItem(list_->topLevelItem(static_cast<int>(page - pages_.begin())));
    });
}

void ManualWindow::present() {
    show();
    raise();
    activateWindow();
    search_->setFocus();
    if (view_->source().isEmpty()) {
        view_->setSource(manualUrl("window.md"));  // Only now is the width for its pictures known.
    }
}

void ManualWindow::open(int row) {
    view_->setSource(pages_.at(row).url);
    view_->moveCursor(QTextCursor::Start);
    view_->findNext();
}

void ManualWindow::search() {
    const QString text = search_->text().simplified();
    for (int row = 0; const Page& page : pages_) {
        const qsizetype count = text.isEmpty() ? 0 : page.text.count(text, Qt::CaseInsensitive);
        QTreeWidgetItem& item = *list_->topLevelItem(row++);
        item.setText(1, count > 0 ? QString("%L1").arg(count) : QString());
        item.setHidden(count == 0 && !text.isEmpty());
    }
    view_->highlight(text);
    if (!text.isEmpty()) {
        view_->moveCursor(QTextCursor::Start);
        findNext();
    }
}

void ManualWindow::findNext() {
    if (search_->text().trimmed().isEmpty() || view_->findNext()) {
        return;
    }
    const int count = list_->topLevelItemCount();
    for (int step = 1; step <= count; ++step) {
        if (const int row = (list_->currentIndex().row() + step) % count;
            !list_->topLevelItem(row)->isHidden()) {
            open(row);
            return;
        }
    }
}

}  // namespace refrain::ui
