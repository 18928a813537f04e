-- Moves the work on deliveries into `jobs`, and adds what a delivery now records besides.

-- The Dutch wording of `failure`.
ALTER TABLE deliveries ADD COLUMN failure_nl TEXT;
-- 1 if staff delivered it on the sender's behalf.
ALTER TABLE deliveries ADD COLUMN by_staff BIGINT NOT NULL DEFAULT 0;
-- JSON: the other names under which the same bytes came.
ALTER TABLE deliveries ADD COLUMN other_names TEXT;
-- 'sealed' from the moment that its package may reach the e-Depot, and 'in-doubt' while the inbox
-- shows no trace of that package.
ALTER TABLE deliveries ADD COLUMN handover TEXT;
-- 1 if it was released anew while in doubt, so that the e-Depot may have the earlier package.
ALTER TABLE deliveries ADD COLUMN lost_package BIGINT NOT NULL DEFAULT 0;

-- 1 if the sealed package was staged in format 1, which left less evidence of handing it over.
ALTER TABLE releases ADD COLUMN is_format_1 BIGINT NOT NULL DEFAULT 0;
-- 1 if the release was blocked after it had been asked for.
ALTER TABLE releases ADD COLUMN was_blocked BIGINT NOT NULL DEFAULT 0;

-- That lesser evidence will not do for a package whose last try at publishing is known to have failed.
UPDATE releases SET is_format_1 = 1 WHERE sealed IS NOT NULL
    AND delivery NOT IN (SELECT number FROM deliveries WHERE failure LIKE 'The package could not be put in the inbox%');
UPDATE releases SET was_blocked = 1
WHERE delivery IN (SELECT number FROM deliveries WHERE status = 'accepted' AND failure IS NOT NULL AND retry_at IS NULL);
UPDATE deliveries SET handover = (
    SELECT CASE WHEN in_doubt = 1 THEN 'in-doubt' ELSE 'sealed' END FROM releases WHERE delivery = deliveries.number)
WHERE status = 'accepted' AND number IN (SELECT delivery FROM releases WHERE sealed IS NOT NULL);

-- Format 1 kept no files in the register, nor the parent of a top folder. These jobs read them from
-- what is stored. They come first in each lane, so an archive's next verdict waits for them.
INSERT INTO jobs (kind, subject, lane, due_at)
SELECT 'complete-register', id, 'verdicts ' || archive_id, 0 FROM deliveries
WHERE status IN ('accepted', 'released') AND summary LIKE '%"standard":"mdto-1.0"%' ORDER BY checked_at, number;

INSERT INTO jobs (kind, subject, due_at)
SELECT 'receive', id, 0 FROM deliveries WHERE status = 'receiving' OR (status = 'interrupted' AND holder IS NOT NULL);

INSERT INTO jobs (kind, subject, lane, due_at, failures, crashes)
SELECT 'check', id, 'verdicts ' || archive_id, CASE WHEN status = 'checking' THEN stored_at ELSE retry_at END, failures, attempts
FROM deliveries WHERE status IN ('checking', 'failed') ORDER BY stored_at, number;

INSERT INTO jobs (kind, subject, lane, due_at)
SELECT 'release', id, 'releases ' || archive_id, CASE WHEN failure IS NULL THEN release_requested_at ELSE retry_at END
FROM deliveries WHERE status = 'accepted' AND number IN (SELECT delivery FROM releases) ORDER BY release_requested_at;

INSERT INTO jobs (kind, subject, due_at) SELECT 'purge', id, 0 FROM deliveries WHERE number IN (SELECT delivery FROM purges);

DROP TABLE purges;
DROP INDEX deliveries_held;
ALTER TABLE deliveries DROP COLUMN holder;
ALTER TABLE deliveries DROP COLUMN attempts;
ALTER TABLE deliveries DROP COLUMN failures;
ALTER TABLE deliveries DROP COLUMN fixity_holder;
ALTER TABLE releases DROP COLUMN holder;
ALTER TABLE releases DROP COLUMN in_doubt;
CREATE INDEX deliveries_to_verify ON deliveries (fixity_requested_at) WHERE fixity_requested_at IS NOT NULL;
