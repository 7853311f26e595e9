#pragma once

#include "engine/project/project.h"
#include "ui/model/annotations/bookmarks.h"
#include "ui/model/annotations/lanes.h"
#include "ui/model/document/viewport.h"

namespace refrain::ui {

/// Opens and saves the work as a project, and knows whether closing it would lose anything.
class ProjectFile : public QObject {
    Q_OBJECT

public:
    static constexpr auto kTopic = "project";
    /// The topic of the notice that relocate() settles.
    static constexpr auto kMissingTopic = "project-input";

    ProjectFile(Document& document, Viewport& viewport, Selection& selection, Lanes& lanes,
                Bookmarks& bookmarks, JobTracker& jobs, Notices& notices);

    /// Empty until the work has been saved, unless it came from a project.
    [[nodiscard]] const std::filesystem::path& file() const { return file_; }
    /// file(), or else the input's.
    [[nodiscard]] std::filesystem::path titleFile() const {
        return file_.empty() ? document_.input().file : file_;
    }
    /// titleFile() without its extension, to name new files after: "song chorus" for the `suffix` "chorus".
    [[nodiscard]] std::filesystem::path outputStem(const QString& suffix = {}) const;
    /// Whether lanes or bookmarks have unsaved edits, or a project's parameters have. The selection and the
    /// view are saved too, but changing them is no edit.
    [[nodiscard]] bool modified() const { return modified_; }
    [[nodiscard]] Project current() const;
    /// Whether what is open may go. The `question` is asked if that would lose anything, and may save it.
    [[nodiscard]] bool mayDiscard() const { return !modified_ || !question_ || question_(); }
    void setDiscardQuestion(std::function<bool()> question) { question_ = std::move(question); }

    /// Reads `file` in the background, and calls `then` once it is open. Otherwise a notice says why, and
    /// what is open stays.
    void open(const std::filesystem::path& file, const std::function<void()>& then = {}) {
        read(file, false, then);
    }
    /// The same for a copy that was kept against a crash. It counts as unsaved edits of its original.
    void recover(const std::filesystem::path& copy, const std::function<void()>& then) {
        read(copy, true, then);
    }
    void abandonOpening() { worker_.abandon(); }

    /// Where the input of the project that was last tried should have been, if it was not found.
    [[nodiscard]] std::optional<std::filesystem::path> missingInput() const;
    /// Goes on opening that project, with `input`.
    void relocate(const std::filesystem::path& input);

    /// False, with a notice, if that fails. An earlier file is then as it was.
    bool saveAs(const std::filesystem::path& file);

signals:
    /// file(), modified() or missingInput() may have changed, or there was a further edit.
    void changed();
    /// A project has been read, and its input is about to be opened.
    void restoring();

private:
    struct PendingProject {
        Project project;
        std::filesystem::path file;  ///< Where it is saved.
        bool recovered = false;
        std::function<void()> then;
    };

    void read(const std::filesystem::path& file, bool recovered, const std::function<void()>& then);
    void restore(const PendingProject& pending, const std::filesystem::path& input);
    void update();

    Document& document_;
    Viewport& viewport_;
    Selection& selection_;
    Lanes& lanes_;
    Bookmarks& bookmarks_;
    Notices& notices_;
    std::filesystem::path file_;
    std::optional<Project> saved_;  ///< What file() holds; empty if that is not known.
    std::function<bool()> question_;
    bool recovered_ = false;
    bool modified_ = false;
    std::optional<PendingProject> waiting_;
    Worker worker_;
};

}  // namespace refrain::ui
