-- The study file as it was written, in UTF-8. Null for an edition stored before its text was kept.
alter table archive.edition add column source bytea;
