-- One register for all levels, with a row per object in place of a row per identifier.

-- Raised by every transaction that takes the archive's lock.
ALTER TABLE archives ADD COLUMN version BIGINT NOT NULL DEFAULT 0;

-- What entered objects: an accepted or released delivery, or an import of holdings. Where several
-- describe one object, the first by (stage, in_e_depot_at, number) is in force.
CREATE TABLE origins (
    number {serial},
    archive BIGINT NOT NULL REFERENCES archives (number),
    -- 0: the e-Depot has it. 1: the initial export, awaiting release. 2: another that awaits release.
    stage BIGINT NOT NULL,
    -- 0 until the e-Depot has it.
    in_e_depot_at BIGINT NOT NULL DEFAULT 0,
    -- 1 if it describes the archive itself.
    has_archive BIGINT NOT NULL DEFAULT 0,

    delivery BIGINT UNIQUE REFERENCES deliveries (number),
    -- 1 if it makes the archive its sender's, unless staff registered senders.
    makes_owner BIGINT NOT NULL DEFAULT 0,
    -- JSON: the identifiers of what its top folder is part of. Null until that is read for a delivery of format 1.
    part_of TEXT,

    imported_by TEXT,
    added BIGINT,
    undone_at BIGINT
);
CREATE INDEX origins_by_archive ON origins (archive, stage, number);

-- entry is the object's number in its delivery, or any number in an import. The next two tables have
-- no foreign keys: checking them would double the time of a large insert.
CREATE TABLE objects (
    origin BIGINT NOT NULL,
    entry BIGINT NOT NULL,
    level TEXT NOT NULL,
    title TEXT,
    -- The first identifier of what it is part of.
    parent TEXT,
    parent_source TEXT,
    -- JSON, for an archive or series: what a later description is compared with.
    particulars TEXT,
    PRIMARY KEY (origin, entry)
){clustered};

CREATE TABLE identifiers (
    archive BIGINT NOT NULL,
    identifier {key} NOT NULL,
    -- Empty if there is none, as in ToPX.
    source {key} NOT NULL,
    -- 0 for a delivery's dossier or record, so that the database refuses a second. For anything else,
    -- origin * 2^32 + entry.
    claim BIGINT NOT NULL,
    -- 0: an archive or series. 1: a dossier or record. 2: a file directly under an archive or series.
    -- 3: another MDTO file, which has no row in objects.
    class BIGINT NOT NULL,
    origin BIGINT NOT NULL,
    entry BIGINT NOT NULL,
    PRIMARY KEY (archive, identifier, source, claim)
){clustered};
CREATE INDEX identifiers_of_groupings ON identifiers (origin, entry) WHERE class = 0;
CREATE INDEX groupings_of_all_archives ON identifiers (identifier, source) WHERE class = 0;

-- Who changed an archive's holdings, and why.
CREATE TABLE archive_events (
    number {serial},
    archive BIGINT NOT NULL REFERENCES archives (number),
    happened_at BIGINT NOT NULL,
    actor TEXT NOT NULL,
    action TEXT NOT NULL,
    details TEXT NOT NULL
);
CREATE INDEX archive_events_by_archive ON archive_events (archive, number);

-- Format 1 did not record which import entered a row, so an archive's imports become one.
INSERT INTO origins (archive, stage, in_e_depot_at, has_archive, part_of, imported_by, added)
SELECT archive, 0, MIN(imported_at), 1, '[]',
       (SELECT actor FROM imports earliest WHERE earliest.archive = imports.archive ORDER BY number LIMIT 1), SUM(added)
FROM imports GROUP BY archive ORDER BY archive;

INSERT INTO archive_events (archive, happened_at, actor, action, details)
SELECT i.archive, i.imported_at, i.actor, 'imported', '{"importId":' || o.number || ',"added":' || i.added || '}'
FROM imports i JOIN origins o ON o.archive = i.archive ORDER BY i.number;

-- A delivery that was merely accepted into an archive with holdings no longer makes that its sender's.
INSERT INTO origins (archive, stage, in_e_depot_at, has_archive, delivery, makes_owner, part_of)
SELECT a.number,
       CASE WHEN d.status = 'released' THEN 0 WHEN d.kind = 'initial' THEN 1 ELSE 2 END,
       COALESCE(d.released_at, 0),
       CASE WHEN EXISTS (SELECT 1 FROM groupings WHERE delivery = d.number AND level = 'archive') THEN 1 ELSE 0 END,
       d.number,
       CASE WHEN d.status = 'released'
              OR NOT EXISTS (SELECT 1 FROM imports WHERE archive = a.number AND imported_at <= d.checked_at)
            THEN 1 ELSE 0 END,
       CASE WHEN d.summary NOT LIKE '%"standard":"mdto-1.0"%'
              OR EXISTS (SELECT 1 FROM groupings WHERE delivery = d.number AND level = 'archive' AND entry = 0)
            THEN '[]' END
FROM deliveries d JOIN archives a ON a.id = d.archive_id
WHERE d.status IN ('accepted', 'released') ORDER BY d.checked_at, d.number;

