#pragma once

#include <QDialog>

#include "tests/ui/model_fixtures.h"
#include "ui/window/main_window.h"

namespace refrain::test {

/// The real window, shown and active, with a user's hands. Pointer and keys enter where the window system's
/// do, so they meet the same focus, shortcuts and hit tests.
class Driver {
public:
    /// With Sound::On, make a NullSink or a NoSound first.
    explicit Driver(ui::Sound sound = ui::Sound::Off);

    [[nodiscard]] ui::ScapeView& scape() const { return views_.scape; }
    [[nodiscard]] ui::MatrixPlotView& matrix() const { return views_.matrix; }
    [[nodiscard]] ui::TimelineView& timeline() const { return views_.timeline; }

    template <class Widget>
    [[nodiscard]] Widget& find(const QString& name) const {
        auto* found = window.findChild<Widget*>(name);
        return found != nullptr ? *found : throw std::logic_error("no widget " + name.toStdString());
    }

    /// Opens `file` and waits for all results. False if it is not open then.
    [[nodiscard]] bool open(const std::filesystem::path& file);
    /// The same for chromaTableOf(form), with its annotation beside it if wanted.
    [[nodiscard]] bool openForm(std::string_view form, bool annotated = false);
    [[nodiscard]] bool settle() const { return test::settle(workspace); }

    void drop(const std::vector<std::filesystem::path>& files);
    void hover(const QWidget& widget, QPointF place);
    void click(const QWidget& widget, QPointF place, Qt::KeyboardModifiers modifiers = {});
    void doubleClick(const QWidget& widget, QPointF place);
    void drag(const QWidget& widget, QPointF from, QPointF to, Qt::MouseButton button = Qt::LeftButton);
    void wheel(QWidget& widget, QPointF place, int notches);
    /// Such as "Shift+Left".
    void press(const QString& keys);
    /// Key by key, into whatever has the focus.
    void type(const QString& text);
    /// As from its menu.
    void trigger(const QString& command);
    /// Has `answer` called with the next modal dialog, which it must close.
    void answerNextDialog(const std::function<void(QDialog&)>& answer);

    /// Places in the timeline.
    [[nodiscard]] QPointF onSound(Seconds time) const;
    [[nodiscard]] QPointF onLane(int lane, Seconds time) const;

    Scratch scratch;
    ui::Workspace workspace;
    ui::MainWindow window{workspace};

private:
    [[nodiscard]] QPoint inWindow(const QWidget& widget, QPointF place) const;
    void activate();

    ui::Views& views_ = window.views();
};

/// What the labels in `root` say, one on each line.
[[nodiscard]] QString labelsIn(const QWidget& root);

/// How many pixels of `widget` have just this colour.
[[nodiscard]] int pixelsOf(QWidget& widget, const QColor& colour);

}  // namespace refrain::test
