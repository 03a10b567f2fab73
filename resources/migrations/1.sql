CREATE TABLE patient (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  identifier TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  birth_date TEXT,
  sex TEXT NOT NULL,
  height_m REAL,
  affected_side TEXT,
  notes TEXT NOT NULL,
  search_key TEXT NOT NULL
) STRICT;

CREATE TABLE session (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  content_hash TEXT NOT NULL,
  file_name TEXT NOT NULL,
  read_options TEXT NOT NULL,
  summary TEXT NOT NULL,
  recorded_on TEXT NOT NULL,
  walking_aid TEXT NOT NULL,
  footwear TEXT NOT NULL,
  operator TEXT NOT NULL,
  notes TEXT NOT NULL,
  daily INTEGER NOT NULL,
  binned INTEGER NOT NULL DEFAULT 0,
  doubt REAL NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX session_by_patient ON session (patient_id);

CREATE INDEX session_by_content ON session (content_hash);

-- A row is never rewritten or deleted by an edit, only withdrawn, so every edit can be undone.
CREATE TABLE annotation (
  uid TEXT PRIMARY KEY,
  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,
  kind TEXT NOT NULL,
  label TEXT NOT NULL,
  side TEXT,
  severity TEXT NOT NULL,
  start_s REAL,
  end_s REAL,
  author TEXT NOT NULL,
  made_at TEXT NOT NULL,
  from_detection INTEGER NOT NULL,
  withdrawn INTEGER NOT NULL DEFAULT 0
) STRICT;

CREATE INDEX annotation_by_session ON annotation (session_id);

-- An entry belongs to a session or to a patient, so it follows a moved session and goes with an erased patient.
CREATE TABLE audit (
  id INTEGER PRIMARY KEY,
  made_at TEXT NOT NULL,
  author TEXT NOT NULL,
  action TEXT NOT NULL,
  patient_id INTEGER REFERENCES patient ON DELETE CASCADE,
  session_id INTEGER REFERENCES session ON DELETE CASCADE
) STRICT;

CREATE INDEX audit_by_patient ON audit (patient_id);

CREATE INDEX audit_by_session ON audit (session_id);

CREATE TABLE setting (name TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

-- A video or wearable recording beside the session's own. The offset is the session's time at its first frame.
CREATE TABLE attachment (
  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,
  kind TEXT NOT NULL,
  content_hash TEXT NOT NULL,
  offset_s REAL NOT NULL,
  PRIMARY KEY (session_id, kind)
) STRICT;

CREATE VIEW original AS SELECT id AS session_id, content_hash FROM session UNION SELECT session_id, content_hash FROM attachment;

-- Of the models for one method and owner, the one activated last is in use. Without a patient it is the clinic's.
CREATE TABLE model (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  method TEXT NOT NULL,
  patient_id INTEGER REFERENCES patient ON DELETE CASCADE,
  version TEXT NOT NULL,
  trained_on TEXT NOT NULL,
  made_at TEXT NOT NULL,
  activation INTEGER,
  json TEXT NOT NULL
) STRICT;

CREATE TABLE model_patient (
  model_id INTEGER NOT NULL REFERENCES model ON DELETE CASCADE,
  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  PRIMARY KEY (model_id, patient_id)
) STRICT;

-- An alarm is also its own entry in the outbox: it waits there while unsent is 1.
CREATE TABLE alarm (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  session_id INTEGER NOT NULL REFERENCES session ON DELETE CASCADE,
  kind TEXT NOT NULL,
  label TEXT NOT NULL,
  side TEXT,
  start_s REAL,
  end_s REAL,
  moment_s REAL NOT NULL,
  gravity REAL NOT NULL,
  headline TEXT NOT NULL,
  explanation TEXT NOT NULL,
  model_version TEXT NOT NULL,
  raised_at TEXT NOT NULL,
  unsent INTEGER NOT NULL,
  mailed_at_s INTEGER,
  verdict TEXT,
  verdict_label TEXT,
  note TEXT,
  judged_by TEXT,
  judged_at TEXT
) STRICT;

CREATE INDEX alarm_by_session ON alarm (session_id);

-- Files that the monitor has dealt with, by a hash of their place, size and time.
CREATE TABLE arrival (fingerprint TEXT PRIMARY KEY) STRICT;
