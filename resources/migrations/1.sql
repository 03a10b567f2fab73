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
  binned INTEGER NOT NULL DEFAULT 0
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
