/* The kernel as a SQLite extension. docs/plugin.md says how it is used. */
#include <sqlite3ext.h>
#include <string.h>

#include "../kernel/kernel.h"
#include "../kernel/race.h"

SQLITE_EXTENSION_INIT1

#define EXPORTED __attribute__((visibility("default")))

static void fail(sqlite3_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *message = sqlite3_vmprintf(format, arguments);
    va_end(arguments);
    if (message)
        sqlite3_result_error(context, message, -1);
    else
        sqlite3_result_error_nomem(context);
    sqlite3_free(message);
}

/* Whether text that ends in a NUL is UTF-8, by the table in RFC 3629. */
static bool is_utf8(const uint8_t *text) {
    for (uint8_t lead; (lead = *text++);) {
        if (lead < 0x80)
            continue;
        uint8_t low = lead == 0xe0 ? 0xa0 : lead == 0xf0 ? 0x90 : 0x80;
        uint8_t high = lead == 0xed ? 0x9f : lead == 0xf4 ? 0x8f : 0xbf;
        if (lead < 0xc2 || lead > 0xf4 || *text < low || *text > high)
            return false;
        for (int rest = lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3; rest; rest--)
            if ((*text++ & 0xc0) != 0x80)
                return false;
    }
    return true;
}

/* A row's fields, read as Python's sqlite3 reads their joined text: up to the first NUL, and only
   if that is UTF-8. */
typedef struct {
    sqlite3_context *context;
    Message message;
    bool has_ended, has_failed;
} Row;

static void row_begin(Row *row, sqlite3_context *context) {
    row->context = context;
    row->has_ended = row->has_failed = false;
    message_begin(&row->message);
}

static void row_text(Row *row, sqlite3_value *value) {
    const uint8_t *text = sqlite3_value_text(value);
    size_t size = (size_t)sqlite3_value_bytes(value);
    if (!text && size > 0) {
        sqlite3_result_error_nomem(row->context);
    } else if (text && !is_utf8(text)) {
        fail(row->context, "sqlsampler: a key holds bytes that are not UTF-8 text, which a seed "
                           "cannot hash. Use its hex()");
    } else {
        size_t length = text ? strlen((const char *)text) : 0;
        message_text(&row->message, text, length);
        row->has_ended = length < size;
        return;
    }
    row->has_ended = row->has_failed = true;
}

static void row_add(Row *row, sqlite3_value **values, int count) {
    for (int i = 0; i < count && !row->has_ended; i++) {
        int type = sqlite3_value_type(values[i]);
        if (type == SQLITE_INTEGER)
            message_integer(&row->message, sqlite3_value_int64(values[i]));
        else if (type == SQLITE_NULL)
            message_null(&row->message);
        else
            row_text(row, values[i]);
    }
}

/* Begins a row of the race with the seed, which is values[0], the tag and the keys. */
static void row_in_race(Row *row, sqlite3_context *context, sqlite3_value **values, int count) {
    row_begin(row, context);
    if (sqlite3_value_type(values[0]) == SQLITE_NULL) {
        fail(context, "sqlsampler: the seed is NULL");
        row->has_ended = row->has_failed = true;
    }
    row_add(row, values, 1);
    if (!row->has_ended)
        message_text(&row->message, "r", 1);
    row_add(row, values + 1, count - 1);
}

static double row_uniform(Row *row) { return uniform_of(message_hash(&row->message)); }

/* NaN for what is not a number. Text counts if all of it is one. */
static double number_of(sqlite3_value *value) {
    int type = sqlite3_value_type(value);
    double result = type == SQLITE_NULL || type == SQLITE_BLOB ? NAN : sqlite3_value_double(value);
    return type == SQLITE_TEXT && sqlite3_value_numeric_type(value) == SQLITE_TEXT ? NAN : result;
}

/* Whether a row takes part. An invalid weight also fails the query. */
static bool takes_part(sqlite3_context *context, sqlite3_value *weight, Scale scale) {
    if (sqlite3_value_type(weight) == SQLITE_NULL)
        return false;
    Verdict verdict = judge(number_of(weight), scale);
    if (verdict == INVALID)
        fail(context, "sqlsampler: invalid weight %.80s: %s", sqlite3_value_text(weight),
             requirement(scale));
    return verdict == ELIGIBLE;
}

static bool has_arguments(sqlite3_context *context, int count, int least, const char *form) {
    if (count < least)
        fail(context, "sqlsampler: too few arguments. Write %s", form);
    return count >= least;
}

/* What sqlsampler's own queries call. */

