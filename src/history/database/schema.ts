/** A search page holds one workspace's miniclips whose ids differ only in this many last bits. */
export const PAGE_BITS = 7;

/** The row of `state` that names the key of an encrypted store. */
export const KEY_ID = 'key id';

const emptyPage = (row: 'old' | 'new'): string => `
  INSERT INTO search_pages (workspace, page) VALUES (${row}.workspace, ${row}.id >> ${PAGE_BITS})
  ON CONFLICT DO UPDATE SET bytes = NULL WHERE bytes IS NOT NULL;`;

/** Entry N takes a store from `user_version` N to N + 1. A released entry never changes. */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE workspaces (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL UNIQUE,
    unpinned INTEGER NOT NULL DEFAULT 0
  );
  INSERT INTO workspaces (id, key) VALUES (0, 'All workspaces');

  CREATE TABLE miniclips (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    workspace INTEGER NOT NULL REFERENCES workspaces,
    fingerprint TEXT NOT NULL,
    sequence INTEGER NOT NULL,
    place REAL NOT NULL,
    pinned INTEGER NOT NULL DEFAULT 0,
    created_at INTEGER NOT NULL,
    deleted_at INTEGER,
    expires_at INTEGER,
    kind TEXT NOT NULL,
    system TEXT NOT NULL,
    source TEXT,
    label TEXT NOT NULL,
    title TEXT,
    note TEXT,
    origin TEXT,
    link TEXT,
    picture TEXT,
    omissions TEXT,
    preview TEXT NOT NULL
  );
  CREATE INDEX miniclips_twins ON miniclips (fingerprint, workspace);
  CREATE INDEX miniclips_deck ON miniclips (workspace, pinned, place) WHERE deleted_at IS NULL;
  CREATE INDEX miniclips_whole_deck ON miniclips (pinned, place) WHERE deleted_at IS NULL;
  CREATE INDEX miniclips_age ON miniclips (workspace, pinned, sequence) WHERE deleted_at IS NULL;
  CREATE INDEX miniclips_sequence ON miniclips (sequence);
  CREATE INDEX miniclips_expiry ON miniclips (expires_at) WHERE expires_at IS NOT NULL;
  CREATE INDEX miniclips_links ON miniclips (workspace) WHERE link IS NOT NULL;
  CREATE INDEX miniclips_trash ON miniclips (deleted_at) WHERE deleted_at IS NOT NULL;

  CREATE TRIGGER miniclip_added AFTER INSERT ON miniclips WHEN NOT new.pinned AND new.deleted_at IS NULL BEGIN
    UPDATE workspaces SET unpinned = unpinned + 1 WHERE id = new.workspace;
  END;
  CREATE TRIGGER miniclip_changed AFTER UPDATE OF workspace, pinned, deleted_at ON miniclips BEGIN
    UPDATE workspaces SET unpinned = unpinned - 1 WHERE id = old.workspace AND NOT old.pinned AND old.deleted_at IS NULL;
    UPDATE workspaces SET unpinned = unpinned + 1 WHERE id = new.workspace AND NOT new.pinned AND new.deleted_at IS NULL;
  END;
  CREATE TRIGGER miniclip_removed AFTER DELETE ON miniclips WHEN NOT old.pinned AND old.deleted_at IS NULL BEGIN
    UPDATE workspaces SET unpinned = unpinned - 1 WHERE id = old.workspace;
  END;

  CREATE TABLE payloads (
    id INTEGER PRIMARY KEY,
    hash BLOB NOT NULL UNIQUE,
    bytes BLOB NOT NULL
  );
  CREATE TABLE formats (
    miniclip INTEGER NOT NULL REFERENCES miniclips ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    native TEXT,
    size INTEGER NOT NULL,
    payload INTEGER NOT NULL REFERENCES payloads,
    PRIMARY KEY (miniclip, position)
  ) WITHOUT ROWID;
  CREATE INDEX formats_payload ON formats (payload);
  CREATE TRIGGER format_removed AFTER DELETE ON formats BEGIN
    DELETE FROM payloads WHERE id = old.payload AND NOT EXISTS (SELECT 1 FROM formats WHERE payload = old.payload);
  END;

  CREATE TABLE thumbnails (
    payload INTEGER NOT NULL REFERENCES payloads ON DELETE CASCADE,
    edge INTEGER NOT NULL,
    width INTEGER NOT NULL,
    height INTEGER NOT NULL,
    depth INTEGER NOT NULL,
    png BLOB NOT NULL,
    PRIMARY KEY (payload, edge)
  );

  CREATE TABLE texts (
    miniclip INTEGER PRIMARY KEY REFERENCES miniclips ON DELETE CASCADE,
    indexed INTEGER NOT NULL,
    folded TEXT NOT NULL
  );
  CREATE INDEX texts_waiting ON texts (miniclip) WHERE indexed = 0;
  CREATE VIRTUAL TABLE trigrams USING fts5 (
    folded, content = texts, content_rowid = miniclip, tokenize = 'trigram case_sensitive 1', detail = none, columnsize = 0
  );
  INSERT INTO trigrams (trigrams, rank) VALUES ('secure-delete', 1);
  CREATE TRIGGER text_added AFTER INSERT ON texts WHEN new.indexed BEGIN
    INSERT INTO trigrams (rowid, folded) VALUES (new.miniclip, new.folded);
  END;
  CREATE TRIGGER text_indexed AFTER UPDATE OF indexed ON texts WHEN new.indexed AND NOT old.indexed BEGIN
    INSERT INTO trigrams (rowid, folded) VALUES (new.miniclip, new.folded);
  END;
  CREATE TRIGGER text_removed AFTER DELETE ON texts WHEN old.indexed BEGIN
    INSERT INTO trigrams (trigrams, rowid, folded) VALUES ('delete', old.miniclip, old.folded);
  END;

  CREATE TABLE annotations (
    miniclip INTEGER PRIMARY KEY REFERENCES miniclips ON DELETE CASCADE,
    folded TEXT NOT NULL
  );

  CREATE TABLE recorders (
    name TEXT PRIMARY KEY,
    clipboard TEXT NOT NULL,
    focus INTEGER NOT NULL
  ) WITHOUT ROWID;

  CREATE TABLE state (
    key TEXT PRIMARY KEY,
    value TEXT NOT NULL
  ) WITHOUT ROWID;
  INSERT INTO state VALUES ('identity', json_quote(lower(hex(randomblob(8)))));
  `,
  // A window that still runs on format 1 must go on recording, so its tables stay and new columns have defaults.
  // New tables come before the drop, which keeps the old tables on the pages where a repair looks for them.
  `
  ALTER TABLE miniclips ADD COLUMN verdict TEXT;
  ALTER TABLE miniclips ADD COLUMN twin_of INTEGER;
  ALTER TABLE miniclips ADD COLUMN derived INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE miniclips ADD COLUMN detail TEXT;
  ALTER TABLE miniclips ADD COLUMN language TEXT;
  ALTER TABLE miniclips ADD COLUMN uses INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE miniclips ADD COLUMN used_at INTEGER;
  ALTER TABLE miniclips ADD COLUMN sealed BLOB;
  ALTER TABLE workspaces ADD COLUMN opened INTEGER NOT NULL DEFAULT 0;
  ALTER TABLE workspaces ADD COLUMN sealed BLOB;
  CREATE INDEX miniclips_pictures ON miniclips (sequence) WHERE kind = 'picture';

  CREATE TABLE long_texts (
    miniclip INTEGER PRIMARY KEY REFERENCES miniclips ON DELETE CASCADE,
    plain TEXT,
    original TEXT NOT NULL
  );
  CREATE TABLE picture_texts (
    payload INTEGER PRIMARY KEY REFERENCES payloads ON DELETE CASCADE,
    version INTEGER NOT NULL,
    secret INTEGER NOT NULL,
    label TEXT,
    text TEXT NOT NULL
  );
  CREATE TABLE search_pages (
    id INTEGER PRIMARY KEY,
    workspace INTEGER NOT NULL,
    page INTEGER NOT NULL,
    bytes BLOB,
    UNIQUE (workspace, page)
  );
  CREATE INDEX search_pages_empty ON search_pages (id) WHERE bytes IS NULL;
  INSERT INTO search_pages (workspace, page) SELECT DISTINCT workspace, id >> ${PAGE_BITS} FROM miniclips;

  CREATE TRIGGER page_gains AFTER INSERT ON miniclips BEGIN ${emptyPage('new')} END;
  CREATE TRIGGER page_loses AFTER DELETE ON miniclips BEGIN ${emptyPage('old')} END;
  CREATE TRIGGER page_changes
  AFTER UPDATE OF workspace, sequence, pinned, created_at, deleted_at, source, title, note, origin, link, preview, uses
  ON miniclips BEGIN ${emptyPage('old')} ${emptyPage('new')} END;
  CREATE TRIGGER picture_read AFTER INSERT ON picture_texts BEGIN
    UPDATE miniclips SET uses = uses WHERE id IN (SELECT miniclip FROM formats WHERE payload = new.payload);
  END;

  DROP TRIGGER text_added;
  DROP TRIGGER text_indexed;
  DROP TRIGGER text_removed;
  DROP TABLE trigrams;
  DELETE FROM annotations;
  CREATE TRIGGER old_text_added AFTER INSERT ON texts BEGIN
    DELETE FROM long_texts WHERE miniclip = new.miniclip;
  END;
  `,
];

/** Lets a store of format 1 be read while the disk has no room for its migration. */
export const STAND_INS = `
  CREATE TEMP VIEW long_texts AS SELECT NULL AS miniclip, NULL AS plain, NULL AS original WHERE 0;
  CREATE TEMP VIEW picture_texts AS SELECT NULL AS payload WHERE 0;
  CREATE TEMP VIEW search_pages AS SELECT DISTINCT workspace, id >> ${PAGE_BITS} AS page, NULL AS bytes FROM miniclips;
`;
