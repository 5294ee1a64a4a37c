#include "lossless/claims.h"

/* 2^64 over the golden ratio, which scatters evenly spaced keys. */
#define SCATTER UINT64_C(0x9e3779b97f4a7c15)

bool taut_claims_init(TautClaims *claims, size_t count, GError **error)
{
    claims->bits = g_bit_storage(count + count / 2 + 1);
    claims->slots = taut_allocate((size_t)1 << claims->bits, sizeof *claims->slots, error);
    return claims->slots != NULL;
}

void taut_claims_clear(TautClaims *claims)
{
    g_free(claims->slots);
    *claims = (TautClaims){0};
}

bool taut_claims_take(TautClaims *claims, TautPoint corner)
{
    const uint64_t key = (uint64_t)(uint32_t)corner.y << 32 | ((uint32_t)corner.x ^ 0x80000000U);
    const uint64_t mixed = key * SCATTER;
    const size_t mask = ((size_t)1 << claims->bits) - 1;
    size_t slot = (size_t)((mixed ^ mixed >> 32) * SCATTER >> (64 - claims->bits));
    for (; claims->slots[slot]; slot = (slot + 1) & mask)
        if (claims->slots[slot] == key)
            return false;
    claims->slots[slot] = key;
    return true;
}
