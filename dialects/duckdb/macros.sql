-- Generated from sqlsampler's core by `make generated`.

CREATE OR REPLACE MACRO weighted_choice
  (item, weight) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE) > 0 AND TRY_CAST(weight
      AS DOUBLE) <= 1.7976931348623157e308 THEN LN(TRY_CAST(weight AS DOUBLE)) - LN(-LN(RANDOM() *
      0.9999999999999998e0 + 1.1102230246251565e-16)) WHEN NOT weight IS NULL AND
      COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END),
  (item, weight, seed) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE) > 0 AND
      TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN LN(TRY_CAST(weight AS DOUBLE)) -
      LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31),
      COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13)
      AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT weight IS NULL AND
      COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END),
  (item, weight, seed, key1) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE) > 0 AND
      TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN LN(TRY_CAST(weight AS DOUBLE)) -
      LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31),
      COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)),
      COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END)) WHEN NOT weight IS NULL AND COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN
      ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END),
  (item, weight, seed, key1, key2) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE) > 0
      AND TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN LN(TRY_CAST(weight AS DOUBLE)) -
      LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31),
      COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS
      BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT weight IS NULL AND
      COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END),
  (item, weight, seed, key1, key2, key3) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE)
      > 0 AND TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN LN(TRY_CAST(weight AS
      DOUBLE)) - LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) +
      0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS
      VARCHAR), '')) END)) WHEN NOT weight IS NULL AND COALESCE(TRY_CAST(weight AS DOUBLE) <> 0,
      TRUE) THEN ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR),
      '(not a number)') || ': it must be a finite number, 0 or more') END),
  (item, weight, seed, key1, key2, key3, key4) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS
      DOUBLE) > 0 AND TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN LN(TRY_CAST(weight
      AS DOUBLE)) - LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR),
      CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE
      ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT
      weight IS NULL AND COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN
      ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END),
  (item, weight, seed, key1, key2, key3, key4, key5) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight
      AS DOUBLE) > 0 AND TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN
      LN(TRY_CAST(weight AS DOUBLE)) - LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(key5 AS VARCHAR),
      CHR(30)), COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END)) WHEN NOT weight IS NULL AND COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN
      ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END),
  (item, weight, seed, key1, key2, key3, key4, key5, key6) AS ARG_MAX_NULL(item, CASE WHEN
      TRY_CAST(weight AS DOUBLE) > 0 AND TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN
      LN(TRY_CAST(weight AS DOUBLE)) - LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(key5 AS VARCHAR),
      CHR(30)), COALESCE(CAST(key6 AS VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR),
      CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE
      ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT
      weight IS NULL AND COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN
      ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END),
  (item, weight, seed, key1, key2, key3, key4, key5, key6, key7) AS ARG_MAX_NULL(item, CASE WHEN
      TRY_CAST(weight AS DOUBLE) > 0 AND TRY_CAST(weight AS DOUBLE) <= 1.7976931348623157e308 THEN
      LN(TRY_CAST(weight AS DOUBLE)) - LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(key5 AS VARCHAR),
      CHR(30)), COALESCE(CAST(key6 AS VARCHAR), CHR(30)), COALESCE(CAST(key7 AS VARCHAR), CHR(30)),
      COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END)) WHEN NOT weight IS NULL AND COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN
      ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END);
COMMENT ON MACRO weighted_choice IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO softmax_choice
  (item, weight) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE) BETWEEN -1e12 AND 1e12
      THEN TRY_CAST(weight AS DOUBLE) - LN(-LN(RANDOM() * 0.9999999999999998e0 +
      1.1102230246251565e-16)) WHEN NOT weight IS NULL AND COALESCE(NOT (TRY_CAST(weight AS DOUBLE)
      < -1e12), TRUE) THEN ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR),
      '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE) BETWEEN -1e12 AND
      1e12 THEN TRY_CAST(weight AS DOUBLE) - LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x'
      || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r',
      COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT (TRY_CAST(weight AS DOUBLE) < -1e12),
      TRUE) THEN ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR),
      '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed, key1) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE) BETWEEN
      -1e12 AND 1e12 THEN TRY_CAST(weight AS DOUBLE) - LN(-LN(CASE WHEN NOT seed IS NULL THEN
      (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r',
      COALESCE(CAST(key1 AS VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS
      BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT
      (TRY_CAST(weight AS DOUBLE) < -1e12), TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed, key1, key2) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE)
      BETWEEN -1e12 AND 1e12 THEN TRY_CAST(weight AS DOUBLE) - LN(-LN(CASE WHEN NOT seed IS NULL
      THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)),
      'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)),
      COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT (TRY_CAST(weight AS DOUBLE) < -1e12),
      TRUE) THEN ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR),
      '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed, key1, key2, key3) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS DOUBLE)
      BETWEEN -1e12 AND 1e12 THEN TRY_CAST(weight AS DOUBLE) - LN(-LN(CASE WHEN NOT seed IS NULL
      THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)),
      'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key3 AS VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS
      BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT
      (TRY_CAST(weight AS DOUBLE) < -1e12), TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed, key1, key2, key3, key4) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight AS
      DOUBLE) BETWEEN -1e12 AND 1e12 THEN TRY_CAST(weight AS DOUBLE) - LN(-LN(CASE WHEN NOT seed IS
      NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR),
      CHR(30)), 'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR),
      CHR(30)), COALESCE(CAST(key3 AS VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)),
      COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT (TRY_CAST(weight AS DOUBLE) < -1e12),
      TRUE) THEN ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR),
      '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed, key1, key2, key3, key4, key5) AS ARG_MAX_NULL(item, CASE WHEN TRY_CAST(weight
      AS DOUBLE) BETWEEN -1e12 AND 1e12 THEN TRY_CAST(weight AS DOUBLE) - LN(-LN(CASE WHEN NOT seed
      IS NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR),
      CHR(30)), 'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR),
      CHR(30)), COALESCE(CAST(key3 AS VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key5 AS VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS
      BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT
      (TRY_CAST(weight AS DOUBLE) < -1e12), TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed, key1, key2, key3, key4, key5, key6) AS ARG_MAX_NULL(item, CASE WHEN
      TRY_CAST(weight AS DOUBLE) BETWEEN -1e12 AND 1e12 THEN TRY_CAST(weight AS DOUBLE) -
      LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31),
      COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(key5 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key6 AS VARCHAR), CHR(30)), COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS
      BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT
      (TRY_CAST(weight AS DOUBLE) < -1e12), TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END),
  (item, weight, seed, key1, key2, key3, key4, key5, key6, key7) AS ARG_MAX_NULL(item, CASE WHEN
      TRY_CAST(weight AS DOUBLE) BETWEEN -1e12 AND 1e12 THEN TRY_CAST(weight AS DOUBLE) -
      LN(-LN(CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31),
      COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(key5 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key6 AS VARCHAR), CHR(30)), COALESCE(CAST(key7 AS VARCHAR), CHR(30)),
      COALESCE(CAST(item AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END)) WHEN NOT weight IS NULL AND COALESCE(NOT (TRY_CAST(weight AS DOUBLE) < -1e12),
      TRUE) THEN ERROR('sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR),
      '(not a number)') ||
      ': it must be a number, and at most 1e12 once divided by the temperature') END);
COMMENT ON MACRO softmax_choice IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_rnd
  (seed, key1) AS CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31),
      COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1 AS VARCHAR), CHR(30)))), 13)
      AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END,
  (seed, key1, key2) AS CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) +
      0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS
      VARCHAR), '')) END,
  (seed, key1, key2, key3) AS CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE
      ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR), '')) END,
  (seed, key1, key2, key3, key4) AS CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) +
      0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS
      VARCHAR), '')) END,
  (seed, key1, key2, key3, key4, key5) AS CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(key5 AS VARCHAR),
      CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE
      ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR), '')) END,
  (seed, key1, key2, key3, key4, key5, key6) AS CASE WHEN NOT seed IS NULL THEN (CAST(CAST('0x' ||
      LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r', COALESCE(CAST(key1
      AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)), COALESCE(CAST(key3 AS
      VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)), COALESCE(CAST(key5 AS VARCHAR),
      CHR(30)), COALESCE(CAST(key6 AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END,
  (seed, key1, key2, key3, key4, key5, key6, key7) AS CASE WHEN NOT seed IS NULL THEN
      (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r',
      COALESCE(CAST(key1 AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key3 AS VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key5 AS VARCHAR), CHR(30)), COALESCE(CAST(key6 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key7 AS VARCHAR), CHR(30)))), 13) AS BIGINT) AS DOUBLE) + 0.5) /
      4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' || COALESCE(CAST(seed AS VARCHAR),
      '')) END,
  (seed, key1, key2, key3, key4, key5, key6, key7, key8) AS CASE WHEN NOT seed IS NULL THEN
      (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(CHR(31), COALESCE(CAST(seed AS VARCHAR), CHR(30)), 'r',
      COALESCE(CAST(key1 AS VARCHAR), CHR(30)), COALESCE(CAST(key2 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key3 AS VARCHAR), CHR(30)), COALESCE(CAST(key4 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key5 AS VARCHAR), CHR(30)), COALESCE(CAST(key6 AS VARCHAR), CHR(30)),
      COALESCE(CAST(key7 AS VARCHAR), CHR(30)), COALESCE(CAST(key8 AS VARCHAR), CHR(30)))), 13) AS
      BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 ELSE ERROR('sqlsampler: the seed is NULL' ||
      COALESCE(CAST(seed AS VARCHAR), '')) END;
COMMENT ON MACRO sqlsampler_rnd IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_rnd2
  (weight, rnd) AS CASE WHEN TRY_CAST(weight AS DOUBLE) > 0 AND TRY_CAST(weight AS DOUBLE) <=
      1.7976931348623157e308 THEN LN(TRY_CAST(weight AS DOUBLE)) - LN(-LN(CASE WHEN TRY_CAST(rnd AS
      DOUBLE) > 0 AND TRY_CAST(rnd AS DOUBLE) < 1 THEN TRY_CAST(rnd AS DOUBLE) WHEN NOT rnd IS NULL
      THEN ERROR('sqlsampler: invalid rnd ' || COALESCE(CAST(rnd AS VARCHAR), '(not a number)') ||
      ': it must lie strictly between 0 and 1') END)) WHEN NOT weight IS NULL AND
      COALESCE(TRY_CAST(weight AS DOUBLE) <> 0, TRUE) THEN ERROR('sqlsampler: invalid weight ' ||
      COALESCE(CAST(weight AS VARCHAR), '(not a number)') ||
      ': it must be a finite number, 0 or more') END;
