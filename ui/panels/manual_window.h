#pragma once

#include <QDialog>
#include <QUrl>

class QLineEdit;
class QTreeWidget;

namespace refrain::ui {

class ManualView;

/// The pages of docs/, which are built into the program, with a list of them and a search. It stays open
/// beside the main window.
class ManualWindow : public QDialog {
    Q_OBJECT

public:
    explicit ManualWindow(QWidget* parent);

    /// Brings it to the front, at the page that was read last.
    void present();

private:
    struct Page {
        QUrl url;
        QString title;
        QString text;  ///< Without markup.
    };

    /// Those for users, in the order of the README's table.
    [[nodiscard]] static std::vector<Page> readPages();
    void open(int row);
    void search();
    void findNext();

    std::vector<Page> pages_ = readPages();
    QLineEdit* search_;
    QTreeWidget* list_;
    ManualView* view_;
};

}  // namespace refrain::ui
