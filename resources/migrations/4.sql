-- The uid of every patient that this workspace has held. A backup that shares none of them is another workspace's.
CREATE TABLE lineage (uid TEXT PRIMARY KEY) STRICT;
INSERT INTO lineage SELECT uid FROM patient UNION SELECT mark FROM erased WHERE length(mark) <> 64;

-- A record that was merged into another stays as it was, out of sight. What moved is noted as JSON, so that it can move back.
CREATE TABLE merger (
  patient_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  into_id INTEGER NOT NULL REFERENCES patient ON DELETE CASCADE,
  moved TEXT NOT NULL,
  PRIMARY KEY (patient_id)
) STRICT;