COMMENT ON MACRO sqlsampler_rnd2 IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_bernoulli
  (p := 0.5) AS LIST_TRANSFORM([{'p': CAST(p AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['p'] AS DOUBLE) IS NULL THEN NULL WHEN NOT
        (CAST(sqlsampler_['p'] AS DOUBLE) BETWEEN 0 AND 1) THEN
        CAST(ERROR('sqlsampler: in bernoulli(), p must be from 0 to 1, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['p'] AS DOUBLE) AS VARCHAR), '(not a number)')) AS BIGINT)
        ELSE CAST(CASE WHEN (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) <
        CAST(sqlsampler_['p'] AS DOUBLE) THEN 1 ELSE 0 END AS BIGINT) END)[1];
COMMENT ON MACRO sqlsampler_bernoulli IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_rademacher
  (p := 0.5) AS LIST_TRANSFORM([{'p': CAST(p AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['p'] AS DOUBLE) IS NULL THEN NULL WHEN NOT
        (CAST(sqlsampler_['p'] AS DOUBLE) BETWEEN 0 AND 1) THEN
        CAST(ERROR('sqlsampler: in rademacher(), p must be from 0 to 1, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['p'] AS DOUBLE) AS VARCHAR), '(not a number)')) AS BIGINT)
        ELSE CAST(CASE WHEN (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) <
        CAST(sqlsampler_['p'] AS DOUBLE) THEN 1 ELSE -1 END AS BIGINT) END)[1];
COMMENT ON MACRO sqlsampler_rademacher IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_integers
  (low, high) AS LIST_TRANSFORM([{'low': CAST(low AS DOUBLE), 'high': CAST(high AS DOUBLE),
      'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['low'] AS DOUBLE) IS NULL OR
        CAST(sqlsampler_['high'] AS DOUBLE) IS NULL THEN NULL WHEN NOT (CAST(sqlsampler_['low'] AS
        DOUBLE) BETWEEN -9e15 AND 9e15 AND CAST(sqlsampler_['low'] AS DOUBLE) =
        FLOOR(CAST(sqlsampler_['low'] AS DOUBLE))) THEN
        CAST(ERROR('sqlsampler: in integers(), low must be a whole number, at most 9e15 in size, not '
        || COALESCE(CAST(CAST(sqlsampler_['low'] AS DOUBLE) AS VARCHAR), '(not a number)')) AS
        BIGINT) WHEN NOT (CAST(sqlsampler_['high'] AS DOUBLE) BETWEEN -9e15 AND 9e15 AND
        CAST(sqlsampler_['high'] AS DOUBLE) = FLOOR(CAST(sqlsampler_['high'] AS DOUBLE)) AND
        CAST(sqlsampler_['high'] AS DOUBLE) > CAST(sqlsampler_['low'] AS DOUBLE)) THEN
        CAST(ERROR('sqlsampler: in integers(), high must be a whole number above low, at most 9e15 in size, not '
        || COALESCE(CAST(CASE WHEN NOT (CAST(sqlsampler_['high'] AS DOUBLE) BETWEEN -9e15 AND 9e15
        AND CAST(sqlsampler_['high'] AS DOUBLE) = FLOOR(CAST(sqlsampler_['high'] AS DOUBLE)) AND
        CAST(sqlsampler_['high'] AS DOUBLE) > CAST(sqlsampler_['low'] AS DOUBLE)) THEN
        CAST(sqlsampler_['high'] AS DOUBLE) END AS VARCHAR), '(not a number)')) AS BIGINT) ELSE CASE
        WHEN CAST(sqlsampler_['high'] AS DOUBLE) - CAST(sqlsampler_['low'] AS DOUBLE) <= 16777216
        THEN CAST(CAST(sqlsampler_['low'] AS DOUBLE) + FLOOR((CAST(sqlsampler_['high'] AS DOUBLE) -
        CAST(sqlsampler_['low'] AS DOUBLE)) * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) AS BIGINT) ELSE CAST(CAST(sqlsampler_['low'] AS DOUBLE) AS BIGINT)
        + (CAST(FLOOR((CAST(sqlsampler_['high'] AS DOUBLE) - CAST(sqlsampler_['low'] AS DOUBLE)) *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) AS BIGINT) +
        CAST(FLOOR(4294967296 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) AS
        BIGINT)) % (CAST(CAST(sqlsampler_['high'] AS DOUBLE) AS BIGINT) -
        CAST(CAST(sqlsampler_['low'] AS DOUBLE) AS BIGINT)) END END)[1];
COMMENT ON MACRO sqlsampler_integers IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_binomial
  (n, p) AS
      LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM([{'n':
      CAST(n AS DOUBLE), 'p': CAST(p AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: {'n_1': CASE WHEN NOT (CAST(sqlsampler_['n'] AS DOUBLE) BETWEEN 0 AND 1e15
        AND CAST(sqlsampler_['n'] AS DOUBLE) = FLOOR(CAST(sqlsampler_['n'] AS DOUBLE))) THEN
        ERROR('sqlsampler: in binomial(), n must be a whole number from 0 to 1e15, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['n'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['n'] AS DOUBLE) END, 'p_1': CASE WHEN NOT (CAST(sqlsampler_['p'] AS DOUBLE)
        BETWEEN 0 AND 1) THEN ERROR('sqlsampler: in binomial(), p must be from 0 to 1, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['p'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['p'] AS DOUBLE) END, 'u_1': RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16}),
    lambda sqlsampler_: {'large_1': CASE WHEN sqlsampler_['n_1'] * CASE WHEN sqlsampler_['p_1'] >
        0.5 THEN 1 - sqlsampler_['p_1'] ELSE sqlsampler_['p_1'] END >= 10 THEN CASE WHEN
        sqlsampler_['p_1'] > 0.5 THEN 1 - sqlsampler_['p_1'] ELSE sqlsampler_['p_1'] END END, 'n_1':
        sqlsampler_['n_1'], 'p_1': sqlsampler_['p_1'], 'small_1': CASE WHEN sqlsampler_['n_1'] *
        CASE WHEN sqlsampler_['p_1'] > 0.5 THEN 1 - sqlsampler_['p_1'] ELSE sqlsampler_['p_1'] END <
        10 THEN GREATEST(CASE WHEN sqlsampler_['p_1'] > 0.5 THEN 1 - sqlsampler_['p_1'] ELSE
        sqlsampler_['p_1'] END, 1e-35) END, 'total_1': sqlsampler_['n_1'] + 2, 'u_1':
        sqlsampler_['u_1']}),
    lambda sqlsampler_: {'hits_1': (sqlsampler_['n_1'] + 2) * sqlsampler_['large_1'], 'large_1':
        sqlsampler_['large_1'], 'mass_1': EXP(sqlsampler_['n_1'] * CASE WHEN sqlsampler_['small_1']
        < 1e-15 THEN -sqlsampler_['small_1'] ELSE LN(1 - sqlsampler_['small_1']) *
        sqlsampler_['small_1'] / (1 - (1 - sqlsampler_['small_1'])) END), 'misses_1':
        (sqlsampler_['n_1'] + 2) * (1 - sqlsampler_['large_1']), 'n_1': sqlsampler_['n_1'],
        'odds_1': sqlsampler_['small_1'] / (1 - sqlsampler_['small_1']), 'p_1': sqlsampler_['p_1'],
        'peak_1': FLOOR((sqlsampler_['n_1'] + 1) * sqlsampler_['large_1']) + 1, 'small_1':
        sqlsampler_['small_1'], 'spread_1': SQRT(sqlsampler_['n_1'] * sqlsampler_['large_1'] * (1 -
        sqlsampler_['large_1'])), 'total_1': sqlsampler_['total_1'], 'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: {'a_1': -0.0873 + 0.0248 * (1.15 + 2.53 * sqlsampler_['spread_1']) + 0.01 *
        sqlsampler_['large_1'], 'b_1': 1.15 + 2.53 * sqlsampler_['spread_1'], 'below_1':
        sqlsampler_['mass_1'] * ((((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 6) / 7) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 5) / 6) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 4) / 5) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 3) / 4)
        + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 2) / 3) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 1) / 2) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 0) /
        1) + 1), 'height_1': LN((2.83 + 5.1 / (1.15 + 2.53 * sqlsampler_['spread_1'])) *
        sqlsampler_['spread_1']) - (sqlsampler_['hits_1'] * ((sqlsampler_['peak_1'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['peak_1'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['peak_1'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['peak_1']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['peak_1'] + 0.03333329970397467e0 /
        (sqlsampler_['peak_1'] + 0.25229095671491863e0 / (sqlsampler_['peak_1'] +
        0.5158231027975569e0 / (sqlsampler_['peak_1'] + 0.8031012602148164e0 /
        (sqlsampler_['peak_1'] + 0.4553842386148724e0 / sqlsampler_['peak_1']))))) +
        (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['peak_1']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['peak_1']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['peak_1']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['peak_1']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['peak_1'] +
        0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['peak_1'] +
        0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['peak_1'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['peak_1'] +
        0.8031012602148164e0 / (sqlsampler_['total_1'] - sqlsampler_['peak_1'] +
        0.4553842386148724e0 / (sqlsampler_['total_1'] - sqlsampler_['peak_1'])))))))), 'hits_1':
        sqlsampler_['hits_1'], 'large_1': sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'],
        'mass_2': CASE WHEN sqlsampler_['mass_1'] > 1e-20 THEN sqlsampler_['mass_1'] *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 0) / 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 1) / 2) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 2) / 3) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 3) / 4) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 4) / 5) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 5) / 6) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 6) / 7) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 7) / 8) ELSE 0 END, 'misses_1': sqlsampler_['misses_1'], 'n_1':
        sqlsampler_['n_1'], 'odds_1': sqlsampler_['odds_1'], 'p_1': sqlsampler_['p_1'], 'small_1':
        sqlsampler_['small_1'], 'total_1': sqlsampler_['total_1'], 'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'b_1': sqlsampler_['b_1'], 'below_1':
        sqlsampler_['below_1'], 'below_2': sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        ((((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 14) / 15) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 13) / 14) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 12) / 13) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 11) /
        12) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 10) / 11) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 9) / 10) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 8) / 9) + 1), 'height_1': sqlsampler_['height_1'], 'hits_1':
        sqlsampler_['hits_1'], 'large_1': sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'],
        'mass_2': sqlsampler_['mass_2'], 'mass_3': CASE WHEN sqlsampler_['mass_2'] > 1e-20 THEN
        sqlsampler_['mass_2'] * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 8) / 9) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 9) / 10) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 10) / 11) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 11) / 12) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 12) / 13) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 13) / 14) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 14) / 15) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 15) / 16) ELSE 0 END, 'misses_1':
        sqlsampler_['misses_1'], 'n_1': sqlsampler_['n_1'], 'odds_1': sqlsampler_['odds_1'], 'p_1':
        sqlsampler_['p_1'], 'small_1': sqlsampler_['small_1'], 'total_1': sqlsampler_['total_1'],
        'u_1': sqlsampler_['u_1'], 'u_2': CASE WHEN NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_3': CASE WHEN NOT
        sqlsampler_['a_1'] IS NULL THEN (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) -
        0.5 END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'b_1': sqlsampler_['b_1'], 'below_1':
        sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'], 'below_3': sqlsampler_['below_2']
        + sqlsampler_['mass_3'] * ((((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 22) / 23) +
        1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 21) / 22) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 20) / 21) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 19)
        / 20) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 18) / 19) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 17) / 18) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 16) / 17) + 1), 'height_1': sqlsampler_['height_1'], 'hits_1':
        sqlsampler_['hits_1'], 'j_1': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_2'])) + sqlsampler_['b_1']) * sqlsampler_['u_2'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'j_2': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_3'])) + sqlsampler_['b_1']) * sqlsampler_['u_3'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'large_1': sqlsampler_['large_1'], 'mass_1':
        sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'], 'mass_3': sqlsampler_['mass_3'],
        'mass_4': CASE WHEN sqlsampler_['mass_3'] > 1e-20 THEN sqlsampler_['mass_3'] *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 16) / 17) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 17) / 18) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 18) / 19) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 19) / 20) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 20) / 21) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 21) / 22) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 22) / 23) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 23) / 24) ELSE 0 END, 'misses_1': sqlsampler_['misses_1'], 'n_1':
        sqlsampler_['n_1'], 'odds_1': sqlsampler_['odds_1'], 'p_1': sqlsampler_['p_1'], 'small_1':
        sqlsampler_['small_1'], 'total_1': sqlsampler_['total_1'], 'u_1': sqlsampler_['u_1'], 'u_2':
        sqlsampler_['u_2'], 'u_3': sqlsampler_['u_3']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': CASE WHEN NOT (NOT
        sqlsampler_['a_1'] IS NULL) THEN NULL WHEN CASE WHEN sqlsampler_['j_1'] >= 1 AND
        sqlsampler_['j_1'] < sqlsampler_['total_1'] THEN LN((RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_2'])) / (0.5 -
        ABS(sqlsampler_['u_2'])) + sqlsampler_['b_1'])) + sqlsampler_['height_1'] +
        (sqlsampler_['hits_1'] * ((sqlsampler_['j_1'] / sqlsampler_['hits_1']) *
        LN((sqlsampler_['j_1'] / sqlsampler_['hits_1'])) - ((sqlsampler_['j_1'] /
        sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_1']) / 2 + 0.08333333333333333e0 /
        (sqlsampler_['j_1'] + 0.03333329970397467e0 / (sqlsampler_['j_1'] + 0.25229095671491863e0 /
        (sqlsampler_['j_1'] + 0.5158231027975569e0 / (sqlsampler_['j_1'] + 0.8031012602148164e0 /
        (sqlsampler_['j_1'] + 0.4553842386148724e0 / sqlsampler_['j_1']))))) +
        (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_1']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_1']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_1']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_1']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_1'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_1'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_1'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_1'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_1'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_1'])))))))) END <= 0 THEN sqlsampler_['j_1'] WHEN
        CASE WHEN sqlsampler_['j_2'] >= 1 AND sqlsampler_['j_2'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_3'])) / (0.5 - ABS(sqlsampler_['u_3'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_2'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_2'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_2'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_2']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_2'] + 0.03333329970397467e0 / (sqlsampler_['j_2'] +
        0.25229095671491863e0 / (sqlsampler_['j_2'] + 0.5158231027975569e0 / (sqlsampler_['j_2'] +
        0.8031012602148164e0 / (sqlsampler_['j_2'] + 0.4553842386148724e0 / sqlsampler_['j_2'])))))
        + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_2']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_2']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_2']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_2']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_2'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_2'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_2'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_2'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_2'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_2'])))))))) END <= 0 THEN sqlsampler_['j_2'] END,
        'b_1': sqlsampler_['b_1'], 'below_1': sqlsampler_['below_1'], 'below_2':
        sqlsampler_['below_2'], 'below_3': sqlsampler_['below_3'], 'below_4': sqlsampler_['below_3']
        + sqlsampler_['mass_4'] * ((((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 30) / 31) +
        1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 29) / 30) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 28) / 29) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 27)
        / 28) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 26) / 27) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) / 26) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 24) / 25) + 1), 'height_1': sqlsampler_['height_1'], 'hits_1':
        sqlsampler_['hits_1'], 'large_1': sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'],
        'mass_2': sqlsampler_['mass_2'], 'mass_3': sqlsampler_['mass_3'], 'mass_4':
        sqlsampler_['mass_4'], 'mass_5': CASE WHEN sqlsampler_['mass_4'] > 1e-20 THEN
        sqlsampler_['mass_4'] * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 24) / 25) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) / 26) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 26) / 27) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 27) / 28) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 28) / 29) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 29) / 30) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 30) / 31) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 31) / 32) ELSE 0 END, 'misses_1':
        sqlsampler_['misses_1'], 'n_1': sqlsampler_['n_1'], 'odds_1': sqlsampler_['odds_1'], 'p_1':
        sqlsampler_['p_1'], 'small_1': sqlsampler_['small_1'], 'total_1': sqlsampler_['total_1'],
        'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': sqlsampler_['accepted_1'], 'b_1':
        sqlsampler_['b_1'], 'below_1': sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'],
        'below_3': sqlsampler_['below_3'], 'below_4': sqlsampler_['below_4'], 'below_5':
        sqlsampler_['below_4'] + sqlsampler_['mass_5'] * ((((((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 38) / 39) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 37) /
        38) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 36) / 37) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 35) / 36) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 34) / 35) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 33) /
        34) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 32) / 33) + 1), 'height_1':
        sqlsampler_['height_1'], 'hits_1': sqlsampler_['hits_1'], 'large_1': sqlsampler_['large_1'],
        'mass_1': sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'], 'mass_3':
        sqlsampler_['mass_3'], 'mass_4': sqlsampler_['mass_4'], 'mass_5': sqlsampler_['mass_5'],
        'mass_6': CASE WHEN sqlsampler_['mass_5'] > 1e-20 THEN sqlsampler_['mass_5'] *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 32) / 33) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 33) / 34) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 34) / 35) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 35) / 36) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 36) / 37) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 37) / 38) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 38) / 39) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 39) / 40) ELSE 0 END, 'misses_1': sqlsampler_['misses_1'], 'n_1':
        sqlsampler_['n_1'], 'odds_1': sqlsampler_['odds_1'], 'p_1': sqlsampler_['p_1'], 'small_1':
        sqlsampler_['small_1'], 'total_1': sqlsampler_['total_1'], 'u_1': sqlsampler_['u_1'],
        'u_10': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_11': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_12': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_13': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_14': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_15': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_16': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_17': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_18': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_19': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_20': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_21': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_22': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_23': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_24': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_25': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_4': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_5': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_6': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_7': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_8': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_9': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': sqlsampler_['accepted_1'], 'b_1':
        sqlsampler_['b_1'], 'below_1': sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'],
        'below_3': sqlsampler_['below_3'], 'below_4': sqlsampler_['below_4'], 'below_5':
        sqlsampler_['below_5'], 'height_1': sqlsampler_['height_1'], 'hits_1':
        sqlsampler_['hits_1'], 'j_10': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_11'])) + sqlsampler_['b_1']) * sqlsampler_['u_11'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_11': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_12'])) + sqlsampler_['b_1']) * sqlsampler_['u_12'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_12': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_13'])) + sqlsampler_['b_1']) * sqlsampler_['u_13'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_13': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_14'])) + sqlsampler_['b_1']) * sqlsampler_['u_14'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_14': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_15'])) + sqlsampler_['b_1']) * sqlsampler_['u_15'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_15': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_16'])) + sqlsampler_['b_1']) * sqlsampler_['u_16'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_16': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_17'])) + sqlsampler_['b_1']) * sqlsampler_['u_17'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_17': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_18'])) + sqlsampler_['b_1']) * sqlsampler_['u_18'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_18': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_19'])) + sqlsampler_['b_1']) * sqlsampler_['u_19'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_19': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_20'])) + sqlsampler_['b_1']) * sqlsampler_['u_20'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_20': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_21'])) + sqlsampler_['b_1']) * sqlsampler_['u_21'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_21': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_22'])) + sqlsampler_['b_1']) * sqlsampler_['u_22'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_22': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_23'])) + sqlsampler_['b_1']) * sqlsampler_['u_23'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_23': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_24'])) + sqlsampler_['b_1']) * sqlsampler_['u_24'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_24': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_25'])) + sqlsampler_['b_1']) * sqlsampler_['u_25'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'j_3': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_4'])) + sqlsampler_['b_1']) * sqlsampler_['u_4'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'j_4': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_5'])) + sqlsampler_['b_1']) * sqlsampler_['u_5'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'j_5': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_6'])) + sqlsampler_['b_1']) * sqlsampler_['u_6'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'j_6': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_7'])) + sqlsampler_['b_1']) * sqlsampler_['u_7'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'j_7': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_8'])) + sqlsampler_['b_1']) * sqlsampler_['u_8'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'j_8': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_9'])) + sqlsampler_['b_1']) * sqlsampler_['u_9'] + (sqlsampler_['n_1'] *
        sqlsampler_['large_1'] + 1.5)), 'j_9': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_10'])) + sqlsampler_['b_1']) * sqlsampler_['u_10'] + (sqlsampler_['n_1']
        * sqlsampler_['large_1'] + 1.5)), 'large_1': sqlsampler_['large_1'], 'mass_1':
        sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'], 'mass_3': sqlsampler_['mass_3'],
        'mass_4': sqlsampler_['mass_4'], 'mass_5': sqlsampler_['mass_5'], 'mass_6':
        sqlsampler_['mass_6'], 'misses_1': sqlsampler_['misses_1'], 'n_1': sqlsampler_['n_1'],
        'odds_1': sqlsampler_['odds_1'], 'p_1': sqlsampler_['p_1'], 'small_1':
        sqlsampler_['small_1'], 'total_1': sqlsampler_['total_1'], 'u_1': sqlsampler_['u_1'],
        'u_10': sqlsampler_['u_10'], 'u_11': sqlsampler_['u_11'], 'u_12': sqlsampler_['u_12'],
        'u_13': sqlsampler_['u_13'], 'u_14': sqlsampler_['u_14'], 'u_15': sqlsampler_['u_15'],
        'u_16': sqlsampler_['u_16'], 'u_17': sqlsampler_['u_17'], 'u_18': sqlsampler_['u_18'],
        'u_19': sqlsampler_['u_19'], 'u_20': sqlsampler_['u_20'], 'u_21': sqlsampler_['u_21'],
        'u_22': sqlsampler_['u_22'], 'u_23': sqlsampler_['u_23'], 'u_24': sqlsampler_['u_24'],
        'u_25': sqlsampler_['u_25'], 'u_4': sqlsampler_['u_4'], 'u_5': sqlsampler_['u_5'], 'u_6':
        sqlsampler_['u_6'], 'u_7': sqlsampler_['u_7'], 'u_8': sqlsampler_['u_8'], 'u_9':
        sqlsampler_['u_9']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_2': CASE WHEN NOT
        (sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL) THEN
        sqlsampler_['accepted_1'] WHEN CASE WHEN sqlsampler_['j_3'] >= 1 AND sqlsampler_['j_3'] <
        sqlsampler_['total_1'] THEN LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) /
        (sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_4'])) / (0.5 - ABS(sqlsampler_['u_4'])) +
        sqlsampler_['b_1'])) + sqlsampler_['height_1'] + (sqlsampler_['hits_1'] *
        ((sqlsampler_['j_3'] / sqlsampler_['hits_1']) * LN((sqlsampler_['j_3'] /
        sqlsampler_['hits_1'])) - ((sqlsampler_['j_3'] / sqlsampler_['hits_1']) - 1)) -
        LN(sqlsampler_['j_3']) / 2 + 0.08333333333333333e0 / (sqlsampler_['j_3'] +
        0.03333329970397467e0 / (sqlsampler_['j_3'] + 0.25229095671491863e0 / (sqlsampler_['j_3'] +
        0.5158231027975569e0 / (sqlsampler_['j_3'] + 0.8031012602148164e0 / (sqlsampler_['j_3'] +
        0.4553842386148724e0 / sqlsampler_['j_3']))))) + (sqlsampler_['misses_1'] *
        (((sqlsampler_['total_1'] - sqlsampler_['j_3']) / sqlsampler_['misses_1']) *
        LN(((sqlsampler_['total_1'] - sqlsampler_['j_3']) / sqlsampler_['misses_1'])) -
        (((sqlsampler_['total_1'] - sqlsampler_['j_3']) / sqlsampler_['misses_1']) - 1)) -
        LN(sqlsampler_['total_1'] - sqlsampler_['j_3']) / 2 + 0.08333333333333333e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_3'] + 0.03333329970397467e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_3'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_3'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_3'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_3'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_3'])))))))) END <= 0 THEN sqlsampler_['j_3'] WHEN
        CASE WHEN sqlsampler_['j_4'] >= 1 AND sqlsampler_['j_4'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_5'])) / (0.5 - ABS(sqlsampler_['u_5'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_4'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_4'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_4'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_4']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_4'] + 0.03333329970397467e0 / (sqlsampler_['j_4'] +
        0.25229095671491863e0 / (sqlsampler_['j_4'] + 0.5158231027975569e0 / (sqlsampler_['j_4'] +
        0.8031012602148164e0 / (sqlsampler_['j_4'] + 0.4553842386148724e0 / sqlsampler_['j_4'])))))
        + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_4']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_4']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_4']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_4']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_4'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_4'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_4'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_4'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_4'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_4'])))))))) END <= 0 THEN sqlsampler_['j_4'] WHEN
        CASE WHEN sqlsampler_['j_5'] >= 1 AND sqlsampler_['j_5'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_6'])) / (0.5 - ABS(sqlsampler_['u_6'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_5'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_5'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_5'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_5']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_5'] + 0.03333329970397467e0 / (sqlsampler_['j_5'] +
        0.25229095671491863e0 / (sqlsampler_['j_5'] + 0.5158231027975569e0 / (sqlsampler_['j_5'] +
        0.8031012602148164e0 / (sqlsampler_['j_5'] + 0.4553842386148724e0 / sqlsampler_['j_5'])))))
        + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_5']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_5']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_5']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_5']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_5'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_5'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_5'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_5'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_5'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_5'])))))))) END <= 0 THEN sqlsampler_['j_5'] WHEN
        CASE WHEN sqlsampler_['j_6'] >= 1 AND sqlsampler_['j_6'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_7'])) / (0.5 - ABS(sqlsampler_['u_7'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_6'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_6'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_6'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_6']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_6'] + 0.03333329970397467e0 / (sqlsampler_['j_6'] +
        0.25229095671491863e0 / (sqlsampler_['j_6'] + 0.5158231027975569e0 / (sqlsampler_['j_6'] +
        0.8031012602148164e0 / (sqlsampler_['j_6'] + 0.4553842386148724e0 / sqlsampler_['j_6'])))))
        + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_6']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_6']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_6']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_6']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_6'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_6'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_6'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_6'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_6'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_6'])))))))) END <= 0 THEN sqlsampler_['j_6'] WHEN
        CASE WHEN sqlsampler_['j_7'] >= 1 AND sqlsampler_['j_7'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_8'])) / (0.5 - ABS(sqlsampler_['u_8'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_7'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_7'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_7'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_7']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_7'] + 0.03333329970397467e0 / (sqlsampler_['j_7'] +
        0.25229095671491863e0 / (sqlsampler_['j_7'] + 0.5158231027975569e0 / (sqlsampler_['j_7'] +
        0.8031012602148164e0 / (sqlsampler_['j_7'] + 0.4553842386148724e0 / sqlsampler_['j_7'])))))
        + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_7']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_7']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_7']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_7']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_7'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_7'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_7'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_7'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_7'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_7'])))))))) END <= 0 THEN sqlsampler_['j_7'] WHEN
        CASE WHEN sqlsampler_['j_8'] >= 1 AND sqlsampler_['j_8'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_9'])) / (0.5 - ABS(sqlsampler_['u_9'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_8'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_8'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_8'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_8']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_8'] + 0.03333329970397467e0 / (sqlsampler_['j_8'] +
        0.25229095671491863e0 / (sqlsampler_['j_8'] + 0.5158231027975569e0 / (sqlsampler_['j_8'] +
        0.8031012602148164e0 / (sqlsampler_['j_8'] + 0.4553842386148724e0 / sqlsampler_['j_8'])))))
        + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_8']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_8']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_8']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_8']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_8'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_8'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_8'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_8'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_8'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_8'])))))))) END <= 0 THEN sqlsampler_['j_8'] WHEN
        CASE WHEN sqlsampler_['j_9'] >= 1 AND sqlsampler_['j_9'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_10'])) / (0.5 - ABS(sqlsampler_['u_10'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_9'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_9'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_9'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_9']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_9'] + 0.03333329970397467e0 / (sqlsampler_['j_9'] +
        0.25229095671491863e0 / (sqlsampler_['j_9'] + 0.5158231027975569e0 / (sqlsampler_['j_9'] +
        0.8031012602148164e0 / (sqlsampler_['j_9'] + 0.4553842386148724e0 / sqlsampler_['j_9'])))))
        + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] - sqlsampler_['j_9']) /
        sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] - sqlsampler_['j_9']) /
        sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] - sqlsampler_['j_9']) /
        sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] - sqlsampler_['j_9']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['total_1'] - sqlsampler_['j_9'] + 0.03333329970397467e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_9'] + 0.25229095671491863e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_9'] + 0.5158231027975569e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_9'] + 0.8031012602148164e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_9'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_9'])))))))) END <= 0 THEN sqlsampler_['j_9'] WHEN
        CASE WHEN sqlsampler_['j_10'] >= 1 AND sqlsampler_['j_10'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_11'])) / (0.5 - ABS(sqlsampler_['u_11'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_10'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_10'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_10'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_10']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_10'] + 0.03333329970397467e0 / (sqlsampler_['j_10']
        + 0.25229095671491863e0 / (sqlsampler_['j_10'] + 0.5158231027975569e0 / (sqlsampler_['j_10']
        + 0.8031012602148164e0 / (sqlsampler_['j_10'] + 0.4553842386148724e0 /
        sqlsampler_['j_10']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_10']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_10']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_10']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_10']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_10'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_10']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_10'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_10'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_10'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_10'])))))))) END <= 0 THEN sqlsampler_['j_10'] WHEN
        CASE WHEN sqlsampler_['j_11'] >= 1 AND sqlsampler_['j_11'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_12'])) / (0.5 - ABS(sqlsampler_['u_12'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_11'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_11'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_11'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_11']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_11'] + 0.03333329970397467e0 / (sqlsampler_['j_11']
        + 0.25229095671491863e0 / (sqlsampler_['j_11'] + 0.5158231027975569e0 / (sqlsampler_['j_11']
        + 0.8031012602148164e0 / (sqlsampler_['j_11'] + 0.4553842386148724e0 /
        sqlsampler_['j_11']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_11']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_11']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_11']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_11']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_11'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_11']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_11'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_11'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_11'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_11'])))))))) END <= 0 THEN sqlsampler_['j_11'] WHEN
        CASE WHEN sqlsampler_['j_12'] >= 1 AND sqlsampler_['j_12'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_13'])) / (0.5 - ABS(sqlsampler_['u_13'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_12'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_12'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_12'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_12']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_12'] + 0.03333329970397467e0 / (sqlsampler_['j_12']
        + 0.25229095671491863e0 / (sqlsampler_['j_12'] + 0.5158231027975569e0 / (sqlsampler_['j_12']
        + 0.8031012602148164e0 / (sqlsampler_['j_12'] + 0.4553842386148724e0 /
        sqlsampler_['j_12']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_12']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_12']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_12']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_12']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_12'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_12']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_12'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_12'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_12'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_12'])))))))) END <= 0 THEN sqlsampler_['j_12'] WHEN
        CASE WHEN sqlsampler_['j_13'] >= 1 AND sqlsampler_['j_13'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_14'])) / (0.5 - ABS(sqlsampler_['u_14'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_13'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_13'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_13'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_13']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_13'] + 0.03333329970397467e0 / (sqlsampler_['j_13']
        + 0.25229095671491863e0 / (sqlsampler_['j_13'] + 0.5158231027975569e0 / (sqlsampler_['j_13']
        + 0.8031012602148164e0 / (sqlsampler_['j_13'] + 0.4553842386148724e0 /
        sqlsampler_['j_13']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_13']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_13']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_13']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_13']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_13'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_13']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_13'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_13'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_13'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_13'])))))))) END <= 0 THEN sqlsampler_['j_13'] WHEN
        CASE WHEN sqlsampler_['j_14'] >= 1 AND sqlsampler_['j_14'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_15'])) / (0.5 - ABS(sqlsampler_['u_15'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_14'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_14'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_14'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_14']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_14'] + 0.03333329970397467e0 / (sqlsampler_['j_14']
        + 0.25229095671491863e0 / (sqlsampler_['j_14'] + 0.5158231027975569e0 / (sqlsampler_['j_14']
        + 0.8031012602148164e0 / (sqlsampler_['j_14'] + 0.4553842386148724e0 /
        sqlsampler_['j_14']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_14']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_14']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_14']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_14']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_14'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_14']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_14'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_14'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_14'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_14'])))))))) END <= 0 THEN sqlsampler_['j_14'] WHEN
        CASE WHEN sqlsampler_['j_15'] >= 1 AND sqlsampler_['j_15'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_16'])) / (0.5 - ABS(sqlsampler_['u_16'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_15'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_15'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_15'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_15']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_15'] + 0.03333329970397467e0 / (sqlsampler_['j_15']
        + 0.25229095671491863e0 / (sqlsampler_['j_15'] + 0.5158231027975569e0 / (sqlsampler_['j_15']
        + 0.8031012602148164e0 / (sqlsampler_['j_15'] + 0.4553842386148724e0 /
        sqlsampler_['j_15']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_15']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_15']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_15']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_15']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_15'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_15']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_15'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_15'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_15'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_15'])))))))) END <= 0 THEN sqlsampler_['j_15'] WHEN
        CASE WHEN sqlsampler_['j_16'] >= 1 AND sqlsampler_['j_16'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_17'])) / (0.5 - ABS(sqlsampler_['u_17'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_16'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_16'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_16'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_16']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_16'] + 0.03333329970397467e0 / (sqlsampler_['j_16']
        + 0.25229095671491863e0 / (sqlsampler_['j_16'] + 0.5158231027975569e0 / (sqlsampler_['j_16']
        + 0.8031012602148164e0 / (sqlsampler_['j_16'] + 0.4553842386148724e0 /
        sqlsampler_['j_16']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_16']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_16']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_16']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_16']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_16'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_16']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_16'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_16'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_16'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_16'])))))))) END <= 0 THEN sqlsampler_['j_16'] WHEN
        CASE WHEN sqlsampler_['j_17'] >= 1 AND sqlsampler_['j_17'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_18'])) / (0.5 - ABS(sqlsampler_['u_18'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_17'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_17'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_17'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_17']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_17'] + 0.03333329970397467e0 / (sqlsampler_['j_17']
        + 0.25229095671491863e0 / (sqlsampler_['j_17'] + 0.5158231027975569e0 / (sqlsampler_['j_17']
        + 0.8031012602148164e0 / (sqlsampler_['j_17'] + 0.4553842386148724e0 /
        sqlsampler_['j_17']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_17']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_17']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_17']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_17']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_17'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_17']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_17'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_17'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_17'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_17'])))))))) END <= 0 THEN sqlsampler_['j_17'] WHEN
        CASE WHEN sqlsampler_['j_18'] >= 1 AND sqlsampler_['j_18'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_19'])) / (0.5 - ABS(sqlsampler_['u_19'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_18'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_18'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_18'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_18']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_18'] + 0.03333329970397467e0 / (sqlsampler_['j_18']
        + 0.25229095671491863e0 / (sqlsampler_['j_18'] + 0.5158231027975569e0 / (sqlsampler_['j_18']
        + 0.8031012602148164e0 / (sqlsampler_['j_18'] + 0.4553842386148724e0 /
        sqlsampler_['j_18']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_18']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_18']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_18']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_18']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_18'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_18']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_18'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_18'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_18'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_18'])))))))) END <= 0 THEN sqlsampler_['j_18'] WHEN
        CASE WHEN sqlsampler_['j_19'] >= 1 AND sqlsampler_['j_19'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_20'])) / (0.5 - ABS(sqlsampler_['u_20'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_19'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_19'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_19'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_19']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_19'] + 0.03333329970397467e0 / (sqlsampler_['j_19']
        + 0.25229095671491863e0 / (sqlsampler_['j_19'] + 0.5158231027975569e0 / (sqlsampler_['j_19']
        + 0.8031012602148164e0 / (sqlsampler_['j_19'] + 0.4553842386148724e0 /
        sqlsampler_['j_19']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_19']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_19']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_19']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_19']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_19'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_19']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_19'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_19'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_19'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_19'])))))))) END <= 0 THEN sqlsampler_['j_19'] WHEN
        CASE WHEN sqlsampler_['j_20'] >= 1 AND sqlsampler_['j_20'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_21'])) / (0.5 - ABS(sqlsampler_['u_21'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_20'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_20'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_20'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_20']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_20'] + 0.03333329970397467e0 / (sqlsampler_['j_20']
        + 0.25229095671491863e0 / (sqlsampler_['j_20'] + 0.5158231027975569e0 / (sqlsampler_['j_20']
        + 0.8031012602148164e0 / (sqlsampler_['j_20'] + 0.4553842386148724e0 /
        sqlsampler_['j_20']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_20']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_20']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_20']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_20']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_20'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_20']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_20'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_20'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_20'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_20'])))))))) END <= 0 THEN sqlsampler_['j_20'] WHEN
        CASE WHEN sqlsampler_['j_21'] >= 1 AND sqlsampler_['j_21'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_22'])) / (0.5 - ABS(sqlsampler_['u_22'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_21'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_21'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_21'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_21']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_21'] + 0.03333329970397467e0 / (sqlsampler_['j_21']
        + 0.25229095671491863e0 / (sqlsampler_['j_21'] + 0.5158231027975569e0 / (sqlsampler_['j_21']
        + 0.8031012602148164e0 / (sqlsampler_['j_21'] + 0.4553842386148724e0 /
        sqlsampler_['j_21']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_21']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_21']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_21']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_21']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_21'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_21']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_21'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_21'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_21'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_21'])))))))) END <= 0 THEN sqlsampler_['j_21'] WHEN
        CASE WHEN sqlsampler_['j_22'] >= 1 AND sqlsampler_['j_22'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_23'])) / (0.5 - ABS(sqlsampler_['u_23'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_22'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_22'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_22'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_22']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_22'] + 0.03333329970397467e0 / (sqlsampler_['j_22']
        + 0.25229095671491863e0 / (sqlsampler_['j_22'] + 0.5158231027975569e0 / (sqlsampler_['j_22']
        + 0.8031012602148164e0 / (sqlsampler_['j_22'] + 0.4553842386148724e0 /
        sqlsampler_['j_22']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_22']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_22']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_22']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_22']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_22'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_22']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_22'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_22'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_22'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_22'])))))))) END <= 0 THEN sqlsampler_['j_22'] WHEN
        CASE WHEN sqlsampler_['j_23'] >= 1 AND sqlsampler_['j_23'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_24'])) / (0.5 - ABS(sqlsampler_['u_24'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_23'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_23'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_23'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_23']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_23'] + 0.03333329970397467e0 / (sqlsampler_['j_23']
        + 0.25229095671491863e0 / (sqlsampler_['j_23'] + 0.5158231027975569e0 / (sqlsampler_['j_23']
        + 0.8031012602148164e0 / (sqlsampler_['j_23'] + 0.4553842386148724e0 /
        sqlsampler_['j_23']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_23']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_23']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_23']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_23']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_23'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_23']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_23'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_23'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_23'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_23'])))))))) END <= 0 THEN sqlsampler_['j_23'] WHEN
        CASE WHEN sqlsampler_['j_24'] >= 1 AND sqlsampler_['j_24'] < sqlsampler_['total_1'] THEN
        LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_25'])) / (0.5 - ABS(sqlsampler_['u_25'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['hits_1'] * ((sqlsampler_['j_24'] /
        sqlsampler_['hits_1']) * LN((sqlsampler_['j_24'] / sqlsampler_['hits_1'])) -
        ((sqlsampler_['j_24'] / sqlsampler_['hits_1']) - 1)) - LN(sqlsampler_['j_24']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_24'] + 0.03333329970397467e0 / (sqlsampler_['j_24']
        + 0.25229095671491863e0 / (sqlsampler_['j_24'] + 0.5158231027975569e0 / (sqlsampler_['j_24']
        + 0.8031012602148164e0 / (sqlsampler_['j_24'] + 0.4553842386148724e0 /
        sqlsampler_['j_24']))))) + (sqlsampler_['misses_1'] * (((sqlsampler_['total_1'] -
        sqlsampler_['j_24']) / sqlsampler_['misses_1']) * LN(((sqlsampler_['total_1'] -
        sqlsampler_['j_24']) / sqlsampler_['misses_1'])) - (((sqlsampler_['total_1'] -
        sqlsampler_['j_24']) / sqlsampler_['misses_1']) - 1)) - LN(sqlsampler_['total_1'] -
        sqlsampler_['j_24']) / 2 + 0.08333333333333333e0 / (sqlsampler_['total_1'] -
        sqlsampler_['j_24'] + 0.03333329970397467e0 / (sqlsampler_['total_1'] - sqlsampler_['j_24']
        + 0.25229095671491863e0 / (sqlsampler_['total_1'] - sqlsampler_['j_24'] +
        0.5158231027975569e0 / (sqlsampler_['total_1'] - sqlsampler_['j_24'] + 0.8031012602148164e0
        / (sqlsampler_['total_1'] - sqlsampler_['j_24'] + 0.4553842386148724e0 /
        (sqlsampler_['total_1'] - sqlsampler_['j_24'])))))))) END <= 0 THEN sqlsampler_['j_24'] END,
        'below_1': sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'], 'below_3':
        sqlsampler_['below_3'], 'below_4': sqlsampler_['below_4'], 'below_5':
        sqlsampler_['below_5'], 'large_1': sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'],
        'mass_2': sqlsampler_['mass_2'], 'mass_3': sqlsampler_['mass_3'], 'mass_4':
        sqlsampler_['mass_4'], 'mass_5': sqlsampler_['mass_5'], 'mass_6': sqlsampler_['mass_6'],
        'n_1': sqlsampler_['n_1'], 'odds_1': sqlsampler_['odds_1'], 'p_1': sqlsampler_['p_1'],
        'small_1': sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: {'accepted_3': CASE WHEN sqlsampler_['accepted_2'] IS NULL AND NOT
        sqlsampler_['a_1'] IS NULL THEN
        ERROR('sqlsampler: binomial() ran out of attempts, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['accepted_2'] AS VARCHAR), '(not a number)')) ELSE
        sqlsampler_['accepted_2'] END, 'below_1': sqlsampler_['below_1'], 'below_2':
        sqlsampler_['below_2'], 'below_3': sqlsampler_['below_3'], 'below_4':
        sqlsampler_['below_4'], 'below_5': sqlsampler_['below_5'], 'large_1':
        sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'],
        'mass_3': sqlsampler_['mass_3'], 'mass_4': sqlsampler_['mass_4'], 'mass_5':
        sqlsampler_['mass_5'], 'mass_6': sqlsampler_['mass_6'], 'n_1': sqlsampler_['n_1'], 'odds_1':
        sqlsampler_['odds_1'], 'p_1': sqlsampler_['p_1'], 'small_1': sqlsampler_['small_1'], 'u_1':
        sqlsampler_['u_1']}),
    lambda sqlsampler_: {'count_1': CASE WHEN NOT sqlsampler_['small_1'] IS NULL THEN CASE WHEN
        sqlsampler_['u_1'] < sqlsampler_['mass_1'] THEN 0 WHEN sqlsampler_['u_1'] <
        sqlsampler_['mass_1'] * ((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 0) / 1) + 1) THEN 1
        WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1'] * (((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 1) / 2) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 0) / 1)
        + 1) THEN 2 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1'] * ((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 2) / 3) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 1) / 2)
        + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 0) / 1) + 1) THEN 3 WHEN
        sqlsampler_['u_1'] < sqlsampler_['mass_1'] * (((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 3) / 4) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 2) / 3)
        + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 1) / 2) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 0) / 1) + 1) THEN 4 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1']
        * ((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 4) / 5) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 3) / 4) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 2) /
        3) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 1) / 2) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 0) / 1) + 1) THEN 5 WHEN sqlsampler_['u_1'] <
        sqlsampler_['mass_1'] * (((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 5) / 6) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 4) / 5) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 3) / 4) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 2) / 3)
        + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 1) / 2) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 0) / 1) + 1) THEN 6 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1']
        * ((((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 6) / 7) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 5) / 6) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 4) / 5) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 3) / 4)
        + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 2) / 3) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 1) / 2) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 0) /
        1) + 1) THEN 7 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] + sqlsampler_['mass_2'] THEN
        8 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        ((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 8) / 9) + 1) THEN 9 WHEN sqlsampler_['u_1']
        < sqlsampler_['below_1'] + sqlsampler_['mass_2'] * (((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 9) / 10) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 8) / 9)
        + 1) THEN 10 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        ((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 10) / 11) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 9) / 10) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 8) / 9)
        + 1) THEN 11 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        (((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 11) / 12) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 10) / 11) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 9) /
        10) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 8) / 9) + 1) THEN 12 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        ((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 12) / 13) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 11) / 12) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 10)
        / 11) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 9) / 10) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 8) / 9) + 1) THEN 13 WHEN sqlsampler_['u_1']
        < sqlsampler_['below_1'] + sqlsampler_['mass_2'] * (((((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 13) / 14) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 12) /
        13) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 11) / 12) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 10) / 11) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 9) / 10) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 8) / 9)
        + 1) THEN 14 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        ((((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 14) / 15) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 13) / 14) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 12) / 13) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 11) /
        12) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 10) / 11) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 9) / 10) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 8) / 9) + 1) THEN 15 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2']
        + sqlsampler_['mass_3'] THEN 16 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2'] +
        sqlsampler_['mass_3'] * ((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 16) / 17) + 1) THEN
        17 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2'] + sqlsampler_['mass_3'] *
        (((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 17) / 18) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 16) / 17) + 1) THEN 18 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_2'] + sqlsampler_['mass_3'] * ((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 18) / 19) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 17) /
        18) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 16) / 17) + 1) THEN 19 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_2'] + sqlsampler_['mass_3'] *
        (((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 19) / 20) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 18) / 19) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 17) /
        18) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 16) / 17) + 1) THEN 20 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_2'] + sqlsampler_['mass_3'] *
        ((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 20) / 21) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 19) / 20) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 18)
        / 19) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 17) / 18) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 16) / 17) + 1) THEN 21 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_2'] + sqlsampler_['mass_3'] *
        (((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 21) / 22) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 20) / 21) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 19)
        / 20) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 18) / 19) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 17) / 18) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 16) / 17) + 1) THEN 22 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_2'] + sqlsampler_['mass_3'] * ((((((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 22) / 23) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 21) /
        22) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 20) / 21) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 19) / 20) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 18) / 19) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 17) /
        18) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 16) / 17) + 1) THEN 23 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_3'] + sqlsampler_['mass_4'] THEN 24 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_3'] + sqlsampler_['mass_4'] *
        ((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 24) / 25) + 1) THEN 25 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_3'] + sqlsampler_['mass_4'] *
        (((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) / 26) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 24) / 25) + 1) THEN 26 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_3'] + sqlsampler_['mass_4'] * ((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 26) / 27) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) /
        26) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 24) / 25) + 1) THEN 27 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_3'] + sqlsampler_['mass_4'] *
        (((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 27) / 28) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 26) / 27) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) /
        26) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 24) / 25) + 1) THEN 28 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_3'] + sqlsampler_['mass_4'] *
        ((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 28) / 29) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 27) / 28) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 26)
        / 27) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) / 26) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 24) / 25) + 1) THEN 29 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_3'] + sqlsampler_['mass_4'] *
        (((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 29) / 30) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 28) / 29) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 27)
        / 28) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 26) / 27) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) / 26) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 24) / 25) + 1) THEN 30 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_3'] + sqlsampler_['mass_4'] * ((((((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 30) / 31) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 29) /
        30) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 28) / 29) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 27) / 28) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 26) / 27) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 25) /
        26) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 24) / 25) + 1) THEN 31 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_4'] + sqlsampler_['mass_5'] THEN 32 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_4'] + sqlsampler_['mass_5'] *
        ((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 32) / 33) + 1) THEN 33 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_4'] + sqlsampler_['mass_5'] *
        (((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 33) / 34) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 32) / 33) + 1) THEN 34 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_4'] + sqlsampler_['mass_5'] * ((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 34) / 35) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 33) /
        34) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 32) / 33) + 1) THEN 35 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_4'] + sqlsampler_['mass_5'] *
        (((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 35) / 36) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 34) / 35) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 33) /
        34) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 32) / 33) + 1) THEN 36 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_4'] + sqlsampler_['mass_5'] *
        ((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 36) / 37) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 35) / 36) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 34)
        / 35) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 33) / 34) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 32) / 33) + 1) THEN 37 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_4'] + sqlsampler_['mass_5'] *
        (((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 37) / 38) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 36) / 37) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 35)
        / 36) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 34) / 35) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 33) / 34) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 32) / 33) + 1) THEN 38 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_4'] + sqlsampler_['mass_5'] * ((((((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 38) / 39) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 37) /
        38) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 36) / 37) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 35) / 36) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 34) / 35) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 33) /
        34) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 32) / 33) + 1) THEN 39 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_5'] + sqlsampler_['mass_6'] THEN 40 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_5'] + sqlsampler_['mass_6'] *
        ((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 40) / 41) + 1) THEN 41 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_5'] + sqlsampler_['mass_6'] *
        (((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 41) / 42) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 40) / 41) + 1) THEN 42 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_5'] + sqlsampler_['mass_6'] * ((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 42) / 43) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 41) /
        42) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 40) / 41) + 1) THEN 43 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_5'] + sqlsampler_['mass_6'] *
        (((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 43) / 44) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 42) / 43) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 41) /
        42) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 40) / 41) + 1) THEN 44 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_5'] + sqlsampler_['mass_6'] *
        ((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 44) / 45) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 43) / 44) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 42)
        / 43) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 41) / 42) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 40) / 41) + 1) THEN 45 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_5'] + sqlsampler_['mass_6'] *
        (((((((sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 45) / 46) + 1) * (sqlsampler_['odds_1']
        * (sqlsampler_['n_1'] - 44) / 45) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 43)
        / 44) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 42) / 43) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 41) / 42) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 40) / 41) + 1) THEN 46 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_5'] + sqlsampler_['mass_6'] * ((((((((sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 46) / 47) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 45) /
        46) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 44) / 45) + 1) *
        (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 43) / 44) + 1) * (sqlsampler_['odds_1'] *
        (sqlsampler_['n_1'] - 42) / 43) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 41) /
        42) + 1) * (sqlsampler_['odds_1'] * (sqlsampler_['n_1'] - 40) / 41) + 1) THEN 47 ELSE
        ERROR('sqlsampler: binomial() ran out of terms, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['u_1'] AS VARCHAR), '(not a number)')) END WHEN NOT
        sqlsampler_['large_1'] IS NULL THEN sqlsampler_['accepted_3'] - 1 END, 'n_1':
        sqlsampler_['n_1'], 'p_1': sqlsampler_['p_1']}),
    lambda sqlsampler_: CASE WHEN sqlsampler_['n_1'] IS NULL OR sqlsampler_['p_1'] IS NULL THEN NULL
        ELSE CAST(CASE WHEN sqlsampler_['p_1'] > 0.5 THEN sqlsampler_['n_1'] -
        sqlsampler_['count_1'] ELSE sqlsampler_['count_1'] END AS BIGINT) END)[1];
