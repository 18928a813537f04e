-- All work that one replica at a time does. A job is listed until it is finished.
CREATE TABLE jobs (
    number {serial},
    kind TEXT NOT NULL,
    -- What it is about, such as the id of a delivery.
    subject TEXT NOT NULL,
    -- Jobs in one lane do not run side by side.
    lane {key},
    -- Null once it is given up, until someone asks for it again.
    due_at BIGINT,
    -- The replica that is at work on it.
    holder TEXT,
    failures BIGINT NOT NULL DEFAULT 0,
    -- The runs that ended with the death of their process, or in another way that the job itself may have caused.
    crashes BIGINT NOT NULL DEFAULT 0,
    UNIQUE (kind, subject)
);
CREATE INDEX jobs_by_turn ON jobs (kind, due_at, number);
CREATE INDEX jobs_by_lane ON jobs (lane, number) WHERE lane IS NOT NULL;
CREATE INDEX jobs_held ON jobs (holder) WHERE holder IS NOT NULL;
