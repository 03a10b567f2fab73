-- An id can come again after a restore; a uid never does. Rows of version 1 get theirs from their first audit entry,
-- so that they have the same one in every copy.
ALTER TABLE patient ADD COLUMN uid TEXT NOT NULL DEFAULT '';
UPDATE patient SET uid = id || '@' || coalesce((SELECT made_at FROM audit WHERE patient_id = patient.id ORDER BY id LIMIT 1), '');
CREATE UNIQUE INDEX patient_by_uid ON patient (uid);

ALTER TABLE session ADD COLUMN uid TEXT NOT NULL DEFAULT '';
UPDATE session SET uid = 's' || id || '@' || coalesce((SELECT made_at FROM audit WHERE session_id = session.id ORDER BY id LIMIT 1), '');
CREATE UNIQUE INDEX session_by_uid ON session (uid);

-- Every file that this database has put into recordings/, so that any other there shows that records were lost.
-- An orphan is one whose session a restore could not bring back; no erasure of another patient takes it along.
CREATE TABLE recording (content_hash TEXT PRIMARY KEY, orphan INTEGER NOT NULL DEFAULT 0) STRICT;
INSERT INTO recording SELECT DISTINCT content_hash, 0 FROM original;

-- The uids of erased patients and sessions, and the hashes of their recordings.
CREATE TABLE erased (mark TEXT PRIMARY KEY) STRICT;

ALTER TABLE alarm ADD COLUMN withdrawn_why TEXT;

-- The explanation without the recording's warnings, which may quote a file's name.
ALTER TABLE alarm ADD COLUMN mail_text TEXT NOT NULL DEFAULT '';

-- Version 1 took every date from the file's time, until a person saved the session's details.
ALTER TABLE session ADD COLUMN date_from TEXT NOT NULL DEFAULT 'FILE';
UPDATE session SET date_from = 'PERSON' WHERE id IN (SELECT session_id FROM audit WHERE action = 'Changed the details');

-- Who already has the mail of an alarm that still waits for another recipient.
CREATE TABLE delivery (
  alarm_id INTEGER NOT NULL REFERENCES alarm ON DELETE CASCADE,
  address TEXT NOT NULL,
  PRIMARY KEY (alarm_id, address)
) STRICT;
