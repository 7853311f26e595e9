#pragma once

#include <QTextBrowser>
#include <QTimer>

namespace refrain::ui {

/// Shows a page of Markdown from the program's resources in the colours of the theme, with its pictures
/// scaled to fit. Headings have the anchors that GitHub gives them. Links to the web open in the user's
/// browser.
class ManualView : public QTextBrowser {
    Q_OBJECT

public:
    ManualView();

    /// Marks wherever `text` stands, on this page and the next ones.
    void highlight(const QString& text);
    /// Selects the next of these places. False if this page has no more.
    bool findNext();

    QVariant loadResource(int type, const QUrl& name) override;

protected:
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void dress();
    /// For another width or theme. It keeps the place.
    void renderAgain();

    QString highlighted_;
    QTimer renderTimer_;
};

}  // namespace refrain::ui
