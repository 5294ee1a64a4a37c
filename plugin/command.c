/* A kind of GimpProcedure that neither loads nor saves last values. */
#include "command.h"

#define TAUT_TYPE_COMMAND (taut_command_get_type())
G_DECLARE_FINAL_TYPE(TautCommand, taut_command, TAUT, COMMAND, GimpProcedure)

struct _TautCommand {
    GimpProcedure parent_instance;
    GimpRunImageFunc run;
    void *data;
};

G_DEFINE_TYPE(TautCommand, taut_command, GIMP_TYPE_PROCEDURE)

enum {
    RUN_MODE,
    IMAGE,
    DRAWABLES,
    FIRST_OWN_ARGUMENT,
};

static GimpValueArray *run_command(GimpProcedure *procedure, const GimpValueArray *values)
{
    const TautCommand *command = TAUT_COMMAND(procedure);
    gint count = 0;
    GParamSpec **specs = gimp_procedure_get_arguments(procedure, &count);
    GimpProcedureConfig *config = gimp_procedure_create_config(procedure);
    for (gint i = FIRST_OWN_ARGUMENT; i < count; i++)
        g_object_set_property(G_OBJECT(config), specs[i]->name, gimp_value_array_index(values, i));

    GimpValueArray *returned =
        command->run(procedure, (GimpRunMode)GIMP_VALUES_GET_ENUM(values, RUN_MODE),
                     GIMP_VALUES_GET_IMAGE(values, IMAGE),
                     (GimpDrawable **)GIMP_VALUES_GET_CORE_OBJECT_ARRAY(values, DRAWABLES), config,
                     command->data);
    g_object_unref(config);
    return returned;
}

static void taut_command_class_init(TautCommandClass *class)
{
    GIMP_PROCEDURE_CLASS(class)->run = run_command;
}

static void taut_command_init(TautCommand *command G_GNUC_UNUSED)
{
}

GimpProcedure *command_new(GimpPlugIn *plug_in, const char *name, GimpRunImageFunc run, void *data)
{
    TautCommand *command = g_object_new(TAUT_TYPE_COMMAND, "plug-in", plug_in, "name", name,
                                        "procedure-type", GIMP_PDB_PROC_TYPE_PLUGIN, NULL);
    command->run = run;
    command->data = data;
    GimpProcedure *procedure = GIMP_PROCEDURE(command);
    gimp_procedure_add_enum_argument(procedure, "run-mode", "Run mode", "The run mode",
                                     GIMP_TYPE_RUN_MODE, GIMP_RUN_NONINTERACTIVE,
                                     G_PARAM_READWRITE);
    gimp_procedure_add_image_argument(procedure, "image", "Image", "The input image", FALSE,
                                      G_PARAM_READWRITE);
    gimp_procedure_add_core_object_array_argument(procedure, "drawables", "Drawables",
                                                  "The input drawables", GIMP_TYPE_DRAWABLE,
                                                  G_PARAM_READWRITE | GIMP_PARAM_NO_VALIDATE);
    return procedure;
}
