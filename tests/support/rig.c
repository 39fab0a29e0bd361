#include "tests/support/rig.h"

#include "tests/support/test.h"

ledsim_config config_of(const char *part) {
    ledsim_part found;
    ck_assert(ledsim_part_find(part, &found));
    return ledsim_default_config(&found);
}

Rig rig_open(const ledsim_config *config) {
    const ledsim_family_info *family = ledsim_describe_family(config->part.family);
    Rig rig = {.display = must_have(ledsim_create(config))};
    rig.frame = must_have(ledsim_frame_create(rig.display));
    for (ledsim_pin pin = 0; pin < family->pin_count; pin++) {
        if (!family->pins[pin].optional) {
            rig_set(&rig, 0, pin, family->pins[pin].idles_high);
        }
    }
    return rig;
}

void rig_close(Rig *rig) {
    ledsim_frame_destroy(rig->frame);
    ledsim_destroy(rig->display);
}

void rig_set(Rig *rig, ledsim_time delay, ledsim_pin pin, uint32_t level) {
    rig->now += delay;
    // Check writes to a file at each assertion, even one that holds.
    if (ledsim_set_pin(rig->display, rig->now, pin, (ledsim_level)level) != LEDSIM_OK) {
        ck_abort_msg("the display refused a change of pin %u", pin);
    }
}

void rig_wait(Rig *rig, ledsim_time delay) {
    rig->now += delay;
    ck_assert_int_eq(ledsim_advance(rig->display, rig->now), LEDSIM_OK);
}

void rig_bit(Rig *rig, uint32_t level) {
    rig_set(rig, RIG_STEP / 2, LEDSIM_DIN, level);
    rig_set(rig, RIG_STEP / 2, LEDSIM_CLK, 1);
    rig_set(rig, RIG_STEP, LEDSIM_CLK, 0);
}

void rig_write(Rig *rig, bool control, const uint8_t *bytes, size_t count) {
    rig_set(rig, RIG_STEP, LEDSIM_RS, control);
    rig_set(rig, RIG_STEP, LEDSIM_CE, 0);
    for (size_t bit = 0; bit < 8 * count; bit++) {
        rig_bit(rig, ((uint32_t)bytes[bit / 8] >> (7 - bit % 8)) & 1U);
    }
    rig_set(rig, RIG_STEP, LEDSIM_CE, 1);
}

static void write_copies(Rig *rig, bool control, uint8_t byte, size_t each_ic) {
    uint8_t bytes[LEDSIM_MAX_ICS * 20];
    memset(bytes, byte, sizeof bytes);
    rig_write(rig, control, bytes, each_ic * ledsim_ic_count(rig->display));
}

void rig_control(Rig *rig, uint8_t word) {
    write_copies(rig, true, word, 1);
}

void rig_fill(Rig *rig, uint8_t column) {
    write_copies(rig, false, column, 20);
}

const ledsim_frame *rig_finish(Rig *rig) {
    ledsim_finish(rig->display);
    ledsim_take_settled_frame(rig->display, rig->frame);
    return rig->frame;
}

uint64_t rig_count(const Rig *rig, ledsim_rule rule) {
    uint64_t count = 0;
    for (uint32_t ic = 0; ic < ledsim_ic_count(rig->display); ic++) {
        ledsim_finding finding;
        count += ledsim_get_finding(rig->display, rule, ic, &finding) ? finding.count : 0;
    }
    return count;
}

ledsim_finding rig_finding(const Rig *rig, ledsim_rule rule, uint32_t ic) {
    ledsim_finding finding = {0};
    ck_assert_msg(ledsim_get_finding(rig->display, rule, ic, &finding), "no %s on IC %u",
                  ledsim_rule_name(rule), ic);
    return finding;
}