COMMENT ON MACRO sqlsampler_binomial IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_geometric
  (p) AS LIST_TRANSFORM([{'p': CAST(p AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['p'] AS DOUBLE) IS NULL THEN NULL WHEN NOT
        (CAST(sqlsampler_['p'] AS DOUBLE) BETWEEN 1e-17 AND 1) THEN
        CAST(ERROR('sqlsampler: in geometric(), p must be from 1e-17 to 1, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['p'] AS DOUBLE) AS VARCHAR), '(not a number)')) AS BIGINT)
        ELSE CAST(FLOOR(LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) / CASE WHEN
        CAST(sqlsampler_['p'] AS DOUBLE) < 1 THEN CASE WHEN CAST(sqlsampler_['p'] AS DOUBLE) < 1e-15
        THEN -CAST(sqlsampler_['p'] AS DOUBLE) ELSE LN(1 - CAST(sqlsampler_['p'] AS DOUBLE)) *
        CAST(sqlsampler_['p'] AS DOUBLE) / (1 - (1 - CAST(sqlsampler_['p'] AS DOUBLE))) END ELSE
        -1e3 END) AS BIGINT) + 1 END)[1];
COMMENT ON MACRO sqlsampler_geometric IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_poisson
  (mean := 1) AS
      LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM([{'mean':
      CAST(mean AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: {'mean_1': CASE WHEN NOT (CAST(sqlsampler_['mean'] AS DOUBLE) BETWEEN 0 AND
        1e15) THEN ERROR('sqlsampler: in poisson(), mean must be from 0 to 1e15, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['mean'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['mean'] AS DOUBLE) END, 'u_1': RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16}),
    lambda sqlsampler_: {'large_1': CASE WHEN sqlsampler_['mean_1'] >= 10 THEN sqlsampler_['mean_1']
        END, 'mean_1': sqlsampler_['mean_1'], 'small_1': CASE WHEN sqlsampler_['mean_1'] < 10 THEN
        GREATEST(sqlsampler_['mean_1'], 1e-20) END, 'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: {'a_1': -0.059 + 0.02483 * (0.931 + 2.53 * SQRT(sqlsampler_['large_1'])),
        'b_1': 0.931 + 2.53 * SQRT(sqlsampler_['large_1']), 'height_1': LN(1.01e0 * (1.1239 + 1.1328
        / (0.931 + 2.53 * SQRT(sqlsampler_['large_1']) - 3.4)) * sqlsampler_['large_1'] *
        2.5066282746310002e0), 'large_1': sqlsampler_['large_1'], 'mass_1':
        EXP(-sqlsampler_['small_1']), 'mean_1': sqlsampler_['mean_1'], 'small_1':
        sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'b_1': sqlsampler_['b_1'], 'below_1':
        sqlsampler_['mass_1'] * ((((((((sqlsampler_['small_1'] / 7) + 1) * (sqlsampler_['small_1'] /
        6) + 1) * (sqlsampler_['small_1'] / 5) + 1) * (sqlsampler_['small_1'] / 4) + 1) *
        (sqlsampler_['small_1'] / 3) + 1) * (sqlsampler_['small_1'] / 2) + 1) *
        (sqlsampler_['small_1'] / 1) + 1), 'height_1': sqlsampler_['height_1'], 'large_1':
        sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'], 'mass_2': CASE WHEN
        sqlsampler_['mass_1'] > 1e-20 THEN sqlsampler_['mass_1'] * (sqlsampler_['small_1'] / 1) *
        (sqlsampler_['small_1'] / 2) * (sqlsampler_['small_1'] / 3) * (sqlsampler_['small_1'] / 4) *
        (sqlsampler_['small_1'] / 5) * (sqlsampler_['small_1'] / 6) * (sqlsampler_['small_1'] / 7) *
        (sqlsampler_['small_1'] / 8) ELSE 0 END, 'mean_1': sqlsampler_['mean_1'], 'small_1':
        sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1'], 'u_2': CASE WHEN NOT sqlsampler_['a_1']
        IS NULL THEN (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_3':
        CASE WHEN NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) - 0.5 END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'b_1': sqlsampler_['b_1'], 'below_1':
        sqlsampler_['below_1'], 'below_2': sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        ((((((((sqlsampler_['small_1'] / 15) + 1) * (sqlsampler_['small_1'] / 14) + 1) *
        (sqlsampler_['small_1'] / 13) + 1) * (sqlsampler_['small_1'] / 12) + 1) *
        (sqlsampler_['small_1'] / 11) + 1) * (sqlsampler_['small_1'] / 10) + 1) *
        (sqlsampler_['small_1'] / 9) + 1), 'height_1': sqlsampler_['height_1'], 'j_1': FLOOR((2 *
        sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_2'])) + sqlsampler_['b_1']) *
        sqlsampler_['u_2'] + (sqlsampler_['large_1'] + 1.43)), 'j_2': FLOOR((2 * sqlsampler_['a_1']
        / (0.5 - ABS(sqlsampler_['u_3'])) + sqlsampler_['b_1']) * sqlsampler_['u_3'] +
        (sqlsampler_['large_1'] + 1.43)), 'large_1': sqlsampler_['large_1'], 'mass_1':
        sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'], 'mass_3': CASE WHEN
        sqlsampler_['mass_2'] > 1e-20 THEN sqlsampler_['mass_2'] * (sqlsampler_['small_1'] / 9) *
        (sqlsampler_['small_1'] / 10) * (sqlsampler_['small_1'] / 11) * (sqlsampler_['small_1'] /
        12) * (sqlsampler_['small_1'] / 13) * (sqlsampler_['small_1'] / 14) *
        (sqlsampler_['small_1'] / 15) * (sqlsampler_['small_1'] / 16) ELSE 0 END, 'mean_1':
        sqlsampler_['mean_1'], 'small_1': sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1'], 'u_2':
        sqlsampler_['u_2'], 'u_3': sqlsampler_['u_3']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': CASE WHEN NOT (NOT
        sqlsampler_['a_1'] IS NULL) THEN NULL WHEN CASE WHEN sqlsampler_['j_1'] >= 1 AND
        sqlsampler_['j_1'] < 1e16 THEN LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)
        / (sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_2'])) / (0.5 - ABS(sqlsampler_['u_2'])) +
        sqlsampler_['b_1'])) + sqlsampler_['height_1'] + (sqlsampler_['large_1'] *
        ((sqlsampler_['j_1'] / sqlsampler_['large_1']) * LN((sqlsampler_['j_1'] /
        sqlsampler_['large_1'])) - ((sqlsampler_['j_1'] / sqlsampler_['large_1']) - 1)) -
        LN(sqlsampler_['j_1']) / 2 + 0.08333333333333333e0 / (sqlsampler_['j_1'] +
        0.03333329970397467e0 / (sqlsampler_['j_1'] + 0.25229095671491863e0 / (sqlsampler_['j_1'] +
        0.5158231027975569e0 / (sqlsampler_['j_1'] + 0.8031012602148164e0 / (sqlsampler_['j_1'] +
        0.4553842386148724e0 / sqlsampler_['j_1'])))))) END <= 0 THEN sqlsampler_['j_1'] WHEN CASE
        WHEN sqlsampler_['j_2'] >= 1 AND sqlsampler_['j_2'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_3'])) / (0.5 - ABS(sqlsampler_['u_3'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_2'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_2'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_2'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_2']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_2'] + 0.03333329970397467e0 / (sqlsampler_['j_2'] +
        0.25229095671491863e0 / (sqlsampler_['j_2'] + 0.5158231027975569e0 / (sqlsampler_['j_2'] +
        0.8031012602148164e0 / (sqlsampler_['j_2'] + 0.4553842386148724e0 / sqlsampler_['j_2']))))))
        END <= 0 THEN sqlsampler_['j_2'] END, 'b_1': sqlsampler_['b_1'], 'below_1':
        sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'], 'below_3': sqlsampler_['below_2']
        + sqlsampler_['mass_3'] * ((((((((sqlsampler_['small_1'] / 23) + 1) *
        (sqlsampler_['small_1'] / 22) + 1) * (sqlsampler_['small_1'] / 21) + 1) *
        (sqlsampler_['small_1'] / 20) + 1) * (sqlsampler_['small_1'] / 19) + 1) *
        (sqlsampler_['small_1'] / 18) + 1) * (sqlsampler_['small_1'] / 17) + 1), 'height_1':
        sqlsampler_['height_1'], 'large_1': sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'],
        'mass_2': sqlsampler_['mass_2'], 'mass_3': sqlsampler_['mass_3'], 'mass_4': CASE WHEN
        sqlsampler_['mass_3'] > 1e-20 THEN sqlsampler_['mass_3'] * (sqlsampler_['small_1'] / 17) *
        (sqlsampler_['small_1'] / 18) * (sqlsampler_['small_1'] / 19) * (sqlsampler_['small_1'] /
        20) * (sqlsampler_['small_1'] / 21) * (sqlsampler_['small_1'] / 22) *
        (sqlsampler_['small_1'] / 23) * (sqlsampler_['small_1'] / 24) ELSE 0 END, 'mean_1':
        sqlsampler_['mean_1'], 'small_1': sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': sqlsampler_['accepted_1'], 'b_1':
        sqlsampler_['b_1'], 'below_1': sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'],
        'below_3': sqlsampler_['below_3'], 'below_4': sqlsampler_['below_3'] + sqlsampler_['mass_4']
        * ((((((((sqlsampler_['small_1'] / 31) + 1) * (sqlsampler_['small_1'] / 30) + 1) *
        (sqlsampler_['small_1'] / 29) + 1) * (sqlsampler_['small_1'] / 28) + 1) *
        (sqlsampler_['small_1'] / 27) + 1) * (sqlsampler_['small_1'] / 26) + 1) *
        (sqlsampler_['small_1'] / 25) + 1), 'height_1': sqlsampler_['height_1'], 'large_1':
        sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'],
        'mass_3': sqlsampler_['mass_3'], 'mass_4': sqlsampler_['mass_4'], 'mass_5': CASE WHEN
        sqlsampler_['mass_4'] > 1e-20 THEN sqlsampler_['mass_4'] * (sqlsampler_['small_1'] / 25) *
        (sqlsampler_['small_1'] / 26) * (sqlsampler_['small_1'] / 27) * (sqlsampler_['small_1'] /
        28) * (sqlsampler_['small_1'] / 29) * (sqlsampler_['small_1'] / 30) *
        (sqlsampler_['small_1'] / 31) * (sqlsampler_['small_1'] / 32) ELSE 0 END, 'mean_1':
        sqlsampler_['mean_1'], 'small_1': sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1'], 'u_10':
        CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_11': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_12': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_13': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_14': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_15': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_16': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_17': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_18': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_19': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_20': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_21': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_22': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_23': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_24': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_25': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_4': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_5': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_6': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_7': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_8': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END, 'u_9': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL THEN (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) - 0.5 END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': sqlsampler_['accepted_1'], 'b_1':
        sqlsampler_['b_1'], 'below_1': sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'],
        'below_3': sqlsampler_['below_3'], 'below_4': sqlsampler_['below_4'], 'below_5':
        sqlsampler_['below_4'] + sqlsampler_['mass_5'] * ((((((((sqlsampler_['small_1'] / 39) + 1) *
        (sqlsampler_['small_1'] / 38) + 1) * (sqlsampler_['small_1'] / 37) + 1) *
        (sqlsampler_['small_1'] / 36) + 1) * (sqlsampler_['small_1'] / 35) + 1) *
        (sqlsampler_['small_1'] / 34) + 1) * (sqlsampler_['small_1'] / 33) + 1), 'height_1':
        sqlsampler_['height_1'], 'j_10': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_11'])) + sqlsampler_['b_1']) * sqlsampler_['u_11'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_11': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_12'])) + sqlsampler_['b_1']) * sqlsampler_['u_12'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_12': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_13'])) + sqlsampler_['b_1']) * sqlsampler_['u_13'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_13': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_14'])) + sqlsampler_['b_1']) * sqlsampler_['u_14'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_14': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_15'])) + sqlsampler_['b_1']) * sqlsampler_['u_15'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_15': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_16'])) + sqlsampler_['b_1']) * sqlsampler_['u_16'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_16': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_17'])) + sqlsampler_['b_1']) * sqlsampler_['u_17'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_17': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_18'])) + sqlsampler_['b_1']) * sqlsampler_['u_18'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_18': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_19'])) + sqlsampler_['b_1']) * sqlsampler_['u_19'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_19': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_20'])) + sqlsampler_['b_1']) * sqlsampler_['u_20'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_20': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_21'])) + sqlsampler_['b_1']) * sqlsampler_['u_21'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_21': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_22'])) + sqlsampler_['b_1']) * sqlsampler_['u_22'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_22': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_23'])) + sqlsampler_['b_1']) * sqlsampler_['u_23'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_23': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_24'])) + sqlsampler_['b_1']) * sqlsampler_['u_24'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_24': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_25'])) + sqlsampler_['b_1']) * sqlsampler_['u_25'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_3': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_4'])) + sqlsampler_['b_1']) * sqlsampler_['u_4'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_4': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_5'])) + sqlsampler_['b_1']) * sqlsampler_['u_5'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_5': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_6'])) + sqlsampler_['b_1']) * sqlsampler_['u_6'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_6': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_7'])) + sqlsampler_['b_1']) * sqlsampler_['u_7'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_7': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_8'])) + sqlsampler_['b_1']) * sqlsampler_['u_8'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_8': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_9'])) + sqlsampler_['b_1']) * sqlsampler_['u_9'] +
        (sqlsampler_['large_1'] + 1.43)), 'j_9': FLOOR((2 * sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_10'])) + sqlsampler_['b_1']) * sqlsampler_['u_10'] +
        (sqlsampler_['large_1'] + 1.43)), 'large_1': sqlsampler_['large_1'], 'mass_1':
        sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'], 'mass_3': sqlsampler_['mass_3'],
        'mass_4': sqlsampler_['mass_4'], 'mass_5': sqlsampler_['mass_5'], 'mass_6': CASE WHEN
        sqlsampler_['mass_5'] > 1e-20 THEN sqlsampler_['mass_5'] * (sqlsampler_['small_1'] / 33) *
        (sqlsampler_['small_1'] / 34) * (sqlsampler_['small_1'] / 35) * (sqlsampler_['small_1'] /
        36) * (sqlsampler_['small_1'] / 37) * (sqlsampler_['small_1'] / 38) *
        (sqlsampler_['small_1'] / 39) * (sqlsampler_['small_1'] / 40) ELSE 0 END, 'mean_1':
        sqlsampler_['mean_1'], 'small_1': sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1'], 'u_10':
        sqlsampler_['u_10'], 'u_11': sqlsampler_['u_11'], 'u_12': sqlsampler_['u_12'], 'u_13':
        sqlsampler_['u_13'], 'u_14': sqlsampler_['u_14'], 'u_15': sqlsampler_['u_15'], 'u_16':
        sqlsampler_['u_16'], 'u_17': sqlsampler_['u_17'], 'u_18': sqlsampler_['u_18'], 'u_19':
        sqlsampler_['u_19'], 'u_20': sqlsampler_['u_20'], 'u_21': sqlsampler_['u_21'], 'u_22':
        sqlsampler_['u_22'], 'u_23': sqlsampler_['u_23'], 'u_24': sqlsampler_['u_24'], 'u_25':
        sqlsampler_['u_25'], 'u_4': sqlsampler_['u_4'], 'u_5': sqlsampler_['u_5'], 'u_6':
        sqlsampler_['u_6'], 'u_7': sqlsampler_['u_7'], 'u_8': sqlsampler_['u_8'], 'u_9':
        sqlsampler_['u_9']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_2': CASE WHEN NOT
        (sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['a_1'] IS NULL) THEN
        sqlsampler_['accepted_1'] WHEN CASE WHEN sqlsampler_['j_3'] >= 1 AND sqlsampler_['j_3'] <
        1e16 THEN LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) /
        (sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_4'])) / (0.5 - ABS(sqlsampler_['u_4'])) +
        sqlsampler_['b_1'])) + sqlsampler_['height_1'] + (sqlsampler_['large_1'] *
        ((sqlsampler_['j_3'] / sqlsampler_['large_1']) * LN((sqlsampler_['j_3'] /
        sqlsampler_['large_1'])) - ((sqlsampler_['j_3'] / sqlsampler_['large_1']) - 1)) -
        LN(sqlsampler_['j_3']) / 2 + 0.08333333333333333e0 / (sqlsampler_['j_3'] +
        0.03333329970397467e0 / (sqlsampler_['j_3'] + 0.25229095671491863e0 / (sqlsampler_['j_3'] +
        0.5158231027975569e0 / (sqlsampler_['j_3'] + 0.8031012602148164e0 / (sqlsampler_['j_3'] +
        0.4553842386148724e0 / sqlsampler_['j_3'])))))) END <= 0 THEN sqlsampler_['j_3'] WHEN CASE
        WHEN sqlsampler_['j_4'] >= 1 AND sqlsampler_['j_4'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_5'])) / (0.5 - ABS(sqlsampler_['u_5'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_4'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_4'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_4'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_4']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_4'] + 0.03333329970397467e0 / (sqlsampler_['j_4'] +
        0.25229095671491863e0 / (sqlsampler_['j_4'] + 0.5158231027975569e0 / (sqlsampler_['j_4'] +
        0.8031012602148164e0 / (sqlsampler_['j_4'] + 0.4553842386148724e0 / sqlsampler_['j_4']))))))
        END <= 0 THEN sqlsampler_['j_4'] WHEN CASE WHEN sqlsampler_['j_5'] >= 1 AND
        sqlsampler_['j_5'] < 1e16 THEN LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)
        / (sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_6'])) / (0.5 - ABS(sqlsampler_['u_6'])) +
        sqlsampler_['b_1'])) + sqlsampler_['height_1'] + (sqlsampler_['large_1'] *
        ((sqlsampler_['j_5'] / sqlsampler_['large_1']) * LN((sqlsampler_['j_5'] /
        sqlsampler_['large_1'])) - ((sqlsampler_['j_5'] / sqlsampler_['large_1']) - 1)) -
        LN(sqlsampler_['j_5']) / 2 + 0.08333333333333333e0 / (sqlsampler_['j_5'] +
        0.03333329970397467e0 / (sqlsampler_['j_5'] + 0.25229095671491863e0 / (sqlsampler_['j_5'] +
        0.5158231027975569e0 / (sqlsampler_['j_5'] + 0.8031012602148164e0 / (sqlsampler_['j_5'] +
        0.4553842386148724e0 / sqlsampler_['j_5'])))))) END <= 0 THEN sqlsampler_['j_5'] WHEN CASE
        WHEN sqlsampler_['j_6'] >= 1 AND sqlsampler_['j_6'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_7'])) / (0.5 - ABS(sqlsampler_['u_7'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_6'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_6'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_6'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_6']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_6'] + 0.03333329970397467e0 / (sqlsampler_['j_6'] +
        0.25229095671491863e0 / (sqlsampler_['j_6'] + 0.5158231027975569e0 / (sqlsampler_['j_6'] +
        0.8031012602148164e0 / (sqlsampler_['j_6'] + 0.4553842386148724e0 / sqlsampler_['j_6']))))))
        END <= 0 THEN sqlsampler_['j_6'] WHEN CASE WHEN sqlsampler_['j_7'] >= 1 AND
        sqlsampler_['j_7'] < 1e16 THEN LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)
        / (sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_8'])) / (0.5 - ABS(sqlsampler_['u_8'])) +
        sqlsampler_['b_1'])) + sqlsampler_['height_1'] + (sqlsampler_['large_1'] *
        ((sqlsampler_['j_7'] / sqlsampler_['large_1']) * LN((sqlsampler_['j_7'] /
        sqlsampler_['large_1'])) - ((sqlsampler_['j_7'] / sqlsampler_['large_1']) - 1)) -
        LN(sqlsampler_['j_7']) / 2 + 0.08333333333333333e0 / (sqlsampler_['j_7'] +
        0.03333329970397467e0 / (sqlsampler_['j_7'] + 0.25229095671491863e0 / (sqlsampler_['j_7'] +
        0.5158231027975569e0 / (sqlsampler_['j_7'] + 0.8031012602148164e0 / (sqlsampler_['j_7'] +
        0.4553842386148724e0 / sqlsampler_['j_7'])))))) END <= 0 THEN sqlsampler_['j_7'] WHEN CASE
        WHEN sqlsampler_['j_8'] >= 1 AND sqlsampler_['j_8'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_9'])) / (0.5 - ABS(sqlsampler_['u_9'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_8'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_8'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_8'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_8']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_8'] + 0.03333329970397467e0 / (sqlsampler_['j_8'] +
        0.25229095671491863e0 / (sqlsampler_['j_8'] + 0.5158231027975569e0 / (sqlsampler_['j_8'] +
        0.8031012602148164e0 / (sqlsampler_['j_8'] + 0.4553842386148724e0 / sqlsampler_['j_8']))))))
        END <= 0 THEN sqlsampler_['j_8'] WHEN CASE WHEN sqlsampler_['j_9'] >= 1 AND
        sqlsampler_['j_9'] < 1e16 THEN LN((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)
        / (sqlsampler_['a_1'] / (0.5 - ABS(sqlsampler_['u_10'])) / (0.5 - ABS(sqlsampler_['u_10']))
        + sqlsampler_['b_1'])) + sqlsampler_['height_1'] + (sqlsampler_['large_1'] *
        ((sqlsampler_['j_9'] / sqlsampler_['large_1']) * LN((sqlsampler_['j_9'] /
        sqlsampler_['large_1'])) - ((sqlsampler_['j_9'] / sqlsampler_['large_1']) - 1)) -
        LN(sqlsampler_['j_9']) / 2 + 0.08333333333333333e0 / (sqlsampler_['j_9'] +
        0.03333329970397467e0 / (sqlsampler_['j_9'] + 0.25229095671491863e0 / (sqlsampler_['j_9'] +
        0.5158231027975569e0 / (sqlsampler_['j_9'] + 0.8031012602148164e0 / (sqlsampler_['j_9'] +
        0.4553842386148724e0 / sqlsampler_['j_9'])))))) END <= 0 THEN sqlsampler_['j_9'] WHEN CASE
        WHEN sqlsampler_['j_10'] >= 1 AND sqlsampler_['j_10'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_11'])) / (0.5 - ABS(sqlsampler_['u_11'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_10'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_10'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_10'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_10']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_10'] + 0.03333329970397467e0 / (sqlsampler_['j_10']
        + 0.25229095671491863e0 / (sqlsampler_['j_10'] + 0.5158231027975569e0 / (sqlsampler_['j_10']
        + 0.8031012602148164e0 / (sqlsampler_['j_10'] + 0.4553842386148724e0 /
        sqlsampler_['j_10'])))))) END <= 0 THEN sqlsampler_['j_10'] WHEN CASE WHEN
        sqlsampler_['j_11'] >= 1 AND sqlsampler_['j_11'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_12'])) / (0.5 - ABS(sqlsampler_['u_12'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_11'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_11'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_11'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_11']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_11'] + 0.03333329970397467e0 / (sqlsampler_['j_11']
        + 0.25229095671491863e0 / (sqlsampler_['j_11'] + 0.5158231027975569e0 / (sqlsampler_['j_11']
        + 0.8031012602148164e0 / (sqlsampler_['j_11'] + 0.4553842386148724e0 /
        sqlsampler_['j_11'])))))) END <= 0 THEN sqlsampler_['j_11'] WHEN CASE WHEN
        sqlsampler_['j_12'] >= 1 AND sqlsampler_['j_12'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_13'])) / (0.5 - ABS(sqlsampler_['u_13'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_12'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_12'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_12'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_12']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_12'] + 0.03333329970397467e0 / (sqlsampler_['j_12']
        + 0.25229095671491863e0 / (sqlsampler_['j_12'] + 0.5158231027975569e0 / (sqlsampler_['j_12']
        + 0.8031012602148164e0 / (sqlsampler_['j_12'] + 0.4553842386148724e0 /
        sqlsampler_['j_12'])))))) END <= 0 THEN sqlsampler_['j_12'] WHEN CASE WHEN
        sqlsampler_['j_13'] >= 1 AND sqlsampler_['j_13'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_14'])) / (0.5 - ABS(sqlsampler_['u_14'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_13'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_13'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_13'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_13']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_13'] + 0.03333329970397467e0 / (sqlsampler_['j_13']
        + 0.25229095671491863e0 / (sqlsampler_['j_13'] + 0.5158231027975569e0 / (sqlsampler_['j_13']
        + 0.8031012602148164e0 / (sqlsampler_['j_13'] + 0.4553842386148724e0 /
        sqlsampler_['j_13'])))))) END <= 0 THEN sqlsampler_['j_13'] WHEN CASE WHEN
        sqlsampler_['j_14'] >= 1 AND sqlsampler_['j_14'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_15'])) / (0.5 - ABS(sqlsampler_['u_15'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_14'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_14'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_14'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_14']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_14'] + 0.03333329970397467e0 / (sqlsampler_['j_14']
        + 0.25229095671491863e0 / (sqlsampler_['j_14'] + 0.5158231027975569e0 / (sqlsampler_['j_14']
        + 0.8031012602148164e0 / (sqlsampler_['j_14'] + 0.4553842386148724e0 /
        sqlsampler_['j_14'])))))) END <= 0 THEN sqlsampler_['j_14'] WHEN CASE WHEN
        sqlsampler_['j_15'] >= 1 AND sqlsampler_['j_15'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_16'])) / (0.5 - ABS(sqlsampler_['u_16'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_15'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_15'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_15'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_15']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_15'] + 0.03333329970397467e0 / (sqlsampler_['j_15']
        + 0.25229095671491863e0 / (sqlsampler_['j_15'] + 0.5158231027975569e0 / (sqlsampler_['j_15']
        + 0.8031012602148164e0 / (sqlsampler_['j_15'] + 0.4553842386148724e0 /
        sqlsampler_['j_15'])))))) END <= 0 THEN sqlsampler_['j_15'] WHEN CASE WHEN
        sqlsampler_['j_16'] >= 1 AND sqlsampler_['j_16'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_17'])) / (0.5 - ABS(sqlsampler_['u_17'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_16'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_16'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_16'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_16']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_16'] + 0.03333329970397467e0 / (sqlsampler_['j_16']
        + 0.25229095671491863e0 / (sqlsampler_['j_16'] + 0.5158231027975569e0 / (sqlsampler_['j_16']
        + 0.8031012602148164e0 / (sqlsampler_['j_16'] + 0.4553842386148724e0 /
        sqlsampler_['j_16'])))))) END <= 0 THEN sqlsampler_['j_16'] WHEN CASE WHEN
        sqlsampler_['j_17'] >= 1 AND sqlsampler_['j_17'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_18'])) / (0.5 - ABS(sqlsampler_['u_18'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_17'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_17'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_17'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_17']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_17'] + 0.03333329970397467e0 / (sqlsampler_['j_17']
        + 0.25229095671491863e0 / (sqlsampler_['j_17'] + 0.5158231027975569e0 / (sqlsampler_['j_17']
        + 0.8031012602148164e0 / (sqlsampler_['j_17'] + 0.4553842386148724e0 /
        sqlsampler_['j_17'])))))) END <= 0 THEN sqlsampler_['j_17'] WHEN CASE WHEN
        sqlsampler_['j_18'] >= 1 AND sqlsampler_['j_18'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_19'])) / (0.5 - ABS(sqlsampler_['u_19'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_18'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_18'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_18'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_18']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_18'] + 0.03333329970397467e0 / (sqlsampler_['j_18']
        + 0.25229095671491863e0 / (sqlsampler_['j_18'] + 0.5158231027975569e0 / (sqlsampler_['j_18']
        + 0.8031012602148164e0 / (sqlsampler_['j_18'] + 0.4553842386148724e0 /
        sqlsampler_['j_18'])))))) END <= 0 THEN sqlsampler_['j_18'] WHEN CASE WHEN
        sqlsampler_['j_19'] >= 1 AND sqlsampler_['j_19'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_20'])) / (0.5 - ABS(sqlsampler_['u_20'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_19'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_19'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_19'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_19']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_19'] + 0.03333329970397467e0 / (sqlsampler_['j_19']
        + 0.25229095671491863e0 / (sqlsampler_['j_19'] + 0.5158231027975569e0 / (sqlsampler_['j_19']
        + 0.8031012602148164e0 / (sqlsampler_['j_19'] + 0.4553842386148724e0 /
        sqlsampler_['j_19'])))))) END <= 0 THEN sqlsampler_['j_19'] WHEN CASE WHEN
        sqlsampler_['j_20'] >= 1 AND sqlsampler_['j_20'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_21'])) / (0.5 - ABS(sqlsampler_['u_21'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_20'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_20'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_20'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_20']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_20'] + 0.03333329970397467e0 / (sqlsampler_['j_20']
        + 0.25229095671491863e0 / (sqlsampler_['j_20'] + 0.5158231027975569e0 / (sqlsampler_['j_20']
        + 0.8031012602148164e0 / (sqlsampler_['j_20'] + 0.4553842386148724e0 /
        sqlsampler_['j_20'])))))) END <= 0 THEN sqlsampler_['j_20'] WHEN CASE WHEN
        sqlsampler_['j_21'] >= 1 AND sqlsampler_['j_21'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_22'])) / (0.5 - ABS(sqlsampler_['u_22'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_21'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_21'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_21'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_21']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_21'] + 0.03333329970397467e0 / (sqlsampler_['j_21']
        + 0.25229095671491863e0 / (sqlsampler_['j_21'] + 0.5158231027975569e0 / (sqlsampler_['j_21']
        + 0.8031012602148164e0 / (sqlsampler_['j_21'] + 0.4553842386148724e0 /
        sqlsampler_['j_21'])))))) END <= 0 THEN sqlsampler_['j_21'] WHEN CASE WHEN
        sqlsampler_['j_22'] >= 1 AND sqlsampler_['j_22'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_23'])) / (0.5 - ABS(sqlsampler_['u_23'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_22'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_22'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_22'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_22']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_22'] + 0.03333329970397467e0 / (sqlsampler_['j_22']
        + 0.25229095671491863e0 / (sqlsampler_['j_22'] + 0.5158231027975569e0 / (sqlsampler_['j_22']
        + 0.8031012602148164e0 / (sqlsampler_['j_22'] + 0.4553842386148724e0 /
        sqlsampler_['j_22'])))))) END <= 0 THEN sqlsampler_['j_22'] WHEN CASE WHEN
        sqlsampler_['j_23'] >= 1 AND sqlsampler_['j_23'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_24'])) / (0.5 - ABS(sqlsampler_['u_24'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_23'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_23'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_23'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_23']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_23'] + 0.03333329970397467e0 / (sqlsampler_['j_23']
        + 0.25229095671491863e0 / (sqlsampler_['j_23'] + 0.5158231027975569e0 / (sqlsampler_['j_23']
        + 0.8031012602148164e0 / (sqlsampler_['j_23'] + 0.4553842386148724e0 /
        sqlsampler_['j_23'])))))) END <= 0 THEN sqlsampler_['j_23'] WHEN CASE WHEN
        sqlsampler_['j_24'] >= 1 AND sqlsampler_['j_24'] < 1e16 THEN LN((RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / (sqlsampler_['a_1'] / (0.5 -
        ABS(sqlsampler_['u_25'])) / (0.5 - ABS(sqlsampler_['u_25'])) + sqlsampler_['b_1'])) +
        sqlsampler_['height_1'] + (sqlsampler_['large_1'] * ((sqlsampler_['j_24'] /
        sqlsampler_['large_1']) * LN((sqlsampler_['j_24'] / sqlsampler_['large_1'])) -
        ((sqlsampler_['j_24'] / sqlsampler_['large_1']) - 1)) - LN(sqlsampler_['j_24']) / 2 +
        0.08333333333333333e0 / (sqlsampler_['j_24'] + 0.03333329970397467e0 / (sqlsampler_['j_24']
        + 0.25229095671491863e0 / (sqlsampler_['j_24'] + 0.5158231027975569e0 / (sqlsampler_['j_24']
        + 0.8031012602148164e0 / (sqlsampler_['j_24'] + 0.4553842386148724e0 /
        sqlsampler_['j_24'])))))) END <= 0 THEN sqlsampler_['j_24'] END, 'below_1':
        sqlsampler_['below_1'], 'below_2': sqlsampler_['below_2'], 'below_3':
        sqlsampler_['below_3'], 'below_4': sqlsampler_['below_4'], 'below_5':
        sqlsampler_['below_5'], 'large_1': sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'],
        'mass_2': sqlsampler_['mass_2'], 'mass_3': sqlsampler_['mass_3'], 'mass_4':
        sqlsampler_['mass_4'], 'mass_5': sqlsampler_['mass_5'], 'mass_6': sqlsampler_['mass_6'],
        'mean_1': sqlsampler_['mean_1'], 'small_1': sqlsampler_['small_1'], 'u_1':
        sqlsampler_['u_1']}),
    lambda sqlsampler_: {'accepted_3': CASE WHEN sqlsampler_['accepted_2'] IS NULL AND NOT
        sqlsampler_['a_1'] IS NULL THEN
        ERROR('sqlsampler: poisson() ran out of attempts, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['accepted_2'] AS VARCHAR), '(not a number)')) ELSE
        sqlsampler_['accepted_2'] END, 'below_1': sqlsampler_['below_1'], 'below_2':
        sqlsampler_['below_2'], 'below_3': sqlsampler_['below_3'], 'below_4':
        sqlsampler_['below_4'], 'below_5': sqlsampler_['below_5'], 'large_1':
        sqlsampler_['large_1'], 'mass_1': sqlsampler_['mass_1'], 'mass_2': sqlsampler_['mass_2'],
        'mass_3': sqlsampler_['mass_3'], 'mass_4': sqlsampler_['mass_4'], 'mass_5':
        sqlsampler_['mass_5'], 'mass_6': sqlsampler_['mass_6'], 'mean_1': sqlsampler_['mean_1'],
        'small_1': sqlsampler_['small_1'], 'u_1': sqlsampler_['u_1']}),
    lambda sqlsampler_: CASE WHEN sqlsampler_['mean_1'] IS NULL THEN NULL ELSE CAST(CASE WHEN NOT
        sqlsampler_['small_1'] IS NULL THEN CASE WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1']
        THEN 0 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1'] * ((sqlsampler_['small_1'] / 1) + 1)
        THEN 1 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1'] * (((sqlsampler_['small_1'] / 2) + 1)
        * (sqlsampler_['small_1'] / 1) + 1) THEN 2 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1'] *
        ((((sqlsampler_['small_1'] / 3) + 1) * (sqlsampler_['small_1'] / 2) + 1) *
        (sqlsampler_['small_1'] / 1) + 1) THEN 3 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1'] *
        (((((sqlsampler_['small_1'] / 4) + 1) * (sqlsampler_['small_1'] / 3) + 1) *
        (sqlsampler_['small_1'] / 2) + 1) * (sqlsampler_['small_1'] / 1) + 1) THEN 4 WHEN
        sqlsampler_['u_1'] < sqlsampler_['mass_1'] * ((((((sqlsampler_['small_1'] / 5) + 1) *
        (sqlsampler_['small_1'] / 4) + 1) * (sqlsampler_['small_1'] / 3) + 1) *
        (sqlsampler_['small_1'] / 2) + 1) * (sqlsampler_['small_1'] / 1) + 1) THEN 5 WHEN
        sqlsampler_['u_1'] < sqlsampler_['mass_1'] * (((((((sqlsampler_['small_1'] / 6) + 1) *
        (sqlsampler_['small_1'] / 5) + 1) * (sqlsampler_['small_1'] / 4) + 1) *
        (sqlsampler_['small_1'] / 3) + 1) * (sqlsampler_['small_1'] / 2) + 1) *
        (sqlsampler_['small_1'] / 1) + 1) THEN 6 WHEN sqlsampler_['u_1'] < sqlsampler_['mass_1'] *
        ((((((((sqlsampler_['small_1'] / 7) + 1) * (sqlsampler_['small_1'] / 6) + 1) *
        (sqlsampler_['small_1'] / 5) + 1) * (sqlsampler_['small_1'] / 4) + 1) *
        (sqlsampler_['small_1'] / 3) + 1) * (sqlsampler_['small_1'] / 2) + 1) *
        (sqlsampler_['small_1'] / 1) + 1) THEN 7 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] +
        sqlsampler_['mass_2'] THEN 8 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] +
        sqlsampler_['mass_2'] * ((sqlsampler_['small_1'] / 9) + 1) THEN 9 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_1'] + sqlsampler_['mass_2'] * (((sqlsampler_['small_1'] / 10) + 1) *
        (sqlsampler_['small_1'] / 9) + 1) THEN 10 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] +
        sqlsampler_['mass_2'] * ((((sqlsampler_['small_1'] / 11) + 1) * (sqlsampler_['small_1'] /
        10) + 1) * (sqlsampler_['small_1'] / 9) + 1) THEN 11 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_1'] + sqlsampler_['mass_2'] * (((((sqlsampler_['small_1'] / 12) + 1) *
        (sqlsampler_['small_1'] / 11) + 1) * (sqlsampler_['small_1'] / 10) + 1) *
        (sqlsampler_['small_1'] / 9) + 1) THEN 12 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] +
        sqlsampler_['mass_2'] * ((((((sqlsampler_['small_1'] / 13) + 1) * (sqlsampler_['small_1'] /
        12) + 1) * (sqlsampler_['small_1'] / 11) + 1) * (sqlsampler_['small_1'] / 10) + 1) *
        (sqlsampler_['small_1'] / 9) + 1) THEN 13 WHEN sqlsampler_['u_1'] < sqlsampler_['below_1'] +
        sqlsampler_['mass_2'] * (((((((sqlsampler_['small_1'] / 14) + 1) * (sqlsampler_['small_1'] /
        13) + 1) * (sqlsampler_['small_1'] / 12) + 1) * (sqlsampler_['small_1'] / 11) + 1) *
        (sqlsampler_['small_1'] / 10) + 1) * (sqlsampler_['small_1'] / 9) + 1) THEN 14 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_1'] + sqlsampler_['mass_2'] *
        ((((((((sqlsampler_['small_1'] / 15) + 1) * (sqlsampler_['small_1'] / 14) + 1) *
        (sqlsampler_['small_1'] / 13) + 1) * (sqlsampler_['small_1'] / 12) + 1) *
        (sqlsampler_['small_1'] / 11) + 1) * (sqlsampler_['small_1'] / 10) + 1) *
        (sqlsampler_['small_1'] / 9) + 1) THEN 15 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2'] +
        sqlsampler_['mass_3'] THEN 16 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2'] +
        sqlsampler_['mass_3'] * ((sqlsampler_['small_1'] / 17) + 1) THEN 17 WHEN sqlsampler_['u_1']
        < sqlsampler_['below_2'] + sqlsampler_['mass_3'] * (((sqlsampler_['small_1'] / 18) + 1) *
        (sqlsampler_['small_1'] / 17) + 1) THEN 18 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2']
        + sqlsampler_['mass_3'] * ((((sqlsampler_['small_1'] / 19) + 1) * (sqlsampler_['small_1'] /
        18) + 1) * (sqlsampler_['small_1'] / 17) + 1) THEN 19 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_2'] + sqlsampler_['mass_3'] * (((((sqlsampler_['small_1'] / 20) + 1) *
        (sqlsampler_['small_1'] / 19) + 1) * (sqlsampler_['small_1'] / 18) + 1) *
        (sqlsampler_['small_1'] / 17) + 1) THEN 20 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2']
        + sqlsampler_['mass_3'] * ((((((sqlsampler_['small_1'] / 21) + 1) * (sqlsampler_['small_1']
        / 20) + 1) * (sqlsampler_['small_1'] / 19) + 1) * (sqlsampler_['small_1'] / 18) + 1) *
        (sqlsampler_['small_1'] / 17) + 1) THEN 21 WHEN sqlsampler_['u_1'] < sqlsampler_['below_2']
        + sqlsampler_['mass_3'] * (((((((sqlsampler_['small_1'] / 22) + 1) * (sqlsampler_['small_1']
        / 21) + 1) * (sqlsampler_['small_1'] / 20) + 1) * (sqlsampler_['small_1'] / 19) + 1) *
        (sqlsampler_['small_1'] / 18) + 1) * (sqlsampler_['small_1'] / 17) + 1) THEN 22 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_2'] + sqlsampler_['mass_3'] *
        ((((((((sqlsampler_['small_1'] / 23) + 1) * (sqlsampler_['small_1'] / 22) + 1) *
        (sqlsampler_['small_1'] / 21) + 1) * (sqlsampler_['small_1'] / 20) + 1) *
        (sqlsampler_['small_1'] / 19) + 1) * (sqlsampler_['small_1'] / 18) + 1) *
        (sqlsampler_['small_1'] / 17) + 1) THEN 23 WHEN sqlsampler_['u_1'] < sqlsampler_['below_3']
        + sqlsampler_['mass_4'] THEN 24 WHEN sqlsampler_['u_1'] < sqlsampler_['below_3'] +
        sqlsampler_['mass_4'] * ((sqlsampler_['small_1'] / 25) + 1) THEN 25 WHEN sqlsampler_['u_1']
        < sqlsampler_['below_3'] + sqlsampler_['mass_4'] * (((sqlsampler_['small_1'] / 26) + 1) *
        (sqlsampler_['small_1'] / 25) + 1) THEN 26 WHEN sqlsampler_['u_1'] < sqlsampler_['below_3']
        + sqlsampler_['mass_4'] * ((((sqlsampler_['small_1'] / 27) + 1) * (sqlsampler_['small_1'] /
        26) + 1) * (sqlsampler_['small_1'] / 25) + 1) THEN 27 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_3'] + sqlsampler_['mass_4'] * (((((sqlsampler_['small_1'] / 28) + 1) *
        (sqlsampler_['small_1'] / 27) + 1) * (sqlsampler_['small_1'] / 26) + 1) *
        (sqlsampler_['small_1'] / 25) + 1) THEN 28 WHEN sqlsampler_['u_1'] < sqlsampler_['below_3']
        + sqlsampler_['mass_4'] * ((((((sqlsampler_['small_1'] / 29) + 1) * (sqlsampler_['small_1']
        / 28) + 1) * (sqlsampler_['small_1'] / 27) + 1) * (sqlsampler_['small_1'] / 26) + 1) *
        (sqlsampler_['small_1'] / 25) + 1) THEN 29 WHEN sqlsampler_['u_1'] < sqlsampler_['below_3']
        + sqlsampler_['mass_4'] * (((((((sqlsampler_['small_1'] / 30) + 1) * (sqlsampler_['small_1']
        / 29) + 1) * (sqlsampler_['small_1'] / 28) + 1) * (sqlsampler_['small_1'] / 27) + 1) *
        (sqlsampler_['small_1'] / 26) + 1) * (sqlsampler_['small_1'] / 25) + 1) THEN 30 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_3'] + sqlsampler_['mass_4'] *
        ((((((((sqlsampler_['small_1'] / 31) + 1) * (sqlsampler_['small_1'] / 30) + 1) *
        (sqlsampler_['small_1'] / 29) + 1) * (sqlsampler_['small_1'] / 28) + 1) *
        (sqlsampler_['small_1'] / 27) + 1) * (sqlsampler_['small_1'] / 26) + 1) *
        (sqlsampler_['small_1'] / 25) + 1) THEN 31 WHEN sqlsampler_['u_1'] < sqlsampler_['below_4']
        + sqlsampler_['mass_5'] THEN 32 WHEN sqlsampler_['u_1'] < sqlsampler_['below_4'] +
        sqlsampler_['mass_5'] * ((sqlsampler_['small_1'] / 33) + 1) THEN 33 WHEN sqlsampler_['u_1']
        < sqlsampler_['below_4'] + sqlsampler_['mass_5'] * (((sqlsampler_['small_1'] / 34) + 1) *
        (sqlsampler_['small_1'] / 33) + 1) THEN 34 WHEN sqlsampler_['u_1'] < sqlsampler_['below_4']
        + sqlsampler_['mass_5'] * ((((sqlsampler_['small_1'] / 35) + 1) * (sqlsampler_['small_1'] /
        34) + 1) * (sqlsampler_['small_1'] / 33) + 1) THEN 35 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_4'] + sqlsampler_['mass_5'] * (((((sqlsampler_['small_1'] / 36) + 1) *
        (sqlsampler_['small_1'] / 35) + 1) * (sqlsampler_['small_1'] / 34) + 1) *
        (sqlsampler_['small_1'] / 33) + 1) THEN 36 WHEN sqlsampler_['u_1'] < sqlsampler_['below_4']
        + sqlsampler_['mass_5'] * ((((((sqlsampler_['small_1'] / 37) + 1) * (sqlsampler_['small_1']
        / 36) + 1) * (sqlsampler_['small_1'] / 35) + 1) * (sqlsampler_['small_1'] / 34) + 1) *
        (sqlsampler_['small_1'] / 33) + 1) THEN 37 WHEN sqlsampler_['u_1'] < sqlsampler_['below_4']
        + sqlsampler_['mass_5'] * (((((((sqlsampler_['small_1'] / 38) + 1) * (sqlsampler_['small_1']
        / 37) + 1) * (sqlsampler_['small_1'] / 36) + 1) * (sqlsampler_['small_1'] / 35) + 1) *
        (sqlsampler_['small_1'] / 34) + 1) * (sqlsampler_['small_1'] / 33) + 1) THEN 38 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_4'] + sqlsampler_['mass_5'] *
        ((((((((sqlsampler_['small_1'] / 39) + 1) * (sqlsampler_['small_1'] / 38) + 1) *
        (sqlsampler_['small_1'] / 37) + 1) * (sqlsampler_['small_1'] / 36) + 1) *
        (sqlsampler_['small_1'] / 35) + 1) * (sqlsampler_['small_1'] / 34) + 1) *
        (sqlsampler_['small_1'] / 33) + 1) THEN 39 WHEN sqlsampler_['u_1'] < sqlsampler_['below_5']
        + sqlsampler_['mass_6'] THEN 40 WHEN sqlsampler_['u_1'] < sqlsampler_['below_5'] +
        sqlsampler_['mass_6'] * ((sqlsampler_['small_1'] / 41) + 1) THEN 41 WHEN sqlsampler_['u_1']
        < sqlsampler_['below_5'] + sqlsampler_['mass_6'] * (((sqlsampler_['small_1'] / 42) + 1) *
        (sqlsampler_['small_1'] / 41) + 1) THEN 42 WHEN sqlsampler_['u_1'] < sqlsampler_['below_5']
        + sqlsampler_['mass_6'] * ((((sqlsampler_['small_1'] / 43) + 1) * (sqlsampler_['small_1'] /
        42) + 1) * (sqlsampler_['small_1'] / 41) + 1) THEN 43 WHEN sqlsampler_['u_1'] <
        sqlsampler_['below_5'] + sqlsampler_['mass_6'] * (((((sqlsampler_['small_1'] / 44) + 1) *
        (sqlsampler_['small_1'] / 43) + 1) * (sqlsampler_['small_1'] / 42) + 1) *
        (sqlsampler_['small_1'] / 41) + 1) THEN 44 WHEN sqlsampler_['u_1'] < sqlsampler_['below_5']
        + sqlsampler_['mass_6'] * ((((((sqlsampler_['small_1'] / 45) + 1) * (sqlsampler_['small_1']
        / 44) + 1) * (sqlsampler_['small_1'] / 43) + 1) * (sqlsampler_['small_1'] / 42) + 1) *
        (sqlsampler_['small_1'] / 41) + 1) THEN 45 WHEN sqlsampler_['u_1'] < sqlsampler_['below_5']
        + sqlsampler_['mass_6'] * (((((((sqlsampler_['small_1'] / 46) + 1) * (sqlsampler_['small_1']
        / 45) + 1) * (sqlsampler_['small_1'] / 44) + 1) * (sqlsampler_['small_1'] / 43) + 1) *
        (sqlsampler_['small_1'] / 42) + 1) * (sqlsampler_['small_1'] / 41) + 1) THEN 46 WHEN
        sqlsampler_['u_1'] < sqlsampler_['below_5'] + sqlsampler_['mass_6'] *
        ((((((((sqlsampler_['small_1'] / 47) + 1) * (sqlsampler_['small_1'] / 46) + 1) *
        (sqlsampler_['small_1'] / 45) + 1) * (sqlsampler_['small_1'] / 44) + 1) *
        (sqlsampler_['small_1'] / 43) + 1) * (sqlsampler_['small_1'] / 42) + 1) *
        (sqlsampler_['small_1'] / 41) + 1) THEN 47 ELSE
        ERROR('sqlsampler: poisson() ran out of terms, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['u_1'] AS VARCHAR), '(not a number)')) END WHEN NOT
        sqlsampler_['large_1'] IS NULL THEN sqlsampler_['accepted_3'] - 1 END AS BIGINT) END)[1];
