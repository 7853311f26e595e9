#include "ui/panels/welcome_page.h"

#include <QAction>
#include <QBoxLayout>
#include <QDir>
#include <QKeyEvent>
#include <QLabel>
#include <QPushButton>

#include "ui/model/storage/recent_files.h"
#include "ui/panels/widgets.h"
#include "ui/views/appearance.h"

namespace refrain::ui {

class WelcomePage::RecentList : public ListPanel {
public:
    explicit RecentList(WelcomePage& page)
        : ListPanel("recent-files", WelcomePage::tr("Recent files"), {WelcomePage::tr("Recent"), {}}, 1),
          page_(page) {
        setTextElideMode(Qt::ElideMiddle);
        setSizeAdjustPolicy(AdjustToContents);
        viewport()->setCursor(Qt::PointingHandCursor);
        connect(this, &QTreeWidget::itemClicked, this, &RecentList::choose);
    }

    [[nodiscard]] QSize sizeHint() const override { return viewportSizeHint() + QSize(0, 4); }

    void fill() override {
        QStringList files = recentFiles();
        files.removeIf([](const QString& file) { return !QFileInfo::exists(file); });
        setRowCount(static_cast<int>(files.size()));
        for (int row = 0; row < files.size(); ++row) {
            const QFileInfo file(files[row]);
            QTreeWidgetItem& item = setRow(row, {file.fileName(), QDir::toNativeSeparators(file.path())});
            item.setData(0, Qt::UserRole, files[row]);
            item.setForeground(1, currentTheme().dimText);
        }
        setVisible(!files.isEmpty());
        updateGeometry();
    }

protected:
    void keyPressEvent(QKeyEvent* event) override {
        if ((event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) && currentItem() != nullptr) {
            choose(currentItem());
        } else {
            ListPanel::keyPressEvent(event);
        }
    }

private:
    void choose(const QTreeWidgetItem* item) {
        emit page_.recentChosen(item->data(0, Qt::UserRole).toString());
    }

    WelcomePage& page_;
};

WelcomePage::WelcomePage(const QIcon& icon, const std::vector<QAction*>& actions)
    : recent_(new RecentList(*this)) {
    constexpr int kWidth = 580;
    setObjectName("welcome");
    auto* picture = new QLabel;
    picture->setPixmap(icon.pixmap(QSize(96, 96), devicePixelRatioF()));
    QLabel* title = plainLabel(tr("Refrain"), LabelRole::Heading);
    title->setStyleSheet("font-size: 34px;");

    auto* buttons = new QWidget;
    auto* row = new QHBoxLayout(buttons);
    row->setContentsMargins({});
    for (QAction* action : actions) {
        auto* button = new QPushButton(action->text().remove('&'));
        button->setObjectName(action->objectName());
        button->setToolTip(action->toolTip());
        button->setMinimumHeight(34);
        button->setAutoDefault(true);
        connect(button, &QPushButton::clicked, action, &QAction::trigger);
        row->addWidget(button);
    }
    setFocusProxy(row->itemAt(0)->widget());
    buttons->setFixedWidth(kWidth);
    recent_->setFixedWidth(kWidth);

    auto* column = new QVBoxLayout(this);
    column->addStretch(2);
    column->addWidget(picture, 0, Qt::AlignHCenter);
    column->addWidget(title, 0, Qt::AlignHCenter);
    column->addWidget(
        plainLabel(
            tr("Drop a recording here to see and hear how it repeats, or a folder to go through many."),
            LabelRole::Dim),
        0, Qt::AlignHCenter);
    for (QWidget* part : std::initializer_list<QWidget*>{buttons, recent_}) {
        column->addSpacing(18);
        column->addWidget(part, 0, Qt::AlignHCenter);
    }
    column->addStretch(3);
}

void WelcomePage::showEvent(QShowEvent* /*event*/) { recent_->fill(); }

}  // namespace refrain::ui
