#pragma once

#include "ui/panels/widgets.h"

namespace refrain::ui {

struct Workspace;

/// The ranked thumbnails. The current row is the selection; Enter, a double click or its arrow plays it.
class ThumbnailList : public ListPanel {
    Q_OBJECT

public:
    explicit ThumbnailList(Workspace& workspace);

protected:
    void fill() final;

private:
    Workspace& workspace_;
};

/// The selection's repetitions with their tempo and key, then those of a second segment.
class RepetitionList : public ListPanel {
    Q_OBJECT

public:
    explicit RepetitionList(Workspace& workspace);

protected:
    void fill() final;

private:
    void play(int row);

    Workspace& workspace_;
};

}  // namespace refrain::ui
