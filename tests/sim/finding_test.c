#include "sim/finding.h"

#include "tests/support/test.h"

TEST(repeats_keep_the_first_time_and_the_worst_value) {
    SimFinding finding = {0};
    for (SimTime time = 1; time <= 1000000; time++) {
        const double measured = time == 500 ? 4 : 9;
        sim_finding_add(&finding, (SimObservation){SIM_ERROR, {0}, measured, 10}, 10 - measured,
                        time);
    }
    ck_assert_uint_eq(finding.count, 1000000);
    ck_assert_int_eq(finding.first, 1);
    ck_assert_double_eq(finding.worst.measured, 4);
}

TEST(a_count_never_mixes_doubts_with_proofs) {
    SimFinding finding = {0};
    sim_finding_add(&finding, (SimObservation){SIM_NOTE, {0}, 0, 10}, 10, 1);
    sim_finding_add(&finding, (SimObservation){SIM_ERROR, {0}, 5, 10}, 5, 2);
    ck_assert(!sim_finding_add(&finding, (SimObservation){SIM_NOTE, {0}, 0, 10}, 10, 3));
    ck_assert_uint_eq(finding.count, 1);
    ck_assert_int_eq(finding.first, 2);
}
