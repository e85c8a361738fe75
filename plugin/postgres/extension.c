/* The kernel as a Postgres extension. docs/plugin.md says how it is used. */
#include "postgres.h"

#include "catalog/pg_type.h"
#include "executor/executor.h"
#include "fmgr.h"
#include "mb/pg_wchar.h"
#include "parser/parse_coerce.h"
#include "parser/parse_collate.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/float.h"
#include "utils/lsyscache.h"

/* Included and not linked, so that a build leaves nothing in the kernel's folder. */
#include "../kernel/message.c"
#include "../kernel/race.h"

PG_MODULE_MAGIC;

/* An argument's type, and how its values become text. */
typedef struct {
    Oid type, base;
    int16 length;
    bool by_value;
    ExprState *cast; /* CAST(value AS text), for a type that the kernel does not spell */
    ExprContext *context;
} Kind;

static Kind kind_of(Oid type) {
    if (!OidIsValid(type))
        elog(ERROR, "sqlsampler: cannot tell an argument's type");
    Kind kind = {.type = type, .base = getBaseType(type)};
    get_typlenbyval(type, &kind.length, &kind.by_value);
    return kind;
}

static void prepare_cast(Kind *kind) {
    CaseTestExpr *value = makeNode(CaseTestExpr);
    value->typeId = kind->type;
    value->typeMod = -1;
    value->collation = get_typcollation(kind->type);
    Node *cast = coerce_to_target_type(NULL, (Node *)value, kind->type, TEXTOID, -1,
                                       COERCION_EXPLICIT, COERCE_EXPLICIT_CAST, -1);
    if (!cast)
        elog(ERROR, "sqlsampler: cannot cast %s to text", format_type_be(kind->type));
    assign_expr_collations(NULL, cast);
    kind->context = CreateStandaloneExprContext();
    kind->cast = ExecInitExpr((Expr *)cast, NULL);
}

/* The kinds of a call's arguments from `first` on, which are found once for each query. */
static Kind *kinds_of(FunctionCallInfo fcinfo, int first) {
    if (!fcinfo->flinfo->fn_extra) {
        Kind *kinds = MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, PG_NARGS() * sizeof *kinds);
        for (int i = first; i < PG_NARGS(); i++)
            kinds[i] = kind_of(get_fn_expr_argtype(fcinfo->flinfo, i));
        fcinfo->flinfo->fn_extra = kinds;
    }
    return fcinfo->flinfo->fn_extra;
}

/* Returns NULL for NULL. `home` must last as long as `kind` does. */
static text *text_of(Kind *kind, NullableDatum value, MemoryContext home) {
    if (!value.isnull && kind->base != TEXTOID && kind->base != VARCHAROID) {
        if (!kind->cast) {
            MemoryContext previous = MemoryContextSwitchTo(home);
            prepare_cast(kind);
            MemoryContextSwitchTo(previous);
        }
        kind->context->caseValue_datum = value.value;
        kind->context->caseValue_isNull = false;
        value.value = ExecEvalExpr(kind->cast, kind->context, &value.isnull);
    }
    return value.isnull ? NULL : DatumGetTextPP(value.value);
}

static void add_text(Message *message, const char *bytes, size_t length) {
    const char *utf8 = pg_server_to_any(bytes, (int)length, PG_UTF8);
    message_text(message, utf8, utf8 == bytes ? length : strlen(utf8));
}

static void add_argument(Message *message, FunctionCallInfo fcinfo, Kind *kinds, int i) {
    Oid base = PG_ARGISNULL(i) ? InvalidOid : kinds[i].base;
    if (base == INT8OID || base == INT4OID || base == INT2OID) {
        message_integer(message, base == INT8OID   ? PG_GETARG_INT64(i)
                                 : base == INT4OID ? PG_GETARG_INT32(i)
                                                   : PG_GETARG_INT16(i));
        return;
    }
    if (base == UNKNOWNOID) { /* a literal in quotes */
        add_text(message, PG_GETARG_CSTRING(i), strlen(PG_GETARG_CSTRING(i)));
        return;
    }
    text *value = text_of(&kinds[i], fcinfo->args[i], fcinfo->flinfo->fn_mcxt);
    if (value)
        add_text(message, VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value));
    else
        message_null(message);
}