static void hash(sqlite3_context *context, int count, sqlite3_value **values) {
    if (!has_arguments(context, count, 1, "sqlsampler_hash(field, ...)"))
        return;
    Row row;
    row_begin(&row, context);
    row_add(&row, values, count);
    if (!row.has_failed)
        sqlite3_result_int64(context, (sqlite3_int64)message_hash(&row.message));
}

static void md5(sqlite3_context *context, int count, sqlite3_value **values) {
    if (sqlite3_value_type(values[0]) != SQLITE_NULL)
        hash(context, count, values);
}

static void seeded(sqlite3_context *context, int count, sqlite3_value **values) {
    if (!has_arguments(context, count, 1, "sqlsampler_u(field, ...)"))
        return;
    Row row;
    row_begin(&row, context);
    row_add(&row, values, count);
    if (!row.has_failed)
        sqlite3_result_double(context, row_uniform(&row));
}

/* The query's guard has seen to the ranges of the weight and U. */
static void rank(sqlite3_context *context, int count, sqlite3_value **values) {
    double weight = sqlite3_value_double(values[0]), uniform = sqlite3_value_double(values[1]);
    if (weight > 0 && uniform > 0)
        sqlite3_result_double(context, rnd2_of(weight, LINEAR, uniform));
}

static void describe(sqlite3_context *context, int count, sqlite3_value **values) {
    sqlite3_result_text(context, INTERFACE " portable", -1, SQLITE_STATIC);
}

/* `number` of dialects/sqlite/dialect.toml. */
static void as_number(sqlite3_context *context, int count, sqlite3_value **values) {
    double value = number_of(values[0]);
    if (!isnan(value))
        sqlite3_result_double(context, value);
}

/* `weight` of the same file. */
static void as_weight(sqlite3_context *context, int count, sqlite3_value **values) {
    double value = number_of(values[0]);
    if (!isnan(value))
        sqlite3_result_double(context, value);
    else if (sqlite3_value_type(values[0]) != SQLITE_NULL)
        sqlite3_result_double(context, INFINITY);
}

/* sqlsampler_distinct. It is true only if each column also holds just integers or just sound text,
   beside NULLs: any other keys can differ and yet be spelt alike. */

typedef struct {
    Tally tally;
    uint8_t types[]; /* of each column, once it has had a value */
} Search;

static uint64_t print_of(sqlite3_value *value, uint8_t *column_type, uint64_t print) {
    int type = sqlite3_value_type(value);
    if (type == SQLITE_NULL)
        return mixed(print);
    if (*column_type && *column_type != type)
        return 0;
    *column_type = (uint8_t)type;
    if (type == SQLITE_INTEGER)
        return print_integer(print, sqlite3_value_int64(value));
    const uint8_t *text = type == SQLITE_TEXT ? sqlite3_value_text(value) : NULL;
    size_t length = text ? strlen((const char *)text) : 0;
    bool is_sound = text && length == (size_t)sqlite3_value_bytes(value) && is_utf8(text);
    return is_sound ? print_text(print, (const char *)text, length) : 0;
}

static void distinct_step(sqlite3_context *context, int count, sqlite3_value **values) {
    Search *search = sqlite3_aggregate_context(context, (int)sizeof *search + count);
    if (!search) {
        sqlite3_result_error_nomem(context);
        return;
    }
    uint64_t print = FIRST_PRINT;
    for (int i = 0; i < count && print; i++)
        print = print_of(values[i], &search->types[i], print);
    tally_add(&search->tally, &print, 1);
}

static void distinct_final(sqlite3_context *context) {
    Search *search = sqlite3_aggregate_context(context, 0);
    sqlite3_result_int(context, !search || tally_is_distinct(&search->tally));
    if (search)
        tally_clear(&search->tally);
}

/* The race's functions of docs/functions.md. */

static void rnd(sqlite3_context *context, int count, sqlite3_value **values) {
    if (!has_arguments(context, count, 2, "sqlsampler_rnd(seed, key, ...)"))
        return;
    Row row;
    row_in_race(&row, context, values, count);
    if (!row.has_failed)
        sqlite3_result_double(context, row_uniform(&row));
}

static void rnd2(sqlite3_context *context, int count, sqlite3_value **values) {
    if (!takes_part(context, values[0], LINEAR) || sqlite3_value_type(values[1]) == SQLITE_NULL)
        return;
    double uniform = number_of(values[1]);
    if (uniform > 0 && uniform < 1)
        sqlite3_result_double(context, rnd2_of(number_of(values[0]), LINEAR, uniform));
    else
        fail(context, "sqlsampler: invalid rnd %.80s: it must lie strictly between 0 and 1",
             sqlite3_value_text(values[1]));
}