COMMENT ON MACRO sqlsampler_poisson IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_uniform
  (low := 0, high := 1) AS LIST_TRANSFORM([{'low': CAST(low AS DOUBLE), 'high': CAST(high AS
      DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['low'] AS DOUBLE) IS NULL OR
        CAST(sqlsampler_['high'] AS DOUBLE) IS NULL THEN NULL WHEN NOT (CAST(sqlsampler_['low'] AS
        DOUBLE) BETWEEN -1e300 AND 1e300) THEN
        ERROR('sqlsampler: in uniform(), low must be a finite number, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['low'] AS DOUBLE) AS VARCHAR), '(not a number)')) WHEN NOT
        (CAST(sqlsampler_['high'] AS DOUBLE) BETWEEN CAST(sqlsampler_['low'] AS DOUBLE) AND 1e300)
        THEN ERROR('sqlsampler: in uniform(), high must be a finite number, low or more, not ' ||
        COALESCE(CAST(CASE WHEN NOT (CAST(sqlsampler_['high'] AS DOUBLE) BETWEEN
        CAST(sqlsampler_['low'] AS DOUBLE) AND 1e300) THEN CAST(sqlsampler_['high'] AS DOUBLE) END
        AS VARCHAR), '(not a number)')) ELSE CAST(sqlsampler_['low'] AS DOUBLE) +
        (CAST(sqlsampler_['high'] AS DOUBLE) - CAST(sqlsampler_['low'] AS DOUBLE)) * (RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) END)[1];
COMMENT ON MACRO sqlsampler_uniform IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_exponential
  (scale := 1) AS LIST_TRANSFORM([{'scale': CAST(scale AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['scale'] AS DOUBLE) IS NULL THEN NULL WHEN NOT
        (CAST(sqlsampler_['scale'] AS DOUBLE) BETWEEN 0 AND 1e300) THEN
        ERROR('sqlsampler: in exponential(), scale must be a finite number, 0 or more, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['scale'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        -CAST(sqlsampler_['scale'] AS DOUBLE) * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) END)[1];
COMMENT ON MACRO sqlsampler_exponential IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_normal
  (mean := 0, sd := 1) AS LIST_TRANSFORM([{'mean': CAST(mean AS DOUBLE), 'sd': CAST(sd AS DOUBLE),
      'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['mean'] AS DOUBLE) IS NULL OR
        CAST(sqlsampler_['sd'] AS DOUBLE) IS NULL THEN NULL WHEN NOT (CAST(sqlsampler_['mean'] AS
        DOUBLE) BETWEEN -1e300 AND 1e300) THEN
        ERROR('sqlsampler: in normal(), mean must be a finite number, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['mean'] AS DOUBLE) AS VARCHAR), '(not a number)')) WHEN NOT
        (CAST(sqlsampler_['sd'] AS DOUBLE) BETWEEN 0 AND 1e300) THEN
        ERROR('sqlsampler: in normal(), sd must be a finite number, 0 or more, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['sd'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['mean'] AS DOUBLE) + CAST(sqlsampler_['sd'] AS DOUBLE) * (SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16))) END)[1];
COMMENT ON MACRO sqlsampler_normal IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_lognormal
  (mean := 0, sigma := 1) AS LIST_TRANSFORM([{'mean': CAST(mean AS DOUBLE), 'sigma': CAST(sigma AS
      DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['mean'] AS DOUBLE) IS NULL OR
        CAST(sqlsampler_['sigma'] AS DOUBLE) IS NULL THEN NULL WHEN NOT (CAST(sqlsampler_['mean'] AS
        DOUBLE) BETWEEN -1e300 AND 1e300) THEN
        ERROR('sqlsampler: in lognormal(), mean must be a finite number, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['mean'] AS DOUBLE) AS VARCHAR), '(not a number)')) WHEN NOT
        (CAST(sqlsampler_['sigma'] AS DOUBLE) BETWEEN 0 AND 1e300) THEN
        ERROR('sqlsampler: in lognormal(), sigma must be a finite number, 0 or more, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['sigma'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        EXP(GREATEST(CAST(sqlsampler_['mean'] AS DOUBLE) + CAST(sqlsampler_['sigma'] AS DOUBLE) *
        (SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16))),
        -708)) END)[1];
COMMENT ON MACRO sqlsampler_lognormal IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_gamma
  (shape, scale := 1) AS
      LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM([{'shape':
      CAST(shape AS DOUBLE), 'scale': CAST(scale AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: {'scale_1': CASE WHEN NOT (CAST(sqlsampler_['scale'] AS DOUBLE) BETWEEN 0
        AND 1e300) THEN
        ERROR('sqlsampler: in gamma(), scale must be a finite number, 0 or more, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['scale'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['scale'] AS DOUBLE) END, 'shape_1': CASE WHEN NOT
        (CAST(sqlsampler_['shape'] AS DOUBLE) > 0 AND CAST(sqlsampler_['shape'] AS DOUBLE) <= 1e300)
        THEN ERROR('sqlsampler: in gamma(), shape must be a finite number above 0, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['shape'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['shape'] AS DOUBLE) END}),
    lambda sqlsampler_: {'d_1': CASE WHEN sqlsampler_['shape_1'] < 1 THEN sqlsampler_['shape_1'] + 1
        ELSE sqlsampler_['shape_1'] END - 0.3333333333333333e0, 'scale_1': sqlsampler_['scale_1'],
        'shape_1': sqlsampler_['shape_1']}),
    lambda sqlsampler_: {'d_1': sqlsampler_['d_1'], 'scale_1': sqlsampler_['scale_1'], 'shape_1':
        sqlsampler_['shape_1'], 'w_1': CASE WHEN NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END}),
    lambda sqlsampler_: {'accepted_1': CASE WHEN NOT (NOT sqlsampler_['d_1'] IS NULL) THEN NULL WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_1']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_1']) -
        (sqlsampler_['w_1'] - 1)) + (sqlsampler_['w_1'] - 1) * (sqlsampler_['w_1'] - 1) * (2.5 -
        sqlsampler_['w_1'])) END THEN sqlsampler_['w_1'] END, 'd_1': sqlsampler_['d_1'], 'scale_1':
        sqlsampler_['scale_1'], 'shape_1': sqlsampler_['shape_1']}),
    lambda sqlsampler_: {'accepted_1': sqlsampler_['accepted_1'], 'd_1': sqlsampler_['d_1'],
        'scale_1': sqlsampler_['scale_1'], 'shape_1': sqlsampler_['shape_1'], 'w_10': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_11': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_12': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND
        NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_2': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_3': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_4': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_5': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_6': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_7': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_8': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_9': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END}),
    lambda sqlsampler_: {'accepted_2': CASE WHEN NOT (sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL) THEN sqlsampler_['accepted_1'] WHEN LN(RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_2'] > 0 THEN
        LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_2']) - (sqlsampler_['w_2'] - 1)) +
        (sqlsampler_['w_2'] - 1) * (sqlsampler_['w_2'] - 1) * (2.5 - sqlsampler_['w_2'])) END THEN
        sqlsampler_['w_2'] WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE
        WHEN sqlsampler_['w_3'] > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 *
        (LN(sqlsampler_['w_3']) - (sqlsampler_['w_3'] - 1)) + (sqlsampler_['w_3'] - 1) *
        (sqlsampler_['w_3'] - 1) * (2.5 - sqlsampler_['w_3'])) END THEN sqlsampler_['w_3'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_4']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_4']) -
        (sqlsampler_['w_4'] - 1)) + (sqlsampler_['w_4'] - 1) * (sqlsampler_['w_4'] - 1) * (2.5 -
        sqlsampler_['w_4'])) END THEN sqlsampler_['w_4'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_5'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_5']) - (sqlsampler_['w_5'] - 1)) + (sqlsampler_['w_5'] - 1)
        * (sqlsampler_['w_5'] - 1) * (2.5 - sqlsampler_['w_5'])) END THEN sqlsampler_['w_5'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_6']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_6']) -
        (sqlsampler_['w_6'] - 1)) + (sqlsampler_['w_6'] - 1) * (sqlsampler_['w_6'] - 1) * (2.5 -
        sqlsampler_['w_6'])) END THEN sqlsampler_['w_6'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_7'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_7']) - (sqlsampler_['w_7'] - 1)) + (sqlsampler_['w_7'] - 1)
        * (sqlsampler_['w_7'] - 1) * (2.5 - sqlsampler_['w_7'])) END THEN sqlsampler_['w_7'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_8']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_8']) -
        (sqlsampler_['w_8'] - 1)) + (sqlsampler_['w_8'] - 1) * (sqlsampler_['w_8'] - 1) * (2.5 -
        sqlsampler_['w_8'])) END THEN sqlsampler_['w_8'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_9'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_9']) - (sqlsampler_['w_9'] - 1)) + (sqlsampler_['w_9'] - 1)
        * (sqlsampler_['w_9'] - 1) * (2.5 - sqlsampler_['w_9'])) END THEN sqlsampler_['w_9'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_10']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_10']) -
        (sqlsampler_['w_10'] - 1)) + (sqlsampler_['w_10'] - 1) * (sqlsampler_['w_10'] - 1) * (2.5 -
        sqlsampler_['w_10'])) END THEN sqlsampler_['w_10'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_11'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_11']) - (sqlsampler_['w_11'] - 1)) + (sqlsampler_['w_11'] -
        1) * (sqlsampler_['w_11'] - 1) * (2.5 - sqlsampler_['w_11'])) END THEN sqlsampler_['w_11']
        WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN
        sqlsampler_['w_12'] > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_12'])
        - (sqlsampler_['w_12'] - 1)) + (sqlsampler_['w_12'] - 1) * (sqlsampler_['w_12'] - 1) * (2.5
        - sqlsampler_['w_12'])) END THEN sqlsampler_['w_12'] END, 'd_1': sqlsampler_['d_1'],
        'scale_1': sqlsampler_['scale_1'], 'shape_1': sqlsampler_['shape_1']}),
    lambda sqlsampler_: {'accepted_3': CASE WHEN sqlsampler_['accepted_2'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN
        ERROR('sqlsampler: gamma() ran out of attempts, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['accepted_2'] AS VARCHAR), '(not a number)')) ELSE
        sqlsampler_['accepted_2'] END, 'd_1': sqlsampler_['d_1'], 'scale_1': sqlsampler_['scale_1'],
        'shape_1': sqlsampler_['shape_1']}),
    lambda sqlsampler_: CASE WHEN sqlsampler_['shape_1'] IS NULL OR sqlsampler_['scale_1'] IS NULL
        THEN NULL ELSE CASE WHEN sqlsampler_['shape_1'] >= 1 OR sqlsampler_['scale_1'] = 0 THEN
        sqlsampler_['scale_1'] * (sqlsampler_['d_1'] * sqlsampler_['accepted_3'] *
        sqlsampler_['accepted_3'] * sqlsampler_['accepted_3']) ELSE
        EXP(GREATEST(LN(sqlsampler_['d_1'] * sqlsampler_['accepted_3'] * sqlsampler_['accepted_3'] *
        sqlsampler_['accepted_3']) + LN(sqlsampler_['scale_1']) + LN(RANDOM() * 0.9999999999999998e0
        + 1.1102230246251565e-16) / GREATEST(sqlsampler_['shape_1'], 1e-300), -708)) END END)[1];
