#pragma once

#include "ui/model/annotations/bookmarks.h"
#include "ui/model/navigation/navigator.h"
#include "ui/panels/widgets.h"

namespace refrain::ui {

/// The ranked thumbnails. The current row is the selection; Enter, a double click or its arrow plays it.
class ThumbnailList : public ListPanel {
    Q_OBJECT

public:
    ThumbnailList(const Document& document, Viewport& viewport, Selection& selection, Playback& playback,
                  const Lanes& lanes);

protected:
    void fill() final;

private:
    const Document& document_;
    const Selection& selection_;
    const Lanes& lanes_;
};

/// The selection's repetitions with their tempo, key and share of the score, then those of a second segment.
class RepetitionList : public ListPanel {
    Q_OBJECT

public:
    RepetitionList(const Document& document, const Selection& selection, Playback& playback);

protected:
    void fill() final;
    void resizeEvent(QResizeEvent* event) override;

private:
    [[nodiscard]] QString whyEmpty() const;
    void hideNeedlessColumns();

    const Document& document_;
    const Selection& selection_;
};

/// The whole recording, and then its pieces. Picking one fills the views with it; activating it, or its
/// arrow, plays its thumbnail.
class PieceList : public ListPanel {
    Q_OBJECT

public:
    PieceList(const Document& document, Navigator& navigator, Playback& playback, const Lanes& lanes);

signals:
    /// There are pieces now, and there were none.
    void appeared();

protected:
    void fill() final;

private:
    const Document& document_;
    const Lanes& lanes_;
};

/// The bookmarks. Picking one selects its passage, and activating it plays that.
class BookmarkList : public ListPanel {
    Q_OBJECT

public:
    BookmarkList(const Bookmarks& bookmarks, Viewport& viewport, Selection& selection, Playback& playback);

protected:
    void fill() final;

private:
    const Bookmarks& bookmarks_;
};

}  // namespace refrain::ui
