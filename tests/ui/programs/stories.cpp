// window_stories FOLDER [dark|light]: goes through the stories of docs/stories.md, and leaves a picture of
// each step. Without a theme, they take turns.

#include <QApplication>
#include <QPainter>
#include <QPushButton>
#include <QTest>
#include <iostream>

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
    explicit Story(fs::path folder) : folder_(std::move(folder)) { user.window.resize(1280, 720); }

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

    void press(const QStringList& keys) {
        for (const QString& key : keys) {
            user.press(key);
            require(user.settle(), key.toStdString());
        }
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
    user.press("Space");
    answerInTurn(user, {[&story](QDialog& dialog) {
                     QTest::keyClicks(dialog.focusWidget(), "repet");
                     story.picture("student-commands", &dialog);
                     dialog.reject();
                 }});
    user.press("Ctrl+Shift+A");
}

void researcherAnnotatesASong(const fs::path& folder, const DemoFiles& demo) {
    Story story(folder);
    Driver& user = story.user;
    const ui::Lanes& lanes = user.workspace.lanes;
    story.require(user.open(demo.audio), "researcher-labels");
    story.press({"F2"});
    for (const char* name : {"opening\t", "stanza\t", "refrain\t"}) {
        user.type(name);
        story.require(user.settle(), "researcher-labels");
    }
    story.picture("researcher-labels");
    story.press({"Ctrl+Return", "Esc"});
    story.require(lanes.frontLayer()->sections.at(4).label == "refrain", "researcher-labels");

    story.press({"[", "Shift+U", "Shift+H", "Shift+K", "Ctrl+Left"});
    story.picture("researcher-boundary");
    story.press({"Ctrl+Return", "0", "Shift+H"});
    story.require(lanes.frontLayer()->sections[4].span.start < demoForm().sections[4].span.start - 0.5s,
                  "researcher-boundary");

    const int lane = lanes.front();
    story.press({"[", "Ctrl+G"});
    user.type("first strophe\r");
    story.press({"PgDown", "]", "]", "]", "Ctrl+Shift+G", "PgUp", "]", "]", "]", "F3"});
    user.type("with upbeat\r");
    story.press({"Alt+8"});
    story.picture("researcher-levels");
    story.require(valueOf(user.workspace.scores.scoresOf(lane + 1), "L-Measure").has_value(),
                  "researcher-levels");

    answerInTurn(user, {typeText(user.scratch.path("mine.csv"))});
    user.press("Ctrl+E");
    story.require(readAnnotation(user.scratch.path("mine.csv")).layers.size() == 3, "researcher-levels");
    answerInTurn(user, {story.pictured("researcher-figure"), typeText(user.scratch.path("figure.pdf"))});
    user.press("Ctrl+Shift+F");
    story.require(fs::exists(user.scratch.path("figure.pdf")), "researcher-figure");
}

void librarianCutsPreviews(const fs::path& folder, const DemoFiles& demo) {
    Story story(folder);
    Driver& user = story.user;
    const fs::path album = user.scratch.path("Album");
    fs::create_directory(album);
    std::vector<Clip> tracks;
    for (const auto& [span, title] :
         std::initializer_list<std::pair<TimeSpan, std::string>>{{{0s, 150s}, "Album version"},
                                                                 {{0s, 105s}, "Radio edit"},
                                                                 {{25s, 150s}, "Without the opening"},
                                                                 {{45s, 140s}, "Reprise"}}) {
        tracks.push_back({span,
                          album / ("Track " + std::to_string(tracks.size() + 1) + ".flac"),
                          {{"TITLE", title}, {"ARTIST", "Refrain"}}});
    }
    writeClips(demo.audio, tracks, {}, {});
    user.drop({album});
    story.require(user.settle(), "librarian-table");
    user.press("Space");
    story.press({"Down", "F2"});
    user.type("0:45\r");
    story.picture("librarian-table");
    user.press("Space");

    answerInTurn(user, {story.pictured("librarian-previews"), typeText(user.scratch.path())});
    user.press("Ctrl+Shift+P");
    story.require(user.settle() && fs::exists(user.scratch.path("Track 4.preview.mp3")),
                  "librarian-previews");
}

}  // namespace

int main(int count, char** arguments) {
    const QApplication application(count, arguments);
    if (count != 2 && count != 3) {
        std::cerr << "Usage: window_stories FOLDER [dark|light]\n";
        return 2;
    }
    try {
        isolateUserFolders();
        const NullSink sink;
        const Scratch scratch;
        const DemoFiles demo = writeDemo(scratch.path("demo.wav"), {});
        const auto wear = [&](std::string_view usual) {
            ui::applyTheme((count == 3 ? arguments[2] : usual) == "light" ? ui::Theme::light()
                                                                          : ui::Theme::dark());
        };
        wear("dark");
        studentLoopsTheTheme(arguments[1]);
        wear("light");
        researcherAnnotatesASong(arguments[1], demo);
        wear("dark");
        librarianCutsPreviews(arguments[1], demo);
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
}