COMMENT ON MACRO sqlsampler_gamma IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_chisquare
  (df) AS
      LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM([{'df':
      CAST(df AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: {'df_1': CASE WHEN NOT (CAST(sqlsampler_['df'] AS DOUBLE) > 0 AND
        CAST(sqlsampler_['df'] AS DOUBLE) <= 1e300) THEN
        ERROR('sqlsampler: in chisquare(), df must be a finite number above 0, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['df'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['df'] AS DOUBLE) END}),
    lambda sqlsampler_: {'df_1': sqlsampler_['df_1'], 'half_1': GREATEST(sqlsampler_['df_1'],
        1e-300) / 2}),
    lambda sqlsampler_: {'d_1': CASE WHEN sqlsampler_['half_1'] < 1 THEN sqlsampler_['half_1'] + 1
        ELSE sqlsampler_['half_1'] END - 0.3333333333333333e0, 'df_1': sqlsampler_['df_1'],
        'half_1': sqlsampler_['half_1']}),
    lambda sqlsampler_: {'d_1': sqlsampler_['d_1'], 'df_1': sqlsampler_['df_1'], 'half_1':
        sqlsampler_['half_1'], 'w_1': CASE WHEN NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END}),
    lambda sqlsampler_: {'accepted_1': CASE WHEN NOT (NOT sqlsampler_['d_1'] IS NULL) THEN NULL WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_1']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_1']) -
        (sqlsampler_['w_1'] - 1)) + (sqlsampler_['w_1'] - 1) * (sqlsampler_['w_1'] - 1) * (2.5 -
        sqlsampler_['w_1'])) END THEN sqlsampler_['w_1'] END, 'd_1': sqlsampler_['d_1'], 'df_1':
        sqlsampler_['df_1'], 'half_1': sqlsampler_['half_1']}),
    lambda sqlsampler_: {'accepted_1': sqlsampler_['accepted_1'], 'd_1': sqlsampler_['d_1'], 'df_1':
        sqlsampler_['df_1'], 'half_1': sqlsampler_['half_1'], 'w_10': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_11': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_12': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND
        NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_2': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_3': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_4': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_5': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_6': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_7': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_8': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_9': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END}),
    lambda sqlsampler_: {'accepted_2': CASE WHEN NOT (sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL) THEN sqlsampler_['accepted_1'] WHEN LN(RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_2'] > 0 THEN
        LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_2']) - (sqlsampler_['w_2'] - 1)) +
        (sqlsampler_['w_2'] - 1) * (sqlsampler_['w_2'] - 1) * (2.5 - sqlsampler_['w_2'])) END THEN
        sqlsampler_['w_2'] WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE
        WHEN sqlsampler_['w_3'] > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 *
        (LN(sqlsampler_['w_3']) - (sqlsampler_['w_3'] - 1)) + (sqlsampler_['w_3'] - 1) *
        (sqlsampler_['w_3'] - 1) * (2.5 - sqlsampler_['w_3'])) END THEN sqlsampler_['w_3'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_4']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_4']) -
        (sqlsampler_['w_4'] - 1)) + (sqlsampler_['w_4'] - 1) * (sqlsampler_['w_4'] - 1) * (2.5 -
        sqlsampler_['w_4'])) END THEN sqlsampler_['w_4'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_5'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_5']) - (sqlsampler_['w_5'] - 1)) + (sqlsampler_['w_5'] - 1)
        * (sqlsampler_['w_5'] - 1) * (2.5 - sqlsampler_['w_5'])) END THEN sqlsampler_['w_5'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_6']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_6']) -
        (sqlsampler_['w_6'] - 1)) + (sqlsampler_['w_6'] - 1) * (sqlsampler_['w_6'] - 1) * (2.5 -
        sqlsampler_['w_6'])) END THEN sqlsampler_['w_6'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_7'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_7']) - (sqlsampler_['w_7'] - 1)) + (sqlsampler_['w_7'] - 1)
        * (sqlsampler_['w_7'] - 1) * (2.5 - sqlsampler_['w_7'])) END THEN sqlsampler_['w_7'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_8']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_8']) -
        (sqlsampler_['w_8'] - 1)) + (sqlsampler_['w_8'] - 1) * (sqlsampler_['w_8'] - 1) * (2.5 -
        sqlsampler_['w_8'])) END THEN sqlsampler_['w_8'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_9'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_9']) - (sqlsampler_['w_9'] - 1)) + (sqlsampler_['w_9'] - 1)
        * (sqlsampler_['w_9'] - 1) * (2.5 - sqlsampler_['w_9'])) END THEN sqlsampler_['w_9'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_10']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_10']) -
        (sqlsampler_['w_10'] - 1)) + (sqlsampler_['w_10'] - 1) * (sqlsampler_['w_10'] - 1) * (2.5 -
        sqlsampler_['w_10'])) END THEN sqlsampler_['w_10'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_11'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_11']) - (sqlsampler_['w_11'] - 1)) + (sqlsampler_['w_11'] -
        1) * (sqlsampler_['w_11'] - 1) * (2.5 - sqlsampler_['w_11'])) END THEN sqlsampler_['w_11']
        WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN
        sqlsampler_['w_12'] > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_12'])
        - (sqlsampler_['w_12'] - 1)) + (sqlsampler_['w_12'] - 1) * (sqlsampler_['w_12'] - 1) * (2.5
        - sqlsampler_['w_12'])) END THEN sqlsampler_['w_12'] END, 'd_1': sqlsampler_['d_1'], 'df_1':
        sqlsampler_['df_1'], 'half_1': sqlsampler_['half_1']}),
    lambda sqlsampler_: {'accepted_3': CASE WHEN sqlsampler_['accepted_2'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN
        ERROR('sqlsampler: chisquare() ran out of attempts, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['accepted_2'] AS VARCHAR), '(not a number)')) ELSE
        sqlsampler_['accepted_2'] END, 'd_1': sqlsampler_['d_1'], 'df_1': sqlsampler_['df_1'],
        'half_1': sqlsampler_['half_1']}),
    lambda sqlsampler_: CASE WHEN sqlsampler_['df_1'] IS NULL THEN NULL ELSE CASE WHEN
        sqlsampler_['half_1'] >= 1 THEN 2 * (sqlsampler_['d_1'] * sqlsampler_['accepted_3'] *
        sqlsampler_['accepted_3'] * sqlsampler_['accepted_3']) ELSE
        EXP(GREATEST(LN(sqlsampler_['d_1'] * sqlsampler_['accepted_3'] * sqlsampler_['accepted_3'] *
        sqlsampler_['accepted_3']) + 0.6931471805599453e0 + LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) / GREATEST(sqlsampler_['half_1'], 1e-300), -708)) END END)[1];
