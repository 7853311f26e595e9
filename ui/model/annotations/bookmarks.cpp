#include "ui/model/annotations/bookmarks.h"

#include <QUndoStack>
#include <algorithm>

#include "ui/model/annotations/lanes.h"
#include "ui/model/document/document.h"
#include "ui/model/document/selection.h"

namespace refrain::ui {

class Bookmarks::Edit : public QUndoCommand {
public:
    Edit(Bookmarks& bookmarks, const QString& action, std::vector<Section> after)
        : QUndoCommand(action), bookmarks_(bookmarks), before_(bookmarks.all_), after_(std::move(after)) {}

    void undo() override { bookmarks_.reset(before_); }
    void redo() override { bookmarks_.reset(after_); }

private:
    Bookmarks& bookmarks_;
    std::vector<Section> before_;
    std::vector<Section> after_;
};

Bookmarks::Bookmarks(const Document& document, Lanes& lanes, Selection& selection)
    : lanes_(lanes), selection_(selection) {
    connect(&document, &Document::opened, this, [this] { reset({}); });
}

std::optional<int> Bookmarks::selected() const {
    const auto found =
        std::ranges::find_if(all_, [this](const Section& each) { return each.span == selection_.span(); });
    return found != all_.end() ? std::optional<int>(found - all_.begin()) : std::nullopt;
}

void Bookmarks::markSelection(const QString& name) {
    std::vector<Section> edited = all_;
    if (const auto index = selected()) {
        edited[*index].label = name.toStdString();
    } else if (const auto span = selection_.span()) {
        edited.push_back({*span, name.toStdString()});
    }
    if (edited != all_) {
        lanes_.undoStack().push(new Edit(*this, tr("Bookmark"), std::move(edited)));
    }
}

void Bookmarks::removeSelected() {
    if (const auto index = selected()) {
        std::vector<Section> fewer = all_;
        fewer.erase(fewer.begin() + *index);
        lanes_.undoStack().push(new Edit(*this, tr("Remove Bookmark"), std::move(fewer)));
    }
}

void Bookmarks::selectNext() {
    const Seconds from = selection_.span().value_or(TimeSpan{}).start;
    const auto index = selected();
    const auto next =
        index ? all_.begin() + *index + 1
              : std::ranges::find_if(all_, [from](const Section& each) { return each.span.start >= from; });
    if (!all_.empty()) {
        selection_.select((next != all_.end() ? *next : all_.front()).span);
    }
}

void Bookmarks::reset(std::vector<Section> bookmarks) {
    all_ = std::move(bookmarks);
    std::ranges::stable_sort(all_, {}, [](const Section& each) { return each.span.start; });
    emit changed();
}

}  // namespace refrain::ui
