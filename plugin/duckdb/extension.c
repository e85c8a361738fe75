/* The kernel as a DuckDB extension. docs/plugin.md says how it is used. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/random.h>
#include <unistd.h> /* musl has getentropy only here. */

#include "../kernel/kernel.h"
#include "api.h"

static void *values_of(Handle chunk, uint64_t column) {
    return duckdb_vector_get_data(duckdb_data_chunk_get_vector(chunk, column));
}

static const uint64_t *mask_of(Handle chunk, uint64_t column) {
    return duckdb_vector_get_validity(duckdb_data_chunk_get_vector(chunk, column));
}

static TypeId type_of(Handle chunk, uint64_t column) {
    Handle type = duckdb_vector_get_column_type(duckdb_data_chunk_get_vector(chunk, column));
    TypeId id = duckdb_get_type_id(type);
    duckdb_destroy_logical_type(&type);
    return id;
}

typedef void Digest(const Field *fields, size_t field_count, size_t rows, uint64_t *results);

/* Gives each row 64 bits from all its columns, or else sets an error and returns false. */
static bool digest_columns(Handle info, Handle chunk, Handle result, Digest *digest) {
    uint64_t count = duckdb_data_chunk_get_column_count(chunk);
    Field *fields = count ? malloc(count * sizeof *fields) : NULL;
    const char *fault = !count    ? "sqlsampler: there is no field to hash"
                        : !fields ? "sqlsampler: out of memory"
                                  : NULL;
    for (uint64_t i = 0; i < count && !fault; i++) {
        TypeId type = type_of(chunk, i);
        void *values = values_of(chunk, i);
        fields[i] = (Field){type == BIGINT ? values : NULL, type == VARCHAR ? values : NULL,
                            mask_of(chunk, i)};
        if (type != BIGINT && type != VARCHAR)
            fault = "sqlsampler: cast each field to BIGINT or VARCHAR";
    }
    if (fault)
        duckdb_scalar_function_set_error(info, fault);
    else
        digest(fields, count, duckdb_data_chunk_get_size(chunk), duckdb_vector_get_data(result));
    free(fields);
    return !fault;
}

static void hash(Handle info, Handle chunk, Handle result) {
    digest_columns(info, chunk, result, rows_hash);
}

static void print(Handle info, Handle chunk, Handle result) {
    digest_columns(info, chunk, result, rows_print);
}

static void seeded(Handle info, Handle chunk, Handle result) {
    union {
        uint64_t hash;
        double uniform;
    } *values = duckdb_vector_get_data(result);
    uint64_t rows = duckdb_data_chunk_get_size(chunk);
    if (digest_columns(info, chunk, result, rows_hash))
        for (uint64_t row = 0; row < rows; row++)
            values[row].uniform = uniform_of(values[row].hash);
}

static void unseeded(Handle info, Handle chunk, Handle result) {
    uint64_t seed;
    if (getentropy(&seed, sizeof seed) == 0)
        rows_random(seed, duckdb_data_chunk_get_size(chunk), duckdb_vector_get_data(result));
    else
        duckdb_scalar_function_set_error(
            info, "sqlsampler: the system gave no random bytes. Set SQLSAMPLER_PLUGIN=0");
}

/* The query's guard has seen to the ranges of the weight and U. A NULL in either gives NULL. */
static void rank(Handle info, Handle chunk, Handle result) {
    uint64_t rows = duckdb_data_chunk_get_size(chunk);
    rows_rnd2(values_of(chunk, 0), values_of(chunk, 1), rows, duckdb_vector_get_data(result));
    for (uint64_t column = 0; column < 2; column++) {
        const uint64_t *mask = mask_of(chunk, column);
        if (!mask)
            continue;
        duckdb_vector_ensure_validity_writable(result);
        uint64_t *own = duckdb_vector_get_validity(result);
        for (uint64_t word = 0; word < (rows + 63) / 64; word++)
            own[word] &= mask[word];
    }
}

/* Only this function's type is used. CAST_TO_TYPE(x, sqlsampler_type(x)) keeps an integer as one,
   and has DuckDB spell every other type as text. */
static void no_value(Handle info, Handle chunk, Handle result) {
    duckdb_vector_ensure_validity_writable(result);
    memset(duckdb_vector_get_validity(result), 0, (duckdb_data_chunk_get_size(chunk) + 63) / 64 * 8);
}

static const char *_Atomic level;

static void describe(Handle info, Handle chunk, Handle result) {
    char text[32];
    snprintf(text, sizeof text, INTERFACE " %s", level);
    for (uint64_t row = 0; row < duckdb_data_chunk_get_size(chunk); row++)
        duckdb_vector_assign_string_element(result, row, text);
}

/* sqlsampler_distinct, an aggregate for a query with no GROUP BY. */

static uint64_t tally_size(Handle info) { return sizeof(Tally); }

static void tally_begin(Handle info, void *state) { *(Tally *)state = (Tally){0}; }

/* Only the first state is read: some plans pass one state for all the rows. */
static void tally_update(Handle info, Handle chunk, void **states) {
    uint64_t rows = duckdb_data_chunk_get_size(chunk);
    if (rows)
        tally_add(states[0], values_of(chunk, 0), rows);
}