COMMENT ON MACRO sqlsampler_chisquare IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_beta
  (a, b) AS
      LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM(LIST_TRANSFORM([{'a':
      CAST(a AS DOUBLE), 'b': CAST(b AS DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: {'a_1': CASE WHEN NOT (CAST(sqlsampler_['a'] AS DOUBLE) > 0 AND
        CAST(sqlsampler_['a'] AS DOUBLE) <= 1e300) THEN
        ERROR('sqlsampler: in beta(), a must be a finite number above 0, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['a'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['a'] AS DOUBLE) END, 'b_1': CASE WHEN NOT (CAST(sqlsampler_['b'] AS DOUBLE)
        > 0 AND CAST(sqlsampler_['b'] AS DOUBLE) <= 1e300) THEN
        ERROR('sqlsampler: in beta(), b must be a finite number above 0, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['b'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['b'] AS DOUBLE) END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'b_1': sqlsampler_['b_1'], 'd_1': CASE WHEN
        sqlsampler_['a_1'] < 1 THEN sqlsampler_['a_1'] + 1 ELSE sqlsampler_['a_1'] END -
        0.3333333333333333e0, 'd_2': CASE WHEN sqlsampler_['b_1'] < 1 THEN sqlsampler_['b_1'] + 1
        ELSE sqlsampler_['b_1'] END - 0.3333333333333333e0, 'lift_1': CASE WHEN sqlsampler_['a_1'] >
        1e-200 OR sqlsampler_['b_1'] > 1e-200 THEN 1 ELSE 1e100 END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'b_1': sqlsampler_['b_1'], 'd_1':
        sqlsampler_['d_1'], 'd_2': sqlsampler_['d_2'], 'lift_1': sqlsampler_['lift_1'], 'w_1': CASE
        WHEN NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_13': CASE WHEN NOT
        sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2']) END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': CASE WHEN NOT (NOT
        sqlsampler_['d_1'] IS NULL) THEN NULL WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_1'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_1']) - (sqlsampler_['w_1'] - 1)) + (sqlsampler_['w_1'] - 1)
        * (sqlsampler_['w_1'] - 1) * (2.5 - sqlsampler_['w_1'])) END THEN sqlsampler_['w_1'] END,
        'accepted_4': CASE WHEN NOT (NOT sqlsampler_['d_2'] IS NULL) THEN NULL WHEN LN(RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_13'] > 0 THEN
        LEAST(sqlsampler_['d_2'], 1e16) * (3 * (LN(sqlsampler_['w_13']) - (sqlsampler_['w_13'] - 1))
        + (sqlsampler_['w_13'] - 1) * (sqlsampler_['w_13'] - 1) * (2.5 - sqlsampler_['w_13'])) END
        THEN sqlsampler_['w_13'] END, 'b_1': sqlsampler_['b_1'], 'd_1': sqlsampler_['d_1'], 'd_2':
        sqlsampler_['d_2'], 'lift_1': sqlsampler_['lift_1']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_1': sqlsampler_['accepted_1'],
        'accepted_4': sqlsampler_['accepted_4'], 'b_1': sqlsampler_['b_1'], 'd_1':
        sqlsampler_['d_1'], 'd_2': sqlsampler_['d_2'], 'lift_1': sqlsampler_['lift_1'], 'w_10': CASE
        WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_11': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_12': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND
        NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_14': CASE WHEN
        sqlsampler_['accepted_4'] IS NULL AND NOT sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2'])
        END, 'w_15': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND NOT sqlsampler_['d_2'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_2']) END, 'w_16': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND
        NOT sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2']) END, 'w_17': CASE WHEN
        sqlsampler_['accepted_4'] IS NULL AND NOT sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2'])
        END, 'w_18': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND NOT sqlsampler_['d_2'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_2']) END, 'w_19': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND
        NOT sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2']) END, 'w_2': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_20': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND NOT sqlsampler_['d_2'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_2']) END, 'w_21': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND
        NOT sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2']) END, 'w_22': CASE WHEN
        sqlsampler_['accepted_4'] IS NULL AND NOT sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2'])
        END, 'w_23': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND NOT sqlsampler_['d_2'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_2']) END, 'w_24': CASE WHEN sqlsampler_['accepted_4'] IS NULL AND
        NOT sqlsampler_['d_2'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_2']) END, 'w_3': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_4': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_5': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_6': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END, 'w_7': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL
        THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) *
        COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) /
        SQRT(9 * sqlsampler_['d_1']) END, 'w_8': CASE WHEN sqlsampler_['accepted_1'] IS NULL AND NOT
        sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 * LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) * COS(6.283185307179586e0 * (RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1']) END, 'w_9': CASE WHEN
        sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN 1 + SQRT(-2 *
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) * COS(6.283185307179586e0 *
        (RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)) / SQRT(9 * sqlsampler_['d_1'])
        END}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_2': CASE WHEN NOT
        (sqlsampler_['accepted_1'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL) THEN
        sqlsampler_['accepted_1'] WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16)
        < CASE WHEN sqlsampler_['w_2'] > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 *
        (LN(sqlsampler_['w_2']) - (sqlsampler_['w_2'] - 1)) + (sqlsampler_['w_2'] - 1) *
        (sqlsampler_['w_2'] - 1) * (2.5 - sqlsampler_['w_2'])) END THEN sqlsampler_['w_2'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_3']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_3']) -
        (sqlsampler_['w_3'] - 1)) + (sqlsampler_['w_3'] - 1) * (sqlsampler_['w_3'] - 1) * (2.5 -
        sqlsampler_['w_3'])) END THEN sqlsampler_['w_3'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_4'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_4']) - (sqlsampler_['w_4'] - 1)) + (sqlsampler_['w_4'] - 1)
        * (sqlsampler_['w_4'] - 1) * (2.5 - sqlsampler_['w_4'])) END THEN sqlsampler_['w_4'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_5']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_5']) -
        (sqlsampler_['w_5'] - 1)) + (sqlsampler_['w_5'] - 1) * (sqlsampler_['w_5'] - 1) * (2.5 -
        sqlsampler_['w_5'])) END THEN sqlsampler_['w_5'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_6'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_6']) - (sqlsampler_['w_6'] - 1)) + (sqlsampler_['w_6'] - 1)
        * (sqlsampler_['w_6'] - 1) * (2.5 - sqlsampler_['w_6'])) END THEN sqlsampler_['w_6'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_7']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_7']) -
        (sqlsampler_['w_7'] - 1)) + (sqlsampler_['w_7'] - 1) * (sqlsampler_['w_7'] - 1) * (2.5 -
        sqlsampler_['w_7'])) END THEN sqlsampler_['w_7'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_8'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_8']) - (sqlsampler_['w_8'] - 1)) + (sqlsampler_['w_8'] - 1)
        * (sqlsampler_['w_8'] - 1) * (2.5 - sqlsampler_['w_8'])) END THEN sqlsampler_['w_8'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_9']
        > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_9']) -
        (sqlsampler_['w_9'] - 1)) + (sqlsampler_['w_9'] - 1) * (sqlsampler_['w_9'] - 1) * (2.5 -
        sqlsampler_['w_9'])) END THEN sqlsampler_['w_9'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_10'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_10']) - (sqlsampler_['w_10'] - 1)) + (sqlsampler_['w_10'] -
        1) * (sqlsampler_['w_10'] - 1) * (2.5 - sqlsampler_['w_10'])) END THEN sqlsampler_['w_10']
        WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN
        sqlsampler_['w_11'] > 0 THEN LEAST(sqlsampler_['d_1'], 1e16) * (3 * (LN(sqlsampler_['w_11'])
        - (sqlsampler_['w_11'] - 1)) + (sqlsampler_['w_11'] - 1) * (sqlsampler_['w_11'] - 1) * (2.5
        - sqlsampler_['w_11'])) END THEN sqlsampler_['w_11'] WHEN LN(RANDOM() * 0.9999999999999998e0
        + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_12'] > 0 THEN LEAST(sqlsampler_['d_1'],
        1e16) * (3 * (LN(sqlsampler_['w_12']) - (sqlsampler_['w_12'] - 1)) + (sqlsampler_['w_12'] -
        1) * (sqlsampler_['w_12'] - 1) * (2.5 - sqlsampler_['w_12'])) END THEN sqlsampler_['w_12']
        END, 'accepted_5': CASE WHEN NOT (sqlsampler_['accepted_4'] IS NULL AND NOT
        sqlsampler_['d_2'] IS NULL) THEN sqlsampler_['accepted_4'] WHEN LN(RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_14'] > 0 THEN
        LEAST(sqlsampler_['d_2'], 1e16) * (3 * (LN(sqlsampler_['w_14']) - (sqlsampler_['w_14'] - 1))
        + (sqlsampler_['w_14'] - 1) * (sqlsampler_['w_14'] - 1) * (2.5 - sqlsampler_['w_14'])) END
        THEN sqlsampler_['w_14'] WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) <
        CASE WHEN sqlsampler_['w_15'] > 0 THEN LEAST(sqlsampler_['d_2'], 1e16) * (3 *
        (LN(sqlsampler_['w_15']) - (sqlsampler_['w_15'] - 1)) + (sqlsampler_['w_15'] - 1) *
        (sqlsampler_['w_15'] - 1) * (2.5 - sqlsampler_['w_15'])) END THEN sqlsampler_['w_15'] WHEN
        LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_16']
        > 0 THEN LEAST(sqlsampler_['d_2'], 1e16) * (3 * (LN(sqlsampler_['w_16']) -
        (sqlsampler_['w_16'] - 1)) + (sqlsampler_['w_16'] - 1) * (sqlsampler_['w_16'] - 1) * (2.5 -
        sqlsampler_['w_16'])) END THEN sqlsampler_['w_16'] WHEN LN(RANDOM() * 0.9999999999999998e0 +
        1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_17'] > 0 THEN LEAST(sqlsampler_['d_2'],
        1e16) * (3 * (LN(sqlsampler_['w_17']) - (sqlsampler_['w_17'] - 1)) + (sqlsampler_['w_17'] -
        1) * (sqlsampler_['w_17'] - 1) * (2.5 - sqlsampler_['w_17'])) END THEN sqlsampler_['w_17']
        WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN
        sqlsampler_['w_18'] > 0 THEN LEAST(sqlsampler_['d_2'], 1e16) * (3 * (LN(sqlsampler_['w_18'])
        - (sqlsampler_['w_18'] - 1)) + (sqlsampler_['w_18'] - 1) * (sqlsampler_['w_18'] - 1) * (2.5
        - sqlsampler_['w_18'])) END THEN sqlsampler_['w_18'] WHEN LN(RANDOM() * 0.9999999999999998e0
        + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_19'] > 0 THEN LEAST(sqlsampler_['d_2'],
        1e16) * (3 * (LN(sqlsampler_['w_19']) - (sqlsampler_['w_19'] - 1)) + (sqlsampler_['w_19'] -
        1) * (sqlsampler_['w_19'] - 1) * (2.5 - sqlsampler_['w_19'])) END THEN sqlsampler_['w_19']
        WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN
        sqlsampler_['w_20'] > 0 THEN LEAST(sqlsampler_['d_2'], 1e16) * (3 * (LN(sqlsampler_['w_20'])
        - (sqlsampler_['w_20'] - 1)) + (sqlsampler_['w_20'] - 1) * (sqlsampler_['w_20'] - 1) * (2.5
        - sqlsampler_['w_20'])) END THEN sqlsampler_['w_20'] WHEN LN(RANDOM() * 0.9999999999999998e0
        + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_21'] > 0 THEN LEAST(sqlsampler_['d_2'],
        1e16) * (3 * (LN(sqlsampler_['w_21']) - (sqlsampler_['w_21'] - 1)) + (sqlsampler_['w_21'] -
        1) * (sqlsampler_['w_21'] - 1) * (2.5 - sqlsampler_['w_21'])) END THEN sqlsampler_['w_21']
        WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN
        sqlsampler_['w_22'] > 0 THEN LEAST(sqlsampler_['d_2'], 1e16) * (3 * (LN(sqlsampler_['w_22'])
        - (sqlsampler_['w_22'] - 1)) + (sqlsampler_['w_22'] - 1) * (sqlsampler_['w_22'] - 1) * (2.5
        - sqlsampler_['w_22'])) END THEN sqlsampler_['w_22'] WHEN LN(RANDOM() * 0.9999999999999998e0
        + 1.1102230246251565e-16) < CASE WHEN sqlsampler_['w_23'] > 0 THEN LEAST(sqlsampler_['d_2'],
        1e16) * (3 * (LN(sqlsampler_['w_23']) - (sqlsampler_['w_23'] - 1)) + (sqlsampler_['w_23'] -
        1) * (sqlsampler_['w_23'] - 1) * (2.5 - sqlsampler_['w_23'])) END THEN sqlsampler_['w_23']
        WHEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) < CASE WHEN
        sqlsampler_['w_24'] > 0 THEN LEAST(sqlsampler_['d_2'], 1e16) * (3 * (LN(sqlsampler_['w_24'])
        - (sqlsampler_['w_24'] - 1)) + (sqlsampler_['w_24'] - 1) * (sqlsampler_['w_24'] - 1) * (2.5
        - sqlsampler_['w_24'])) END THEN sqlsampler_['w_24'] END, 'b_1': sqlsampler_['b_1'], 'd_1':
        sqlsampler_['d_1'], 'd_2': sqlsampler_['d_2'], 'lift_1': sqlsampler_['lift_1']}),
    lambda sqlsampler_: {'a_1': sqlsampler_['a_1'], 'accepted_3': CASE WHEN
        sqlsampler_['accepted_2'] IS NULL AND NOT sqlsampler_['d_1'] IS NULL THEN
        ERROR('sqlsampler: beta() ran out of attempts, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['accepted_2'] AS VARCHAR), '(not a number)')) ELSE
        sqlsampler_['accepted_2'] END, 'accepted_6': CASE WHEN sqlsampler_['accepted_5'] IS NULL AND
        NOT sqlsampler_['d_2'] IS NULL THEN
        ERROR('sqlsampler: beta() ran out of attempts, which should never happen: ' ||
        COALESCE(CAST(sqlsampler_['accepted_5'] AS VARCHAR), '(not a number)')) ELSE
        sqlsampler_['accepted_5'] END, 'b_1': sqlsampler_['b_1'], 'd_1': sqlsampler_['d_1'], 'd_2':
        sqlsampler_['d_2'], 'lift_1': sqlsampler_['lift_1']}),
    lambda sqlsampler_: CASE WHEN sqlsampler_['a_1'] IS NULL OR sqlsampler_['b_1'] IS NULL THEN NULL
        ELSE 1 / (1 + EXP(GREATEST(LEAST(LN(sqlsampler_['d_2'] * sqlsampler_['accepted_6'] *
        sqlsampler_['accepted_6'] * sqlsampler_['accepted_6']) + CASE WHEN sqlsampler_['b_1'] < 1
        THEN LN(RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) /
        GREATEST(sqlsampler_['b_1'] * sqlsampler_['lift_1'], 1e-300) ELSE 0 END -
        (LN(sqlsampler_['d_1'] * sqlsampler_['accepted_3'] * sqlsampler_['accepted_3'] *
        sqlsampler_['accepted_3']) + CASE WHEN sqlsampler_['a_1'] < 1 THEN LN(RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16) / GREATEST(sqlsampler_['a_1'] *
        sqlsampler_['lift_1'], 1e-300) ELSE 0 END), 708), -708))) END)[1];
