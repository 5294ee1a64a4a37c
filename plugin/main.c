/* The plug-in's entry point. */
#include "ants.h"
#include "procedure.h"

#define TAUT_TYPE_PLUG_IN (taut_plug_in_get_type())
G_DECLARE_FINAL_TYPE(TautPlugIn, taut_plug_in, TAUT, PLUG_IN, GimpPlugIn)

struct _TautPlugIn {
    GimpPlugIn parent_instance;
};

G_DEFINE_TYPE(TautPlugIn, taut_plug_in, GIMP_TYPE_PLUG_IN)

/* The guide lies beside the program, as the catalogs do, so it goes wherever that is copied. */
static void register_guide(GimpPlugIn *plug_in)
{
    g_autoptr(GFile) program = g_file_new_for_path(gimp_get_progname());
    g_autoptr(GFile) folder = g_file_get_parent(program);
    g_autoptr(GFile) guide = g_file_get_child(folder, "help");
    gimp_plug_in_set_help_domain(plug_in, "taut", guide);
}

static GList *query_procedures(GimpPlugIn *plug_in)
{
    register_guide(plug_in);
    return procedure_list_names();
}

static void taut_plug_in_class_init(TautPlugInClass *class)
{
    GimpPlugInClass *plug_in_class = GIMP_PLUG_IN_CLASS(class);
    plug_in_class->query_procedures = query_procedures;
    plug_in_class->create_procedure = procedure_create;
}

static void taut_plug_in_init(TautPlugIn *plug_in G_GNUC_UNUSED)
{
    ants_note_launch();
}

GIMP_MAIN(TAUT_TYPE_PLUG_IN)
