-- The Merkle log of versions and releases (RFC 6962). "position" counts from 0, with no gap.
-- "entry" is the leaf, and repeats the kind, study and number. "subtrees" holds the hash of each complete subtree that
-- ends at this leaf, from the leaf's own upwards, so that a proof reads only a few rows.
create table archive.log_entry (
    position bigint primary key,
    kind     text  not null,
    study    text  not null,
    number   int   not null,
    entry    bytea not null,
    subtrees bytea not null
);
create index on archive.log_entry (study, kind, number);
create unique index version_is_logged_once on archive.log_entry (study, number) where kind = 'version';
