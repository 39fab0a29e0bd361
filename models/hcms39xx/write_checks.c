#include "models/hcms39xx/write_checks.h"

#include "models/hcms39xx/rules.h"
#include "models/hcms39xx/tables.h"

static void start_history(Bus *bus, uint32_t ic) {
    Hcms39xxIcHistory *history = hcms39xx_ic_history(bus, ic);
    if (!hcms39xx_shared(bus)->history.has_start_state) {
        history->register_undefined = (DotBits){{UINT64_MAX, UINT64_MAX, TOP_CHUNK_MASK}};
    }
    history->latch_undefined = history->register_undefined;
    history->power_on_is_known = !bus_is_sampled(bus);
    history->mismatch_since = SIM_NEVER;
}

void hcms39xx_watch_power_on(Bus *bus) {
    Hcms39xxHistory *history = &hcms39xx_shared(bus)->history;
    history->has_start_state = !isnan(spec_setting(bus_spec(bus), HCMS39XX_CONTROL0));
    history->undefined_dots = bus_ic_count(bus) * HCMS39XX_DOT_BITS;
    cascade_each(bus, start_history);
}

uint32_t hcms39xx_pass_undefined(void *ic, uint32_t bit) {
    return (uint32_t)hcms39xx_shift_dots(&((Hcms39xxIc *)ic)->history.register_undefined, bit, 1);
}

Glow hcms39xx_shine(void *ic, SimLight *light, SimTime span) {
    Hcms39xxIc *own = ic;
    Glow glow = hcms39xx_refresh_for(&own->chip, light, span);
    glow.shows_undefined = own->history.power_on_is_known &&
                           hcms39xx_has_dots(&own->history.latch_undefined) &&
                           hcms39xx_drives_leds(&own->chip);
    return glow;
}

void hcms39xx_tell_write(Bus *bus, ledsim_write_outcome outcome) {
    const Hcms39xxShared *shared = hcms39xx_shared(bus);
    bus_end_clock_run(bus);
    bus_tell_write(bus, (ledsim_write){.outcome = outcome,
                                       .is_control = shared->interface.writes_control,
                                       .joined_late = shared->interface.joined_late});
}

void hcms39xx_watch_ce_fall(Bus *bus, const PinChange *change) {
    Hcms39xxShared *shared = hcms39xx_shared(bus);
    const bool is_timed = sim_has(change->edges.timed, HCMS39XX_CE);
    if (is_timed) {
        bus_time_edge(bus, HCMS39XX_EDGE_SELECT);
    }
    if (sim_level(change->seen, HCMS39XX_RS) > SIM_HIGH && bus_was_driven(bus, HCMS39XX_RS) &&
        !shared->interface.in_reset) {
        bus_flag_unknown(bus, HCMS39XX_RS);
    }
    if (shared->interface.awaits_latch && shared->interface.bits > 0) {
        bus_flag(bus, &hcms39xx_never_latched_rule, 0, (SimDetail){0});
    }
    hcms39xx_tell_write(bus, LEDSIM_WRITE_LOST);
    shared->write = (Hcms39xxWrite){.selected_at = is_timed ? bus_now(bus) : SIM_NEVER};
}

void hcms39xx_watch_rs(Bus *bus, const SimEdges *edges) {
    Hcms39xxShared *shared = hcms39xx_shared(bus);
    // An RS that changes with CE's fall was meant for the write that this starts.
    if (shared->write.selected_at == bus_now(bus) && !shared->interface.in_reset) {
        shared->history.lost_control_word |= sim_has(edges->rose, HCMS39XX_RS);
        shared->history.lost_dots |= sim_has(edges->fell, HCMS39XX_RS);
    }
    bus_time_edge(bus, HCMS39XX_EDGE_RS);
}

void hcms39xx_watch_ce_rise(Bus *bus) {
    Hcms39xxShared *shared = hcms39xx_shared(bus);
    const Hcms39xxInterface *interface = &shared->interface;
    bus_time_edge(bus, HCMS39XX_EDGE_DESELECT);
    bus_forget_clock(bus);
    if (interface->writes_control && interface->bits > 0) {
        shared->history.wrote_in_reset = interface->in_reset;
    }
    shared->write.last_edge = bus_now(bus);
    if (interface->bits % 8 != 0 && !interface->joined_late && !interface->in_reset) {
        const SimDetail detail = {.wording =
                                      interface->writes_control ? PARTIAL_CONTROL : PARTIAL_DOTS};
        bus_report(bus, &hcms39xx_partial_write_rule, 0,
                   (SimObservation){SIM_WARNING, detail, (double)interface->bits, NAN});
    }
}

void hcms39xx_watch_late_latch(Bus *bus) {
    hcms39xx_shared(bus)->history.latches_late = true;
}

static void watch_control_word(Bus *bus, uint32_t ic) {
    Hcms39xxShared *shared = hcms39xx_shared(bus);
    const uint8_t value = hcms39xx_chip(bus, ic)->control_register;
    const bool is_word_1 = (value & CONTROL_SELECTS_WORD_1) != 0;
    hcms39xx_ic_history(bus, ic)->was_woken |= hcms39xx_is_awake(hcms39xx_chip(bus, ic));
    if (is_word_1 && (value & WORD1_RESERVED) != 0) {
        bus_flag(bus, &hcms39xx_reserved_bits_rule, ic, (SimDetail){.value = value});
    } else if (!is_word_1 && shared->interface.bits > 0) {
        shared->history.word0_written = true;
        shared->history.word0_write_bits = shared->interface.bits;
        shared->history.reset_while_awake = false;
    }
}

static void watch_dots(Bus *bus, uint32_t ic) {
    Hcms39xxShared *shared = hcms39xx_shared(bus);
    Hcms39xxIcHistory *history = hcms39xx_ic_history(bus, ic);
    history->latch_undefined = history->register_undefined;
    shared->history.dots_written |= shared->interface.bits > 0;
}

void hcms39xx_watch_latch(Bus *bus) {
    const Hcms39xxInterface *interface = &hcms39xx_shared(bus)->interface;
    const bool is_lost = interface->writes_control && interface->in_reset;
    if (!is_lost) {
        cascade_each(bus, interface->writes_control ? watch_control_word : watch_dots);
    }
    hcms39xx_tell_write(bus, is_lost ? LEDSIM_WRITE_LOST : LEDSIM_WRITE_SHOWN);
}

static void know_power_on(Bus *bus, uint32_t ic) {
    hcms39xx_ic_history(bus, ic)->power_on_is_known = true;
}

void hcms39xx_watch_rst(Bus *bus, const SimEdges *edges) {
    Hcms39xxHistory *history = &hcms39xx_shared(bus)->history;
    const bool fell = sim_has(edges->fell, HCMS39XX_RST);
    if (sim_has(edges->timed, HCMS39XX_RST)) {
        bus_time_edge(bus, fell ? HCMS39XX_EDGE_RESET_FALL : HCMS39XX_EDGE_RESET_RISE);
    }
    if (fell) {
        history->was_reset = true;
        cascade_each(bus, know_power_on);
    } else if (history->reset_rose_at == SIM_NEVER) {
        history->reset_rose_at = bus_now(bus);
    }
    if (fell && cascade_any(bus, hcms39xx_is_awake)) {
        history->reset_while_awake = true;
        history->reset_fell_at = bus_now(bus);
        history->reset_rose_at = SIM_NEVER;
    }
}