static void tally_combine(Handle info, void **sources, void **targets, uint64_t count) {
    for (uint64_t i = 0; i < count; i++)
        tally_merge(targets[i], sources[i]);
}

static void tally_finalize(Handle info, void **states, Handle result, uint64_t count, uint64_t at) {
    for (uint64_t i = 0; i < count; i++)
        ((bool *)duckdb_vector_get_data(result))[at + i] = tally_is_distinct(states[i]);
}

static void tally_destroy(void **states, uint64_t count) {
    for (uint64_t i = 0; i < count; i++)
        tally_clear(states[i]);
}

/* Registration. */

static void give_type(void (*setter)(Handle, Handle), Handle function, TypeId id) {
    Handle type = duckdb_create_logical_type(id);
    setter(function, type);
    duckdb_destroy_logical_type(&type);
}

typedef struct {
    const char *name;
    Scalar *body;
    TypeId result, parameters[2], more; /* 0 for none */
    bool is_volatile;
} Signature;

static const Signature SCALARS[] = {
    {"sqlsampler_plugin", describe, VARCHAR, {0}, 0, false},
    {"sqlsampler_hash", hash, BIGINT, {0}, ANY, false},
    {"sqlsampler_u", seeded, DOUBLE, {0}, ANY, false},
    {"sqlsampler_random", unseeded, DOUBLE, {0}, 0, true},
    {"sqlsampler_rank", rank, DOUBLE, {DOUBLE, DOUBLE}, 0, false},
    {"sqlsampler_print", print, UBIGINT, {0}, ANY, false},
    {"sqlsampler_type", no_value, BIGINT, {TINYINT}, 0, false},
    {"sqlsampler_type", no_value, BIGINT, {SMALLINT}, 0, false},
    {"sqlsampler_type", no_value, BIGINT, {INTEGER}, 0, false},
    {"sqlsampler_type", no_value, BIGINT, {BIGINT}, 0, false},
    {"sqlsampler_type", no_value, BIGINT, {UTINYINT}, 0, false},
    {"sqlsampler_type", no_value, BIGINT, {USMALLINT}, 0, false},
    {"sqlsampler_type", no_value, BIGINT, {UINTEGER}, 0, false},
    {"sqlsampler_type", no_value, VARCHAR, {VARCHAR}, 0, false},
    {"sqlsampler_type", no_value, VARCHAR, {ANY}, 0, false},
    {0},
};

static void add_to_set(Handle set, const Signature *signature) {
    Handle function = duckdb_create_scalar_function();
    duckdb_scalar_function_set_name(function, signature->name);
    duckdb_scalar_function_set_function(function, signature->body);
    duckdb_scalar_function_set_special_handling(function); /* NULL is a key like any other */
    give_type(duckdb_scalar_function_set_return_type, function, signature->result);
    for (int i = 0; i < 2 && signature->parameters[i]; i++)
        give_type(duckdb_scalar_function_add_parameter, function, signature->parameters[i]);
    if (signature->more)
        give_type(duckdb_scalar_function_set_varargs, function, signature->more);
    if (signature->is_volatile)
        duckdb_scalar_function_set_volatile(function);
    duckdb_add_scalar_function_to_set(set, function);
    duckdb_destroy_scalar_function(&function);
}

static bool add_scalars(Handle connection) {
    bool added = true;
    for (const Signature *next = SCALARS; next->name && added;) {
        const char *name = next->name;
        Handle set = duckdb_create_scalar_function_set(name);
        while (next->name && strcmp(next->name, name) == 0)
            add_to_set(set, next++);
        added = duckdb_register_scalar_function_set(connection, set) == 0;
        duckdb_destroy_scalar_function_set(&set);
    }
    return added;
}

static bool add_tally(Handle connection) {
    Handle function = duckdb_create_aggregate_function();
    duckdb_aggregate_function_set_name(function, "sqlsampler_distinct");
    give_type(duckdb_aggregate_function_add_parameter, function, UBIGINT);
    give_type(duckdb_aggregate_function_set_return_type, function, BOOLEAN);
    duckdb_aggregate_function_set_functions(function, tally_size, tally_begin, tally_update,
                                            tally_combine, tally_finalize);
    duckdb_aggregate_function_set_destructor(function, tally_destroy);
    bool added = duckdb_register_aggregate_function(connection, function) == 0;
    duckdb_destroy_aggregate_function(&function);
    return added;
}

__attribute__((visibility("default"))) bool sqlsampler_init_c_api(Handle info, Access *access) {
    const void *table = access->get_api(info, API_VERSION);
    if (!table)
        return false;
    read_api(table);
    level = choose_level();
    Handle connection = NULL;
    bool added = duckdb_connect(*access->get_database(info), &connection) == 0 &&
                 add_scalars(connection) && add_tally(connection);
    duckdb_disconnect(&connection);
    if (!added)
        access->set_error(info, "sqlsampler: DuckDB refused one of the plugin's functions");
    return added;
}
