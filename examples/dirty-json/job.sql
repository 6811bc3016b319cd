CREATE TABLE orders (
  id BIGINT,
  customer STRING,
  total DECIMAL(10, 2),
  placed TIMESTAMP(3)
) WITH (
  'connector' = 'filesystem',
  'path' = 'orders.jsonl',
  'format.type' = 'json' -- 'custom-lenient-json' goes on past dirty records
);

SELECT * FROM orders;
