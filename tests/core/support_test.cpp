#include <QTest>
#include <atomic>
#include <numeric>

#include "engine/core/handover.h"
#include "engine/core/parameter.h"
#include "tests/support/fixtures.h"

using namespace refrain;
using namespace refrain::test;
using namespace std::string_view_literals;

namespace {

constexpr std::array kWindows = {"box"sv, "raised-cosine"sv};
constexpr Parameter kWindow{.name = "window", .fallback = "box"sv, .choices = kWindows};
constexpr Parameter kShare{.name = "share", .fallback = 0.5, .least = 0, .most = 1};
constexpr Parameter kCount{.name = "count", .fallback = 2, .least = 1, .most = 9};

}  // namespace

class SupportTest : public QObject {
    Q_OBJECT

private slots:
    void aHandoverKeepsTheOrderAndEndsWithEitherSide() {
        for (const int threads : {1, 2}) {
            setThreadCount(threads);
            std::vector<int> taken;
            const auto run = [&](int failingProducer, int failingConsumer) {
                taken.clear();
                const auto produce = [&](const Handover<int>& hand, const Task& /*task*/) {
                    for (int item = 0; item < 100; ++item) {
                        hand(item == failingProducer ? throw Error("producer") : item);
                    }
                };
                produceAndConsume<int>(2, {}, produce, [&](int item) {
                    taken.push_back(item == failingConsumer ? throw Error("consumer") : item);
                });
            };
            QCOMPARE(messageOf([&] { run(50, -1); }), "producer");
            QCOMPARE(messageOf([&] { run(-1, 50); }), "consumer");
            run(-1, -1);
            QVERIFY(taken.size() == 100 && std::ranges::is_sorted(taken));
        }
        setThreadCount(0);
    }

    void ownThreadsHoldForAllThatTheirWorkStarts() {
        const int before = threadCount();
        std::atomic<int> others = 0;
        withOwnThreads(before + 2, [&] {
            startThread([&](const std::stop_token& /*stop*/) {
                parallelFor(200, [&](int /*index*/) {
                    others += threadCount() != before + 2 ? 1 : 0;
                    std::this_thread::yield();
                });
            }).join();
        });
        QCOMPARE(others.load(), 0);
        QCOMPARE(messageOf([&] { withOwnThreads(before + 1, [] { throw Error("own"); }); }), "own");
        QCOMPARE(threadCount(), before);
    }

    void nestedLoopsVisitEveryIndexOnce() {
        std::vector<std::atomic<int>> visits(400);
        parallelFor(20,
                    [&](int outer) { parallelFor(20, [&](int inner) { ++visits[20 * outer + inner]; }); });
        QVERIFY(std::ranges::all_of(visits, [](const auto& count) { return count == 1; }));
    }

    void aLoopHandsItsFailureToTheCaller() {
        const auto failing = [] {
            parallelFor(1000, [](int index) {
                if (index == 3) {
                    throw Error("Three.");
                }
            });
        };
        QCOMPARE(messageOf(failing), "Three.");
    }

    void valuesOutsideTheirDomainAreWrongCalls() {
        const auto refusal = [](const Parameter& parameter, const char* text) {
            return messageOf<UsageError>([&] { return parameter.parse(text); });
        };
        QCOMPARE(withFlags(refusal(kShare, "1.5").toStdString()),
                 "--share takes a number from 0 to 1, not \"1.5\".");
        VERIFY_CONTAINS(refusal(kShare, "nan"), mention("share"));
        VERIFY_CONTAINS(refusal(kShare, "0.5x"), mention("share"));
        VERIFY_CONTAINS(refusal(kCount, "2.5"), "whole number");
        VERIFY_CONTAINS(refusal(kWindow, "hann"), "box, raised-cosine");
        QCOMPARE(kWindow.parse("raised_cosine"), ParameterValue("raised-cosine"sv));
    }

    void laterSettingsWinAndTheRestKeepTheirDefaults() {
        const Settings merged = Settings{{kShare, 0.1}, {kCount, 3}}.with({{kShare, 1}});
        QCOMPARE(merged.number(kShare), 1.0);
        QCOMPARE(merged.count(kCount), 3);
        QCOMPARE(merged.choice<int>(kWindow), 0);
    }
};

QTEST_GUILESS_MAIN(SupportTest)
#include "support_test.moc"