static uint64_t hash_arguments(FunctionCallInfo fcinfo) {
    Kind *kinds = kinds_of(fcinfo, 0);
    Message message;
    message_begin(&message);
    for (int i = 0; i < PG_NARGS(); i++)
        add_argument(&message, fcinfo, kinds, i);
    return message_hash(&message);
}

PG_FUNCTION_INFO_V1(sqlsampler_describe);
Datum sqlsampler_describe(PG_FUNCTION_ARGS) {
    PG_RETURN_TEXT_P(cstring_to_text(INTERFACE " portable"));
}

PG_FUNCTION_INFO_V1(sqlsampler_hash);
Datum sqlsampler_hash(PG_FUNCTION_ARGS) { PG_RETURN_INT64((int64)hash_arguments(fcinfo)); }

PG_FUNCTION_INFO_V1(sqlsampler_u);
Datum sqlsampler_u(PG_FUNCTION_ARGS) { PG_RETURN_FLOAT8(uniform_of(hash_arguments(fcinfo))); }

/* The aggregates. Each takes (state, item, weight or key, ...). */

typedef struct {
    double rnd2;
    NullableDatum item;
    Oid type;
    int16 length;
    bool by_value;
} Leader;

/* As in the plain-SQL install, a tie goes to the least text, so no order of the rows matters. */
static bool overtakes(const Leader *rival, const Leader *leader) {
    if (rival->rnd2 != leader->rnd2)
        return rival->rnd2 > leader->rnd2;
    Kind kind = kind_of(rival->type);
    text *new = text_of(&kind, rival->item, CurrentMemoryContext);
    text *old = text_of(&kind, leader->item, CurrentMemoryContext);
    return !old || (new && strcmp(text_to_cstring(new), text_to_cstring(old)) < 0);
}

static Datum same_state(FunctionCallInfo fcinfo) {
    fcinfo->isnull = PG_ARGISNULL(0);
    return PG_GETARG_DATUM(0);
}

static Datum challenge(FunctionCallInfo fcinfo, Leader rival) {
    Leader *leader = PG_ARGISNULL(0) ? NULL : (Leader *)PG_GETARG_POINTER(0);
    if (leader && !overtakes(&rival, leader))
        PG_RETURN_POINTER(leader);
    MemoryContext home;
    if (!AggCheckCallContext(fcinfo, &home))
        elog(ERROR, "sqlsampler: an aggregate's function was called by itself");
    MemoryContext previous = MemoryContextSwitchTo(home);
    if (!rival.item.isnull)
        rival.item.value = datumCopy(rival.item.value, rival.by_value, rival.length);
    if (!leader)
        leader = palloc(sizeof *leader);
    else if (!leader->item.isnull && !leader->by_value)
        pfree(DatumGetPointer(leader->item.value));
    *leader = rival;
    MemoryContextSwitchTo(previous);
    PG_RETURN_POINTER(leader);
}

static Datum enter(FunctionCallInfo fcinfo, double rnd2) {
    const Kind *kind = &kinds_of(fcinfo, 1)[1];
    return challenge(fcinfo,
                     (Leader){rnd2, fcinfo->args[1], kind->type, kind->length, kind->by_value});
}

static double uniform(FunctionCallInfo fcinfo) {
    if (PG_NARGS() == 3) /* random() can give 0 */
        return DatumGetFloat8(DirectFunctionCall1(drandom, 0)) * (1 - 0x1p-52) + 0x1p-53;
    if (PG_ARGISNULL(3))
        ereport(ERROR, errcode(ERRCODE_NULL_VALUE_NOT_ALLOWED),
                errmsg("sqlsampler: the seed is NULL"));
    Kind *kinds = kinds_of(fcinfo, 1);
    Message message;
    message_begin(&message);
    add_argument(&message, fcinfo, kinds, 3);
    message_text(&message, "r", 1);
    for (int i = 4; i < PG_NARGS(); i++)
        add_argument(&message, fcinfo, kinds, i);
    add_argument(&message, fcinfo, kinds, 1);
    return uniform_of(message_hash(&message));
}

