/* The measurements, one row an island. It shows only while the scene has them. */
#pragma once

#include "preview.h"

typedef struct Table Table;

Table *table_new(Preview *preview);
void table_free(Table *table);
GtkWidget *table_get_widget(const Table *table);
void table_show(Table *table, Scene *scene);
