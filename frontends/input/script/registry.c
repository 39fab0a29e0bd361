// The families that scripts have a protocol for.
#include "frontends/input/script/protocol.h"

#include "frontends/common/memory.h"
#include "frontends/common/text.h"

extern const Protocol tsm_protocol, hcms235x_protocol, hcms39xx_protocol;

static const Protocol *const protocols[] = {&tsm_protocol, &hcms235x_protocol, &hcms39xx_protocol};

const Protocol *protocol_of(const ledsim_spec *spec) {
    static const Protocol none = {.commands = ""};
    for (size_t i = 0; i < COUNT_OF(protocols); i++) {
        if (same_word(protocols[i]->family, ledsim_spec_label(spec, LEDSIM_LABEL_FAMILY))) {
            return protocols[i];
        }
    }
    return &none;
}