static Datum choice_step(FunctionCallInfo fcinfo, Scale scale) {
    Verdict verdict = PG_ARGISNULL(2) ? EXCLUDED : judge(PG_GETARG_FLOAT8(2), scale);
    if (verdict == INVALID)
        ereport(ERROR, errcode(ERRCODE_INVALID_TEXT_REPRESENTATION), /* as in the plain SQL */
                errmsg("sqlsampler: invalid weight %s: %s", float8out_internal(PG_GETARG_FLOAT8(2)),
                       requirement(scale)));
    if (verdict == EXCLUDED)
        return same_state(fcinfo);
    return enter(fcinfo, rnd2_of(PG_GETARG_FLOAT8(2), scale, uniform(fcinfo)));
}

PG_FUNCTION_INFO_V1(sqlsampler_weighted_choice_step);
Datum sqlsampler_weighted_choice_step(PG_FUNCTION_ARGS) { return choice_step(fcinfo, LINEAR); }

PG_FUNCTION_INFO_V1(sqlsampler_softmax_choice_step);
Datum sqlsampler_softmax_choice_step(PG_FUNCTION_ARGS) { return choice_step(fcinfo, LOGARITHMIC); }

PG_FUNCTION_INFO_V1(sqlsampler_arg_max_step);
Datum sqlsampler_arg_max_step(PG_FUNCTION_ARGS) {
    return PG_ARGISNULL(2) ? same_state(fcinfo) : enter(fcinfo, PG_GETARG_FLOAT8(2));
}

PG_FUNCTION_INFO_V1(sqlsampler_combine);
Datum sqlsampler_combine(PG_FUNCTION_ARGS) {
    return PG_ARGISNULL(1) ? same_state(fcinfo) : challenge(fcinfo, *(Leader *)PG_GETARG_POINTER(1));
}

PG_FUNCTION_INFO_V1(sqlsampler_winner);
Datum sqlsampler_winner(PG_FUNCTION_ARGS) {
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    const Leader *leader = (Leader *)PG_GETARG_POINTER(0);
    if (leader->item.isnull)
        PG_RETURN_NULL();
    /* A window goes on with the state, and may free its item. */
    return datumCopy(leader->item.value, leader->by_value, leader->length);
}

PG_FUNCTION_INFO_V1(sqlsampler_serialize);
Datum sqlsampler_serialize(PG_FUNCTION_ARGS) {
    const Leader *leader = (Leader *)PG_GETARG_POINTER(0);
    NullableDatum item = leader->item;
    Size size = VARHDRSZ + sizeof *leader +
                datumEstimateSpace(item.value, item.isnull, leader->by_value, leader->length);
    bytea *packed = palloc(size);
    SET_VARSIZE(packed, size);
    char *rest = (char *)memcpy(VARDATA(packed), leader, sizeof *leader) + sizeof *leader;
    datumSerialize(item.value, item.isnull, leader->by_value, leader->length, &rest);
    PG_RETURN_BYTEA_P(packed);
}

PG_FUNCTION_INFO_V1(sqlsampler_deserialize);
Datum sqlsampler_deserialize(PG_FUNCTION_ARGS) {
    bytea *packed = PG_GETARG_BYTEA_PP(0);
    Leader *leader = memcpy(palloc(sizeof *leader), VARDATA_ANY(packed), sizeof *leader);
    char *rest = VARDATA_ANY(packed) + sizeof *leader;
    leader->item.value = datumRestore(&rest, &leader->item.isnull);
    PG_RETURN_POINTER(leader);
}
