/* Threads write pages of items to memory, a round at a time so that the memory is bounded. */
#include "formats/in-order.h"

#include "taut-util.h"

#include <stdlib.h>

enum {
    ITEMS_PER_PAGE = 128,
    PAGES_PER_ROUND = 64,
    PAGES_PER_THREAD = 2, /* about a millisecond, which pays for starting one */
};

typedef struct {
    size_t first, end;
    char *text; /* NULL if there was no memory for it */
    size_t size;
} Page;

typedef struct {
    const TautListing *listing;
    Page pages[PAGES_PER_ROUND];
} Round;

static void write_items(FILE *stream, const TautListing *listing, size_t first, size_t end)
{
    /* Once there are threads, every call would otherwise take the lock anew. */
    flockfile(stream);
    for (size_t i = first; i < end; i++)
        listing->write_item(stream, i, listing->data);
    funlockfile(stream);
}

static void draft_page(size_t index, void *data)
{
    Round *round = data;
    Page *page = &round->pages[index];
    FILE *memory = open_memstream(&page->text, &page->size);
    if (!memory)
        return;
    write_items(memory, round->listing, page->first, page->end);
    const bool whole = !ferror(memory);
    if (fclose(memory) != 0 || !whole)
        g_clear_pointer(&page->text, free);
}

/* Returns the first item that is left. */
static size_t write_round(FILE *stream, const TautListing *listing, size_t first)
{
    Round round = {.listing = listing};
    size_t n_pages = 0;
    while (n_pages < PAGES_PER_ROUND && first < listing->n_items) {
        const size_t end = MIN(first + ITEMS_PER_PAGE, listing->n_items);
        round.pages[n_pages++] = (Page){.first = first, .end = end};
        first = end;
    }
    const size_t n_threads = MIN(listing->n_threads, n_pages / PAGES_PER_THREAD);
    if (n_threads > 1)
        taut_share_items(n_pages, n_threads, draft_page, &round);
    for (const Page *page = round.pages; page < round.pages + n_pages; page++) {
        if (page->text)
            fwrite(page->text, 1, page->size, stream);
        else
            write_items(stream, listing, page->first, page->end);
        free(page->text);
    }
    return first;
}

void taut_write_in_order(FILE *stream, TautListing listing)
{
    for (size_t first = 0; first < listing.n_items;)
        first = write_round(stream, &listing, first);
}
