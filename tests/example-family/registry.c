// models/registry.c with the example added. The tests link it in the place of that file.
#include "models/registry.h"

#include "models/hcms235x/hcms235x.h"
#include "models/hcms39xx/hcms39xx.h"
#include "models/tsm/tsm.h"
#include "tests/example-family/digit.h"

const Family *const registered_families[] = {
    &tsm_family, &hcms235x_family, &hcms39xx_family, &digit_family, NULL,
};
