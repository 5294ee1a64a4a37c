/* Paints the labels of the sources, from the last to the first, and looks them up. */
#include "objects/relabel.h"

#include "base/ranking.h"
#include "raster/patches.h"

/* Owner i has the label i - 1, and the first is for what no source labels. */
typedef struct {
    TautPatches patches;
    TautLabel *labels;
} Painting;

static void clear_painting(Painting *painting)
{
    taut_patches_clear(&painting->patches);
    g_free(painting->labels);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Painting, clear_painting)

TautLabelKind taut_regions_find_label_kind(TautRegion *const *sources, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (sources[i]->label_kind)
            return sources[i]->label_kind;
    }
    return TAUT_LABELS_NONE;
}

/* Objects of the same label, from any source, become one. */
static bool unite_owners(Painting *painting, size_t n_owners, GError **error)
{
    g_autofree TautRank *ranks = taut_allocate(n_owners, sizeof *ranks, error);
    g_autofree uint32_t *leaders =
        ranks ? taut_allocate(n_owners + 1, sizeof *leaders, error) : NULL;
    for (size_t i = 0; leaders && i < n_owners; i++)
        ranks[i] = (TautRank){(uint64_t)painting->labels[i].value, i + 1};
    if (!leaders || !taut_ranks_sort(ranks, n_owners, NULL, error))
        return false;
    for (size_t i = 0; i < n_owners; i++) {
        const bool same = i > 0 && ranks[i].key == ranks[i - 1].key;
        leaders[ranks[i].item] = same ? leaders[ranks[i - 1].item] : (uint32_t)ranks[i].item;
    }
    for (size_t i = 0; i < painting->patches.runs.count; i++)
        painting->patches.owners[i] = leaders[painting->patches.owners[i]];
    return true;
}

static bool paint_sources(Painting *painting, TautRegion *const *sources, size_t count,
                          GError **error)
{
    size_t n_labels = 1;
    for (size_t i = 0; i < count; i++)
        n_labels += taut_region_count_islands(sources[i]);
    painting->labels = taut_allocate(n_labels, sizeof *painting->labels, error);
    uint32_t owner = 1;
    for (size_t i = count; painting->labels && i-- > 0;) {
        for (TautShape object = {.region = sources[i]};
             sources[i]->label_kind && taut_shape_next_island(&object);) {
            painting->labels[owner++] = sources[i]->labels[taut_shape_first_island(object) - 1];
            if (!taut_patches_add_shape(&painting->patches, object, owner, NULL, error))
                return false;
        }
    }
    return painting->labels && taut_patches_flatten(&painting->patches, NULL, error) &&
           unite_owners(painting, owner, error);
}

bool taut_region_take_labels(TautRegion *faces, TautRegion *const *sources, size_t count,
                             GError **error)
{
    g_auto(Painting) painting = {0};
    if (!paint_sources(&painting, sources, count, error))
        return false;
    faces->labels_capacity = taut_region_count_islands(faces);
    faces->labels = taut_allocate(faces->labels_capacity, sizeof *faces->labels, error);
    if (!faces->labels)
        return false;
    faces->label_kind = taut_regions_find_label_kind(sources, count);
    for (TautShape face = {.region = faces}; taut_shape_next_island(&face);) {
        const uint32_t owner =
            taut_patches_find(&painting.patches, faces->contours[face.first].start);
        faces->labels[taut_shape_first_island(face) - 1] = painting.labels[MAX(owner, 1) - 1];
    }
    return true;
}

/* Both are in reading order. */
static bool clip(const TautPatches *patches, const TautRuns *runs, TautPatches *clipped,
                 GError **error)
{
    size_t next = 0;
    for (size_t i = 0; i < runs->count; i++) {
        for (TautRun rest = runs->items[i]; rest.left < rest.right;) {
            const TautRun *all = patches->runs.items;
            while (next < patches->runs.count &&
                   taut_point_compare((TautPoint){all[next].right, all[next].y},
                                      (TautPoint){rest.left, rest.y}) <= 0)
                next++;
            const bool in_row = next < patches->runs.count && all[next].y == rest.y;
            const bool covered = in_row && all[next].left <= rest.left;
            const int32_t end = MIN(rest.right, covered  ? all[next].right
                                                : in_row ? all[next].left
                                                         : INT32_MAX);
            if (!taut_patches_add(clipped, (TautRun){rest.y, rest.left, end},
                                  covered ? patches->owners[next] : 1, error))
                return false;
            rest.left = end;
        }
    }
    return true;
}

TautRegion *taut_region_cut_by_labels(const TautRegion *region, TautRegion *const *sources,
                                      size_t count, GError **error)
{
    g_auto(Painting) painting = {0};
    g_auto(TautRuns) runs = {0};
    g_auto(TautPatches) clipped = {0};
    if (!paint_sources(&painting, sources, count, error) ||
        !taut_runs_add_shape(&runs, taut_region_whole(region), NULL, error) ||
        !clip(&painting.patches, &runs, &clipped, error))
        return NULL;
    const TautRegion model = {.connectivity = region->connectivity,
                              .label_kind = taut_regions_find_label_kind(sources, count)};
    return taut_patches_outline(&clipped, &model, painting.labels, NULL, error);
}