-- Format 1 took the export that corrects a withdrawn initial export for a supplement.
UPDATE origins SET stage = 1 WHERE number IN (
    SELECT MIN(o.number) FROM origins o JOIN deliveries d ON d.number = o.delivery
    WHERE o.has_archive = 1
      AND NOT EXISTS (SELECT 1 FROM origins other WHERE other.archive = o.archive AND other.stage < 2)
      AND d.checked_at >= (SELECT MAX(withdrawn_at) FROM deliveries WHERE archive_id = d.archive_id AND kind = 'initial')
    GROUP BY o.archive);

CREATE TABLE moving (
    archive BIGINT, identifier {key}, source {key}, class BIGINT, origin BIGINT, entry BIGINT, is_holding BIGINT,
    level TEXT, title TEXT, parent TEXT, parent_source TEXT, particulars TEXT
);

-- Holdings get the numbers of their archive and series first, and from 2^31 on those of the rest.
INSERT INTO moving
SELECT r.archive, r.identifier, r.source, 1, o.number, 2147483648 + ROW_NUMBER() OVER (PARTITION BY r.archive), 1,
       r.level, r.title, r.parent, NULL, NULL
FROM register r JOIN origins o ON o.archive = r.archive AND o.delivery IS NULL WHERE r.delivery IS NULL;

INSERT INTO moving
SELECT g.archive, g.identifier, g.source, 0, o.number, ROW_NUMBER() OVER (PARTITION BY g.archive ORDER BY g.number), 1,
       g.level, g.title, g.parent, NULL, NULL
FROM groupings g JOIN origins o ON o.archive = g.archive AND o.delivery IS NULL WHERE g.delivery IS NULL;

INSERT INTO moving
SELECT r.archive, r.identifier, r.source, 1, o.number, r.entry, 0, r.level, r.title, r.parent, NULL, NULL
FROM register r JOIN origins o ON o.delivery = r.delivery;

-- for: postgres
INSERT INTO moving
SELECT g.archive, g.identifier, g.source, 0, o.number, g.entry, 0, g.level, g.title, g.parent,
       CAST(g.particulars AS JSONB) #>> '{parents,0,source}', CAST(CAST(g.particulars AS JSONB) - 'parents' AS TEXT)
FROM groupings g JOIN origins o ON o.delivery = g.delivery;

UPDATE moving SET parent_source = NULL WHERE octet_length(parent_source) > 1024;

CREATE TRIGGER archive_events_append_only BEFORE UPDATE OR DELETE OR TRUNCATE ON archive_events
    FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- for: sqlite
INSERT INTO moving
SELECT g.archive, g.identifier, g.source, 0, o.number, g.entry, 0, g.level, g.title, g.parent,
       json_extract(g.particulars, '$.parents[0].source'), json_remove(g.particulars, '$.parents')
FROM groupings g JOIN origins o ON o.delivery = g.delivery;

UPDATE moving SET parent_source = NULL WHERE octet_length(parent_source) > 1024;

CREATE TRIGGER archive_events_never_updated BEFORE UPDATE ON archive_events
    BEGIN SELECT RAISE(ABORT, 'events are append-only'); END;
CREATE TRIGGER archive_events_never_deleted BEFORE DELETE ON archive_events
    BEGIN SELECT RAISE(ABORT, 'events are append-only'); END;

-- for: both
DROP TABLE register;
DROP TABLE groupings;
DROP TABLE imports;

-- Format 1 cut a very long identifier of a holding otherwise than that of a delivery, so the two never
-- matched. Now both keep the first 512 bytes, and end in the digest of the whole.
CREATE TABLE lengths (n INTEGER);
INSERT INTO lengths WITH RECURSIVE up (n) AS (SELECT 128 UNION ALL SELECT n + 1 FROM up WHERE n < 512) SELECT n FROM up;
UPDATE moving SET identifier = substr(identifier, 1, (SELECT MAX(n) FROM lengths WHERE octet_length(substr(identifier, 1, n)) <= 512))
    || '…' || substr(identifier, length(identifier) - 63)
WHERE is_holding = 1 AND octet_length(identifier) > 960 AND substr(identifier, 1, length(identifier) - 64) LIKE '%…sha256:';
UPDATE moving SET source = substr(source, 1, (SELECT MAX(n) FROM lengths WHERE octet_length(substr(source, 1, n)) <= 512))
    || '…' || substr(source, length(source) - 63)
WHERE is_holding = 1 AND octet_length(source) > 960 AND substr(source, 1, length(source) - 64) LIKE '%…sha256:';
UPDATE moving SET parent = substr(parent, 1, (SELECT MAX(n) FROM lengths WHERE octet_length(substr(parent, 1, n)) <= 512))
    || '…' || substr(parent, length(parent) - 63)
WHERE is_holding = 1 AND octet_length(parent) > 960 AND substr(parent, 1, length(parent) - 64) LIKE '%…sha256:';
DROP TABLE lengths;

-- Format 1 repeated an object for each of its identifiers, and an object may give one identifier twice.
INSERT INTO objects (origin, entry, level, title, parent, parent_source, particulars)
SELECT origin, entry, level, title, parent, NULLIF(parent_source, ''), particulars FROM moving WHERE 1 = 1
ON CONFLICT DO NOTHING;

INSERT INTO identifiers (archive, identifier, source, claim, class, origin, entry)
SELECT archive, identifier, source, CASE WHEN class = 1 AND is_holding = 0 THEN 0 ELSE origin * 4294967296 + entry END,
       class, origin, entry
FROM moving WHERE 1 = 1
ON CONFLICT DO NOTHING;

DROP TABLE moving;
