-- sqlsampler: 200 of the rows of schools without replacement, each included nearly in proportion
-- to alpha = tested.
-- Pareto sampling: the certain items, then the greatest odds of pi times odds of U.
-- U is a hash (md5) of the seed and the keys: the same rows on every engine.
-- Assumes that (school) is unique: duplicates would share one U.
-- Assumes that no collation holds unlike keys equal, such as 'a', 'A' and 'a '.
-- A NULL or zero weight is never chosen. An invalid one fails the query.
WITH weighted AS (
  SELECT
    school,
    STRUCT_PACK(*COLUMNS(source.*)) AS source_row,
    -- What is not a number becomes NaN, which is refused.
    COALESCE(TRY_CAST(tested AS DOUBLE), CASE WHEN tested IS NOT NULL THEN 'NaN'::DOUBLE END) AS weight
  FROM schools AS source
), eligible AS (
  SELECT
    school, source_row,
    CASE
      WHEN weight BETWEEN 0 AND 1.7976931348623157e308
      THEN weight
      ELSE ERROR(
        'sqlsampler: invalid weight ' || COALESCE(CAST(weight AS VARCHAR), '(not a number)')
          || ': it must be a finite number, 0 or more. Mend it, or set on_invalid to skip'
      )
    END AS weight
  FROM weighted
  WHERE
    weight <> 0
), candidates AS MATERIALIZED (
  SELECT
    school, source_row, weight
  FROM eligible
), podiums AS (
  SELECT
    ARG_MAX(weight, weight, 200) AS podium,
    SUM(weight) AS total
  FROM candidates
), heaviest AS (
  SELECT
    total,
    UNNEST(podium) AS weight,
    GENERATE_SUBSCRIPTS(podium, 1) AS k
  FROM podiums
), barred AS (
  SELECT
    total, weight, k,
    MIN(CASE WHEN k <= 200 THEN weight END) OVER () AS bar
  FROM heaviest
), massed AS (
  SELECT
    total, weight, k, bar,
    CASE
      WHEN bar BETWEEN 1e-50 AND 1e50
      THEN CASE WHEN weight > 1e100 THEN 1e100 WHEN weight < 1e-200 THEN 0 ELSE weight END
      WHEN LN(weight) - LN(bar) < -600
      THEN 0
      WHEN LN(weight) - LN(bar) > 100
      THEN EXP(1e2)
      ELSE EXP(LN(weight) - LN(bar))
    END AS mass
  FROM barred
), bars AS (
  SELECT
    MIN(bar) AS bar,
    SUM(CASE WHEN weight = bar THEN 1 ELSE 0 END) AS ties,
    MIN(mass) AS bar_mass,
    CASE WHEN MIN(bar) >= 1e-50 AND MIN(total) <= 1e50 AND SUM(mass) < 0.99 * MIN(total) THEN MIN(total) - SUM(mass)
    END AS difference
  FROM massed
), rests AS (
  SELECT
    SUM(
      CASE
        WHEN weight < bar
        THEN CASE
          WHEN bar BETWEEN 1e-50 AND 1e50
          THEN CASE WHEN weight > 1e100 THEN 1e100 WHEN weight < 1e-200 THEN 0 ELSE weight END
          WHEN LN(weight) - LN(bar) < -600
          THEN 0
          WHEN LN(weight) - LN(bar) > 100
          THEN EXP(1e2)
          ELSE EXP(LN(weight) - LN(bar))
        END
        ELSE 0
      END
    ) + MIN(bar_mass) * (SUM(CASE WHEN weight = bar THEN 1 ELSE 0 END) - MIN(ties)) AS rest
  FROM candidates AS a
  JOIN bars AS g
    ON 1 = 1
  WHERE
    difference IS NULL
  HAVING
    COUNT(*) > 0
  UNION ALL
  SELECT
    difference
  FROM bars
  WHERE
    difference IS NOT NULL
), lumped AS (
  SELECT
    a.*, rest
  FROM massed AS a
  JOIN rests AS g
    ON 1 = 1
), tails AS (
  SELECT
    massed.*,
    rest + SUM(mass) OVER (ORDER BY k DESC ROWS BETWEEN UNBOUNDED PRECEDING AND CURRENT ROW) AS tail
  FROM lumped AS massed
), paced AS (
  SELECT
    total, weight, bar, k, mass,
    MIN(CASE WHEN k <= 200 THEN tail / (200 - k + 1) END) OVER () AS pace
  FROM tails
), paces AS (
  SELECT
    bar, pace
  FROM paced
  WHERE
    k = 1
), paced_2 AS (
  SELECT
    a.*,
    CASE
      WHEN bar BETWEEN 1e-50 AND 1e50
      THEN CASE WHEN weight > 1e100 THEN 1e100 WHEN weight < 1e-200 THEN 0 ELSE weight END
      WHEN LN(weight) - LN(bar) < -600
      THEN 0
      WHEN LN(weight) - LN(bar) > 100
      THEN EXP(1e2)
      ELSE EXP(LN(weight) - LN(bar))
    END AS mass,
    pace
  FROM candidates AS a
  LEFT JOIN paces AS g
    ON 1 = 1
), inclusions AS (
  SELECT
    school, source_row, weight,
    CASE WHEN mass >= 0.999999999999e0 * pace THEN 1e0 ELSE COALESCE(mass / pace, 0e0) END AS inclusion,
    CASE WHEN mass >= 0.999999999999e0 * pace THEN 1e0 ELSE pace / NULLIF(mass, 0) END AS sampling_weight
  FROM paced_2
), uniforms AS (
  SELECT
    school, source_row, inclusion, sampling_weight, weight,
    (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(
      CHR(31), '1', 'r', COALESCE(CAST(school AS VARCHAR), CHR(30))
    )), 13) AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 AS u
  FROM inclusions
), winners AS (
  SELECT
    school, source_row, inclusion, sampling_weight, weight,
    CASE WHEN inclusion = 1 THEN 1e60 ELSE inclusion / (1 - inclusion) END * (u / (1 - u)) AS odds
  FROM uniforms
  ORDER BY
    odds DESC
  LIMIT 200
), sampled AS (
  SELECT
    school, source_row, sampling_weight,
    ROW_NUMBER() OVER (ORDER BY odds DESC) AS draw
  FROM winners
)
SELECT
  source_row.*,
  chosen.sampling_weight
FROM sampled AS chosen
