-- A change feed holds many rows in one message. This job reads it three ways:
--   rowcast run examples/change-feed/job.sql

-- The table names no columns: they come from the JSON Schema.
CREATE TABLE feed WITH (
  'connector' = 'filesystem',
  'path' = 'feed.jsonl',
  'format.type' = 'json',
  'format.json-schema' = '{
    "type": "object",
    "properties": {
      "__db": { "type": "string" },
      "data": {
        "type": "array",
        "items": { "type": "object", "properties": { "x": { "type": "string" }, "y": { "type": "string" } } }
      }
    }
  }'
);

-- 1. The whole array.
SELECT __db, data FROM feed;

-- 2. Fields of chosen elements. Indexes start at 1, and one past the end gives NULL.
SELECT __db, data[1].x AS first_x, data[2].y AS second_y FROM feed;

-- 3. A row for each element, by UNNEST ...
SELECT __db, x, y FROM feed CROSS JOIN UNNEST(data) AS u (x, y);

-- ... or by a table function, for when the elements need code of your own.
CREATE FUNCTION changes AS './changes.mjs';
SELECT __db, x, y FROM feed, LATERAL TABLE(changes(data)) AS u (x, y);
