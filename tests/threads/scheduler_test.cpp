#include "widgets/state/scheduler.h"

#include "core/study/simulator.h"
#include "tests/support/catch.h"

#include <QTest>

#include <latch>
#include <random>

using namespace railway;

namespace {

bool eventually(const std::function<bool()>& condition) {
    return QTest::qWaitFor(condition, 120000);
}

void waitForStop(const std::stop_token& stop) {
    while (!stop.stop_requested())
        std::this_thread::yield();
}

} // namespace

TEST_CASE("the latest request wins, and nothing is heard from the one before") {
    std::latch started(1);
    std::vector<int> heard;
    BackgroundJob job;
    job.start([&](const BackgroundJob::Link& link) {
        link.deliver([&] { heard.push_back(1); });
        started.count_down();
        waitForStop(link.stop());
        link.deliver([&] { heard.push_back(2); });
    });
    started.wait();
    job.start([&](const BackgroundJob::Link& link) { link.deliver([&] { heard.push_back(3); }); });
    REQUIRE(eventually([&] { return !job.running(); }));
    CHECK(heard == std::vector{3});
}

TEST_CASE("work that throws costs one result, and the job goes on") {
    BackgroundJob job;
    QString failure;
    QObject::connect(&job, &BackgroundJob::failed,
                     [&](const QString& message) { failure = message; });
    job.start([](const BackgroundJob::Link&) { throw SolverError("no basis"); });
    REQUIRE(eventually([&] { return !job.running(); }));
    CHECK(failure.toStdString() == "no basis");

    bool heard = false;
    job.start([&](const BackgroundJob::Link& link) { link.deliver([&] { heard = true; }); });
    CHECK(eventually([&] { return heard; }));
}

TEST_CASE("whatever is published is true of the scenario that it carries") {
    Scheduler scheduler;
    scheduler.setTimeLimit(1e5);
    std::vector<std::shared_ptr<const Comparison>> published;
    QObject::connect(&scheduler, &Scheduler::published,
                     [&] { published.push_back(scheduler.comparison()); });

    std::mt19937 random(1);
    Scenario scenario = simulate({.attributes = 8, .queryKinds = 5}, 1);
    for (int i = 0; i < 60; ++i) {
        if (random() % 4 == 0)
            scenario.attributes[random() % 8].size = static_cast<double>(1 + random() % 40);
        scenario.alpha = static_cast<double>(random() % 200) / 100;
        scheduler.request(std::make_shared<const Scenario>(scenario));
        QTest::qWait(static_cast<int>(random() % 8));
    }
    REQUIRE(eventually([&] { return scheduler.current() && !scheduler.busy(); }));
    CHECK_FALSE(scheduler.unfinished());
    CHECK(*published.back()->scenario == scenario);

    for (const auto& comparison : published)
        for (const Answer& answer : comparison->answers) {
            const Result& result = answer.result;
            if (answer.scored)
                CHECK(result.costs == evaluate(*comparison->scenario, result.layout));
            if (result.status == Status::Optimal || result.status == Status::Heuristic)
                CHECK(result.costs.cheapest.io ==
                      Approx(solve(*comparison->scenario, result.algorithm).costs.cheapest.io));
        }
}

TEST_CASE("a scheduler can be stopped, resumed and destroyed in the middle of a hard search") {
    Scheduler scheduler;
    scheduler.setTimeLimit(1e5);
    scheduler.request(
        std::make_shared<const Scenario>(simulate({.attributes = 64, .queryKinds = 40}, 1)));
    REQUIRE(eventually([&] {
        return scheduler.current() && scheduler.comparison()->answer("optimal-overlapping")->scored;
    }));
    QTest::qWait(300);
    scheduler.stop();
    REQUIRE(eventually([&] { return !scheduler.busy(); }));
    CHECK(scheduler.unfinished());
    CHECK(std::ranges::none_of(scheduler.comparison()->answers, &Answer::working));
    scheduler.goOn();
    QTest::qWait(300);
    CHECK(scheduler.busy());
}
