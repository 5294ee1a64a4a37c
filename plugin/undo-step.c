/* GIMP calls an undo group after the label of the procedure that starts it. So a step with another
 * name is made inside a temporary procedure that has this name as its label. */
#include "undo-step.h"

#include <stdbool.h>

typedef struct {
    GimpImage *image;
    Change *change;
    void *data;
    bool made;
} Step;

static void make(Step *step)
{
    gimp_image_undo_group_start(step->image);
    step->change(step->data);
    gimp_image_undo_group_end(step->image);
    step->made = true;
}

static GimpValueArray *run_step(GimpProcedure *procedure, GimpProcedureConfig *config G_GNUC_UNUSED,
                                void *step)
{
    make(step);
    return gimp_procedure_new_return_values(procedure, GIMP_PDB_SUCCESS, NULL);
}

static void make_under_label(Step *step, const char *label)
{
    GimpPlugIn *plug_in = gimp_get_plug_in();
    g_autofree char *name = gimp_pdb_temp_procedure_name(gimp_get_pdb());
    GimpProcedure *procedure =
        gimp_procedure_new(plug_in, name, GIMP_PDB_PROC_TYPE_TEMPORARY, run_step, step, NULL);
    gimp_procedure_add_enum_argument(procedure, "run-mode", "Run mode", "The run mode",
                                     GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE,
                                     G_PARAM_READWRITE);
    gimp_procedure_set_menu_label(procedure, label);
    gimp_plug_in_add_temp_procedure(plug_in, procedure);
    /* Run directly, it would not pass through GIMP. */
    GimpProcedure *through_gimp = gimp_pdb_lookup_procedure(gimp_get_pdb(), name);
    if (through_gimp)
        gimp_value_array_unref(gimp_procedure_run_config(through_gimp, NULL));
    gimp_plug_in_remove_temp_procedure(plug_in, name);
    g_object_unref(procedure);
    /* GIMP does not answer the removal. Were that still unread when the plug-in ends, GIMP would
     * drop the return values that follow it. So wait for an answer to something else. */
    gimp_pdb_procedure_exists(gimp_get_pdb(), name);
}

void undo_step_make(GimpImage *image, const char *name, Change *change, void *data)
{
    Step step = {image, change, data, false};
    if (name)
        make_under_label(&step, name);
    /* Should GIMP refuse the procedure, the name matters less than the change. */
    if (!step.made)
        make(&step);
}