typedef struct {
    double rnd2;
    sqlite3_value *item; /* none until a row takes part */
} Leader;

static void choice_step(sqlite3_context *context, int count, sqlite3_value **values, Scale scale) {
    if (!has_arguments(context, count, 2, "(item, weight) or (item, weight, seed, key, ...)") ||
        !takes_part(context, values[1], scale))
        return;
    /* Spelling a blob turns it into text, so such an item is copied first. */
    bool is_blob = sqlite3_value_type(values[0]) == SQLITE_BLOB;
    sqlite3_value *item = is_blob ? sqlite3_value_dup(values[0]) : NULL;
    Row row = {0};
    uint64_t bits;
    if (count == 2) {
        sqlite3_randomness(sizeof bits, &bits);
        bits >>= 12;
    } else {
        row_in_race(&row, context, values + 2, count - 2);
        row_add(&row, values, 1);
        bits = message_hash(&row.message);
    }
    double key = rnd2_of(number_of(values[1]), scale, uniform_of(bits));
    Leader *leader = sqlite3_aggregate_context(context, sizeof *leader);
    if (!leader) {
        sqlite3_result_error_nomem(context);
    } else if (!row.has_failed && (!leader->item || key > leader->rnd2)) {
        sqlite3_value_free(leader->item);
        *leader = (Leader){key, is_blob ? item : sqlite3_value_dup(values[0])};
        if (!leader->item)
            sqlite3_result_error_nomem(context);
        return;
    }
    sqlite3_value_free(item);
}

static void weighted_step(sqlite3_context *context, int count, sqlite3_value **values) {
    choice_step(context, count, values, LINEAR);
}

static void softmax_step(sqlite3_context *context, int count, sqlite3_value **values) {
    choice_step(context, count, values, LOGARITHMIC);
}

static void choice_final(sqlite3_context *context) {
    Leader *leader = sqlite3_aggregate_context(context, 0);
    if (leader && leader->item) {
        sqlite3_result_value(context, leader->item);
        sqlite3_value_free(leader->item);
    }
}

/* Registration. */

typedef void Body(sqlite3_context *, int, sqlite3_value **);

typedef struct {
    const char *name;
    int count; /* -1 for any */
    Body *scalar, *step;
    void (*final)(sqlite3_context *);
} Function;

static const Function FUNCTIONS[] = {
    {"sqlsampler_md5", 1, md5, NULL, NULL},
    {"sqlsampler_hash", -1, hash, NULL, NULL},
    {"sqlsampler_u", -1, seeded, NULL, NULL},
    {"sqlsampler_rank", 2, rank, NULL, NULL},
    {"sqlsampler_number", 1, as_number, NULL, NULL},
    {"sqlsampler_weight", 1, as_weight, NULL, NULL},
    {"sqlsampler_distinct", -1, NULL, distinct_step, distinct_final},
    {"sqlsampler_plugin", 0, describe, NULL, NULL},
    {"sqlsampler_rnd", -1, rnd, NULL, NULL},
    {"sqlsampler_rnd2", 2, rnd2, NULL, NULL},
    {"weighted_choice", -1, NULL, weighted_step, choice_final},
    {"softmax_choice", -1, NULL, softmax_step, choice_final},
    {0},
};

EXPORTED int sqlite3_sqlsampler_init(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    SQLITE_EXTENSION_INIT2(api);
    for (const Function *function = FUNCTIONS; function->name; function++) {
        /* Innocuous: a trigger or a view may call it even where the schema is not trusted. */
        int flags = SQLITE_UTF8 | SQLITE_INNOCUOUS | (function->scalar ? SQLITE_DETERMINISTIC : 0);
        int status = sqlite3_create_function(db, function->name, function->count, flags, NULL,
                                             function->scalar, function->step, function->final);
        /* Busy: the function is there already, and a running statement keeps it. */
        if (status != SQLITE_OK && status != SQLITE_BUSY)
            return status;
    }
    return SQLITE_OK;
}

/* For a Python that cannot load extensions, and so has SQLite call sqlsampler_if_wanted for every
   connection that the process opens. Only those of a thread that asked get the functions. */

static _Thread_local bool is_wanted;

EXPORTED void sqlsampler_want(int wanted) { is_wanted = wanted; }

EXPORTED int sqlsampler_if_wanted(sqlite3 *db, char **error, const sqlite3_api_routines *api) {
    /* A SQLite that was built without loading passes no table of functions. */
    return is_wanted && api ? sqlite3_sqlsampler_init(db, error, api) : SQLITE_OK;
}
