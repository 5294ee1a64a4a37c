/* The inflater on ISA-L, which is several times as fast as zlib. */
#include "inflater.h"

#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>

struct Inflater {
    struct inflate_state state;
};

Inflater *inflater_new(void)
{
    Inflater *inflater = g_try_new(Inflater, 1);
    if (inflater) {
        isal_inflate_init(&inflater->state);
        inflater->state.crc_flag = ISAL_ZLIB;
    }
    return inflater;
}

void inflater_free(Inflater *inflater)
{
    g_free(inflater);
}

Inflated inflater_run(Inflater *inflater, Bytes *input, Room *output)
{
    struct inflate_state *state = &inflater->state;
    state->next_in = (uint8_t *)input->data;
    state->avail_in = (uint32_t)input->size;
    state->next_out = output->data;
    state->avail_out = (uint32_t)output->size;
    const int status = isal_inflate(state);
    *input = (Bytes){state->next_in, state->avail_in};
    *output = (Room){state->next_out, state->avail_out};
    if (status == ISAL_DECOMP_OK)
        return state->block_state == ISAL_BLOCK_FINISH ? INFLATED_ALL : INFLATED_SOME;
    return status == ISAL_INCORRECT_CHECKSUM ? INFLATED_WRONG_SUM : INFLATED_NONSENSE;
}

uint32_t crc_add(uint32_t crc, Bytes bytes)
{
    return crc32_gzip_refl(crc, bytes.data, bytes.size);
}
