/* The plug-in's entry point. */
#include "procedure.h"

#define TAUT_TYPE_PLUG_IN (taut_plug_in_get_type())
G_DECLARE_FINAL_TYPE(TautPlugIn, taut_plug_in, TAUT, PLUG_IN, GimpPlugIn)

struct _TautPlugIn {
    GimpPlugIn parent_instance;
};

G_DEFINE_TYPE(TautPlugIn, taut_plug_in, GIMP_TYPE_PLUG_IN)

static GList *query_procedures(GimpPlugIn *plug_in G_GNUC_UNUSED)
{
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
}

GIMP_MAIN(TAUT_TYPE_PLUG_IN)
