/* Keeps a scene up with the settings: it captures the source when that changes, and computes off
 * the main thread. */
#pragma once

#include "scene.h"

typedef struct Evaluator Evaluator;

/* Called with NULL when the scene goes out of date, and with the new one when it is ready. Work
 * that may take long gives a draft first. */
typedef void SceneListener(Scene *scene, void *data);

Evaluator *evaluator_new(GimpProcedureConfig *config, Ants *ants, SceneListener *listen,
                         void *data);
void evaluator_free(Evaluator *evaluator);

/* The image may have changed. */
void evaluator_reread(Evaluator *evaluator);

/* Gives up any capture in hand, so that the dialog can close at once. */
void evaluator_stop(Evaluator *evaluator);
