-- sqlsampler: 1 of the eligible rows (rounded up) of order_id from orders with replacement, 2000
-- times over, all rows equally likely.
-- Inversion: a draw takes the item whose stretch of (0, 1) holds its U.
-- U is a hash (md5) of the seed and the keys: the same rows on every engine.
-- Assumes that (order_id) is unique: duplicates would share one U.
-- Assumes that no collation holds unlike keys equal, such as 'a', 'A' and 'a '.
WITH sized AS (
  SELECT
    order_id, amount,
    CAST(CEIL(CAST(COUNT(*) OVER () AS DOUBLE) * 1 / 1) AS BIGINT) AS size
  FROM orders
), ordered AS MATERIALIZED (
  SELECT
    order_id, amount, size,
    ROW_NUMBER() OVER (ORDER BY CAST('0x' || LEFT(MD5(CONCAT_WS(
      CHR(31), '42', 'o', COALESCE(CAST(order_id AS VARCHAR), CHR(30))
    )), 13) AS BIGINT), order_id) AS slot,
    COUNT(*) OVER () AS cells
  FROM sized
), groups AS (
  SELECT
    size, cells
  FROM ordered
  WHERE
    slot = 1
), allowed AS (
  SELECT
    *
  FROM groups
  WHERE
    CASE
      WHEN CAST(size AS DOUBLE) * 2000 > 1000000000
      THEN ERROR('sqlsampler: one group asks for ' || COALESCE(
        CAST(CAST(size AS DOUBLE) * 2000 AS VARCHAR), '(not a number)'
      ) || ' draws, which is over the limit of 1,000,000,000')
      ELSE 1
    END = 1
), replicated AS (
  SELECT
    size, cells, replicate
  FROM allowed
  CROSS JOIN GENERATE_SERIES(1, 2000) AS counter(replicate)
), wanted AS (
  SELECT
    *
  FROM replicated
  WHERE
    size > 0
), draws AS (
  SELECT
    size, cells, replicate,
    UNNEST(GENERATE_SERIES(1, size)) AS draw
  FROM wanted
), points AS (
  SELECT
    size, cells, replicate, draw,
    (CAST(CAST('0x' || LEFT(MD5(CONCAT_WS(
      CHR(31), '42', 'd', 'order_id', COALESCE(CAST(replicate AS VARCHAR), CHR(30)),
      COALESCE(CAST(draw AS VARCHAR), CHR(30))
    )), 13) AS BIGINT) AS DOUBLE) + 0.5) / 4503599627370496 AS u
  FROM draws
), located AS (
  SELECT
    size, cells, replicate, draw,
    CAST(
      FLOOR(u * cells) + CASE WHEN u < FLOOR(u * cells) / cells THEN 0 WHEN u < (FLOOR(u * cells) + 1) / cells THEN 1
        ELSE 2 END AS BIGINT
    ) AS slot
  FROM points
)
SELECT
  i.order_id, i.amount, d.replicate, d.draw
FROM located AS d
JOIN ordered AS i
  ON i.slot = d.slot
