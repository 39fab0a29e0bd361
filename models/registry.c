#include "models/registry.h"

#include "models/hcms235x/hcms235x.h"
#include "models/hcms39xx/hcms39xx.h"
#include "models/tsm/tsm.h"

const Family *const registered_families[] = {
    &tsm_family,
    &hcms235x_family,
    &hcms39xx_family,
    NULL,
};