COMMENT ON MACRO sqlsampler_beta IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_cauchy
  (loc := 0, scale := 1) AS LIST_TRANSFORM([{'loc': CAST(loc AS DOUBLE), 'scale': CAST(scale AS
      DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['loc'] AS DOUBLE) IS NULL OR
        CAST(sqlsampler_['scale'] AS DOUBLE) IS NULL THEN NULL WHEN NOT (CAST(sqlsampler_['loc'] AS
        DOUBLE) BETWEEN -1e300 AND 1e300) THEN
        ERROR('sqlsampler: in cauchy(), loc must be a finite number, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['loc'] AS DOUBLE) AS VARCHAR), '(not a number)')) WHEN NOT
        (CAST(sqlsampler_['scale'] AS DOUBLE) BETWEEN 0 AND 1e300) THEN
        ERROR('sqlsampler: in cauchy(), scale must be a finite number, 0 or more, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['scale'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['loc'] AS DOUBLE) + CAST(sqlsampler_['scale'] AS DOUBLE) *
        TAN(3.141592653589793e0 * ((RANDOM() * 0.9999999999999998e0 + 1.1102230246251565e-16) -
        0.5)) END)[1];
COMMENT ON MACRO sqlsampler_cauchy IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_gumbel
  (loc := 0, scale := 1) AS LIST_TRANSFORM([{'loc': CAST(loc AS DOUBLE), 'scale': CAST(scale AS
      DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['loc'] AS DOUBLE) IS NULL OR
        CAST(sqlsampler_['scale'] AS DOUBLE) IS NULL THEN NULL WHEN NOT (CAST(sqlsampler_['loc'] AS
        DOUBLE) BETWEEN -1e300 AND 1e300) THEN
        ERROR('sqlsampler: in gumbel(), loc must be a finite number, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['loc'] AS DOUBLE) AS VARCHAR), '(not a number)')) WHEN NOT
        (CAST(sqlsampler_['scale'] AS DOUBLE) BETWEEN 0 AND 1e300) THEN
        ERROR('sqlsampler: in gumbel(), scale must be a finite number, 0 or more, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['scale'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        CAST(sqlsampler_['loc'] AS DOUBLE) - CAST(sqlsampler_['scale'] AS DOUBLE) * LN(-LN(RANDOM()
        * 0.9999999999999998e0 + 1.1102230246251565e-16)) END)[1];
COMMENT ON MACRO sqlsampler_gumbel IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_frechet
  (shape, scale := 1) AS LIST_TRANSFORM([{'shape': CAST(shape AS DOUBLE), 'scale': CAST(scale AS
      DOUBLE), 'unused': RANDOM()}],
    lambda sqlsampler_: CASE WHEN CAST(sqlsampler_['shape'] AS DOUBLE) IS NULL OR
        CAST(sqlsampler_['scale'] AS DOUBLE) IS NULL THEN NULL WHEN NOT (CAST(sqlsampler_['shape']
        AS DOUBLE) > 0 AND CAST(sqlsampler_['shape'] AS DOUBLE) <= 1e300) THEN
        ERROR('sqlsampler: in frechet(), shape must be a finite number above 0, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['shape'] AS DOUBLE) AS VARCHAR), '(not a number)')) WHEN NOT
        (CAST(sqlsampler_['scale'] AS DOUBLE) > 0 AND CAST(sqlsampler_['scale'] AS DOUBLE) <= 1e300)
        THEN ERROR('sqlsampler: in frechet(), scale must be a finite number above 0, not ' ||
        COALESCE(CAST(CAST(sqlsampler_['scale'] AS DOUBLE) AS VARCHAR), '(not a number)')) ELSE
        EXP(GREATEST(LN(CAST(sqlsampler_['scale'] AS DOUBLE)) - LN(-LN(RANDOM() *
        0.9999999999999998e0 + 1.1102230246251565e-16)) / CAST(sqlsampler_['shape'] AS DOUBLE),
        -708)) END)[1];
COMMENT ON MACRO sqlsampler_frechet IS 'sqlsampler 0.3.0';

CREATE OR REPLACE MACRO sqlsampler_version
  () AS '0.3.0';
COMMENT ON MACRO sqlsampler_version IS 'sqlsampler 0.3.0';
