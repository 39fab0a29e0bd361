// The HCMS-39xx's rules that no single edge can break: they take an exposure, or the whole input.
#ifndef HCMS39XX_CHECKS_H
#define HCMS39XX_CHECKS_H

#include "models/hcms39xx/traffic.h"

// Check before the control words change, and note after.
void hcms39xx_check_mismatch(Bus *bus, uint32_t ic);
void hcms39xx_note_mismatch(Bus *bus, uint32_t ic);
void hcms39xx_on_review(Bus *bus);
void hcms39xx_on_end(Bus *bus);
bool hcms39xx_find_obstacle(const Bus *bus, bool is_dark, ledsim_obstacle *obstacle);

#endif
