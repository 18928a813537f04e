-- The drop folder, Digikoppeling and the webhooks take their leases from `jobs`. What was under way
-- becomes a job that nobody holds.

ALTER TABLE uploads RENAME COLUMN knocks TO lock_requests;

-- The work in a drop folder is found again from the folder itself, and from `drop_files`.
DROP TABLE drop_folders;

INSERT INTO jobs (kind, subject, due_at, failures)
SELECT 'webhook:' || endpoint, id, due_at, attempts FROM webhook_messages ORDER BY number;

DROP INDEX webhook_messages_by_turn;
ALTER TABLE webhook_messages DROP COLUMN holder;
ALTER TABLE webhook_messages DROP COLUMN attempts;
ALTER TABLE webhook_messages DROP COLUMN due_at;
CREATE UNIQUE INDEX webhook_messages_by_id ON webhook_messages (id);
CREATE INDEX webhook_messages_by_endpoint ON webhook_messages (endpoint, happened_at);

-- A transfer that is still `verifying` was cut off by a crash that `tries` has yet to count.
INSERT INTO jobs (kind, subject, due_at, crashes)
SELECT CASE WHEN status = 'receiving' THEN 'digikoppeling-put' ELSE 'digikoppeling-' || direction END,
       id,
       CASE WHEN direction = 'pull' THEN COALESCE(due_at, 0) ELSE 0 END,
       CASE WHEN status = 'verifying' THEN 1 ELSE 0 END +
-- for: postgres
       COALESCE(CAST(CAST(tries AS JSON) ->> 'crashes' AS BIGINT), 0)
-- for: sqlite
       COALESCE(json_extract(tries, '$.crashes'), 0)
-- for: both
FROM digikoppeling_transfers WHERE status IN ('queued', 'fetching', 'verifying', 'receiving') ORDER BY number;

ALTER TABLE digikoppeling_transfers DROP COLUMN holder;
-- `failure` in Dutch. Null if it was recorded in English only.
ALTER TABLE digikoppeling_transfers ADD COLUMN failure_nl TEXT;
