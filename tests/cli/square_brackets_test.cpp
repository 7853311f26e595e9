#include <QTest>

#include "tests/audio/signals.h"
#include "tests/support/fixtures.h"

using namespace refrain::test;
namespace fs = std::filesystem;

/// CLI11 would take these values for lists.
class SquareBracketsTest : public QObject {
    Q_OBJECT

    Scratch folder_;

private slots:
    void initTestCase() { fs::current_path(folder_.path()); }

    void nameStaysWhole_data() {
        QTest::addColumn<std::string>("name");
        for (const char* name : {"[Live]", "[2001] Album [Disc 1, Live]", "[]", "[[aabb]]", "[a]\x1F"}) {
            QTest::newRow(name) << std::string(name);
        }
    }
    void nameStaysWhole() {
        QFETCH(std::string, name);
        folder_.write(name + "/song.wav", wavBytes({8000, 1}, sine(440, 2, 8000)));
        const Outcome batch = runCli({"batch", name, "--out", "[reports, 1]", "--force"});
        QVERIFY2(batch.status == 0, batch.err.c_str());
        QVERIFY(fs::exists("[reports, 1]/song.json"));
        fs::remove_all("[reports, 1]");
        fs::remove_all(name);

        folder_.write(name, "0\t5\tA\n");
        QCOMPARE(runCli({"convert", name, "--out=[copy]", "--format", "lab", "--force"}).status, 0);
        QCOMPARE(contentOf("[copy]"), "0.000\t5.000\tA\n");
    }

    void messagesQuoteItAsTyped() {
        VERIFY_CONTAINS(runCli({"convert", "a", "[b,c]", "--out", "d"}).err, ": [b,c]. See");
        VERIFY_CONTAINS(runCli({"batch", ".", "--out", "d", "--grid", "[keep=0.1,0.2]"}).err, "[keep");
    }
};

QTEST_GUILESS_MAIN(SquareBracketsTest)
#include "square_brackets_test.moc"
