// What watchers are told, and when.
#include "frontends/session/watcher.h"

#include "tests/support/test.h"
#include "tests/support/trial.h"

typedef struct {
    Watcher watcher;
    const char *name;
    bool fails;
} Spy;

static char heard[200];

static bool hear(const Watcher *watcher, const char *what) {
    const Spy *spy = (const Spy *)watcher;
    snprintf(heard + strlen(heard), sizeof heard - strlen(heard), "%s:%s ", spy->name, what);
    return !spy->fails;
}

static void assert_heard(const char *wanted) {
    ck_assert_str_eq(heard, wanted);
    *heard = '\0';
}

static ledsim_time edge_at;

// At 3.3 V, DOUT follows the clock by 10 to 65 ns.
static bool catch_up(Watcher *watcher, ledsim_time until, Problem *problem) {
    (void)problem;
    return hear(watcher, until <= edge_at + 65 * LEDSIM_NS ? "dout" : "until");
}

static bool on_end(Watcher *watcher, Problem *problem) {
    (void)problem;
    return hear(watcher, "end");
}

static void on_transfer(Watcher *watcher, ledsim_time time, const char *description) {
    hear(watcher, time > 0 && starts_with(description, "control word 1") ? "write" : description);
}

static void on_finding(Watcher *watcher, ledsim_time time, const char *rule, uint32_t ic,
                       uint64_t count) {
    hear(watcher, time >= 0 && ic == 0 && count == 1 ? rule : "another");
}

static void on_signal(Watcher *watcher, const SignalChange *change) {
    hear(watcher, change->signal == 3 ? "signal" : "another");
}

static const struct {
    bool follows, is_asked_again, stops_following, fails;
    const char *heard;
} followers[] = {
    {false, false, false, false, "a:until b:until c:until "},
    {false, true, false, false, "a:until b:until c:until "},
    {true, false, false, false, "b:dout a:dout c:dout b:until a:until c:until "},
    {true, true, false, false, "b:dout a:dout c:dout b:until a:until c:until "},
    {true, true, true, false, "b:until a:until c:until "},
    {true, false, false, true, "b:dout "},
    {false, false, false, true, "a:until b:until "},
};

// The eighth clock brings the first bit to DOUT.
TEST_EACH(all_catch_up_at_a_change_of_dout_if_one_follows_it, COUNT_OF(followers)) {
    Trial *trial = trial_start("HCMS-3966", "2us rs=1 2us ce=0 %1000000 2us clk=1");
    Spy spies[] = {
        {{0, catch_up, .follows_dout = false}, "a", false},
        {{7, catch_up, .follows_dout = followers[turn].follows}, "b", followers[turn].fails},
        {{9, catch_up, .follows_dout = false}, "c", false},
        {{.due = LEDSIM_S}, "not due", false}};
    Watchers watchers = {.display = trial->display};
    ledsim_time due = 1;
    for (size_t i = 0; i < COUNT_OF(spies); i++) {
        watchers_add(&watchers, &spies[i].watcher);
    }
    spies[1].watcher.follows_dout &= !followers[turn].stops_following;
    if (followers[turn].is_asked_again) {
        watchers_listen(&watchers);
    }
    edge_at = trial->now;
    ck_assert(watchers_catch_up(&watchers, edge_at + LEDSIM_US, &due, NULL) !=
              followers[turn].fails);
    assert_heard(followers[turn].heard);
    ck_assert(followers[turn].fails || due == 0);
    trial_free(trial);
}

TEST(a_change_of_dout_that_comes_later_is_not_waited_for) {
    Trial *trial = trial_start("HCMS-3966", "2us rs=1 2us ce=0 %1000000 2us clk=1");
    Watchers watchers = {.display = trial->display, .follows_dout = true};
    ledsim_time due = 0;
    ck_assert(watchers_catch_up(&watchers, trial->now + LEDSIM_NS, &due, NULL));
    ck_assert_int_eq(ledsim_now(trial->display), trial->now);
    trial_free(trial);
}

TEST(each_hears_once_of_what_it_asks_for) {
    Trial *trial = trial_start("HCMS-3966 ambient=99", "");
    Spy spies[] = {{{.on_end = on_end, .on_finding = on_finding}, "a", false},
                   {{.on_transfer = on_transfer, .on_signal = on_signal}, "b", false},
                   {{.on_end = on_end}, "c", true},
                   {{.on_end = on_end}, "d", false}};
    Watchers watchers = {.display = trial->display};
    for (size_t i = 0; i < COUNT_OF(spies); i++) {
        watchers_add(&watchers, &spies[i].watcher);
    }
    watchers_listen(&watchers);
    assert_heard("a:ambient-range ");
    watchers_listen(&watchers);
    watchers_tell_signal(&watchers, &(SignalChange){.signal = 3});
    trial_play(trial, CONTROL("84"));
    ck_assert(!watchers_end(&watchers, NULL));
    assert_heard("b:signal a:reserved-bits b:write a:end c:end ");
    trial_free(trial);
}
