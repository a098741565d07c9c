-- The holds as keys and arguments, so that they can be read in either language. Earlier ones have their English alone.
alter table archive.release_decision add column wording bytea;
