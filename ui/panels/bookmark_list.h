#pragma once

#include "ui/panels/widgets.h"

namespace refrain::ui {

struct Workspace;

/// The bookmarks. Picking one selects its passage, and activating it plays that.
class BookmarkList : public ListPanel {
    Q_OBJECT

public:
    explicit BookmarkList(Workspace& workspace);

protected:
    void fill() final;

private:
    Workspace& workspace_;
};

}  // namespace refrain::ui
