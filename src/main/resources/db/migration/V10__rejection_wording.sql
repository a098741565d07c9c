-- The key and arguments of a rejection's message, so that it can be read in either language. Empty in older rows.
alter table archive.rejection add column wording bytea not null default '';
