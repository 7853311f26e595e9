// window_stories FOLDER: goes through the stories of docs/stories.md, and leaves a picture of each step.

#include <QApplication>
#include <QPainter>
#include <QPushButton>
#include <QTest>
#include <iostream>

#include "engine/annotations/writing.h"
#include "engine/audio/clip.h"
#include "engine/demo/demo.h"
#include "tests/support/sound_server.h"
#include "tests/ui/dialog_answers.h"
#include "ui/views/appearance.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::chrono_literals;
namespace fs = std::filesystem;

namespace {

class Story {
public:
    explicit Story(fs::path folder) : folder_(std::move(folder)) { user.window.resize(1180, 700); }

    void require(bool holds, const std::string& step) const {
        if (!holds) {
            throw Error("The step " + step + " failed. " + noticesOf(user.workspace).toStdString());
        }
    }

    /// Once all is computed, with `dialog` in the middle if there is one.
    void picture(const std::string& step, QDialog* dialog = nullptr) {
        require(user.settle(), step);
        QTest::qWait(300);  // For the progress bar to go.
        QPixmap pixmap = user.window.grab();
        if (dialog != nullptr) {
            QPainter painter(&pixmap);
            painter.fillRect(user.window.rect(), QColor(0, 0, 0, 110));
            painter.drawPixmap(user.window.rect().center() - dialog->rect().center(), dialog->grab());
        }
        require(pixmap.save(ui::pathText(folder_ / (step + ".png"))), step);
    }

    [[nodiscard]] Answer pictured(const std::string& step) {
        return [this, step](QDialog& dialog) {
            picture(step, &dialog);
            dialog.accept();
        };
    }

    Driver user{ui::Sound::On};

private:
    fs::path folder_;
};

void studentLoopsTheTheme(const fs::path& folder) {
    ui::applyTheme(ui::Theme::dark());
    Story story(folder);
    Driver& user = story.user;
    story.picture("student-welcome");
    const auto& demo = user.find<QPushButton>("open-demo");
    user.click(demo, demo.rect().center());
    story.picture("student-guide");
    user.press("F1");
    answerInTurn(user, {typeText("Theme")});
    user.press("Ctrl+B");
    for (const char* key : {"L", "<", "<", "Space"}) {
        user.press(key);
    }
    const ui::Playback& playback = user.workspace.playback;
    story.require(playback.playing() && playback.looping(), "student-loop");
    story.require(
        eventually([&] { return playback.position() > user.workspace.selection.span()->start + 3s; }),
        "student-loop");
    story.picture("student-loop");
}

void researcherCorrectsAnAnnotation(const fs::path& folder, const DemoFiles& demo) {
    ui::applyTheme(ui::Theme::light());
    Story story(folder);
    Driver& user = story.user;
    Layer draft = demoForm();
    const Seconds right = draft.sections.at(2).span.start;
    draft.sections[1].span.end = draft.sections[2].span.start = right + 8s;
    const fs::path lab = user.scratch.path("draft.lab");
    writeAnnotation(lab, *annotationWriterFor(lab), {&draft, 1});
    user.drop({demo.audio, lab});
    story.picture("researcher-draft");

    const int lane = user.workspace.lanes.referenceLane().value();
    const auto score = [&user] {
        return valueOf(user.workspace.scores.scoresOf(0), score::kPairwiseF).value();
    };
    const double before = score();
    user.drag(user.timeline(), user.onLane(lane, right + 8s), user.onLane(lane, right));
    user.hover(user.window, {});
    story.picture("researcher-corrected");
    story.require(score() > before, "researcher-corrected");

    answerInTurn(user, {story.pictured("researcher-figure"), typeText(user.scratch.path("figure.pdf"))});
    user.press("Ctrl+Shift+F");
    story.require(fs::exists(user.scratch.path("figure.pdf")), "researcher-figure");
}

void librarianCutsPreviews(const fs::path& folder, const DemoFiles& demo) {
    ui::applyTheme(ui::Theme::dark());
    Story story(folder);
    Driver& user = story.user;
    const fs::path album = user.scratch.path("Album");
    fs::create_directory(album);
    const std::vector<Clip> tracks = {{{0s, 150s}, album / "1 Album version.flac"},
                                      {{0s, 105s}, album / "2 Radio edit.flac"},
                                      {{25s, 150s}, album / "3 Without the opening.wav"},
                                      {{45s, 140s}, album / "4 Reprise.wav"}};
    writeClips(demo.audio, tracks, {}, {});
    user.drop({album});
    story.require(user.settle(), "librarian-table");
    user.press("Space");
    user.press("Down");
    story.picture("librarian-table");
    user.press("Space");

    answerInTurn(user, {story.pictured("librarian-previews"), typeText(user.scratch.path())});
    user.press("Ctrl+Shift+P");
    story.require(user.settle() && fs::exists(user.scratch.path("4 Reprise.preview.mp3")),
                  "librarian-previews");
}

}  // namespace

int main(int count, char** arguments) {
    const QApplication application(count, arguments);
    if (count != 2) {
        std::cerr << "Usage: window_stories FOLDER\n";
        return 2;
    }
    try {
        isolateUserFolders();
        const NullSink sink;
        const Scratch scratch;
        const DemoFiles demo = writeDemo(scratch.path("demo.wav"), {});
        studentLoopsTheTheme(arguments[1]);
        researcherCorrectsAnAnnotation(arguments[1], demo);
        librarianCutsPreviews(arguments[1], demo);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
