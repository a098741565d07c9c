-- Whether the last check failed in a way that may pass, such as a full disk, so that any reviser tries again.
alter table archive.study_status add column passing boolean not null default false;

-- The cause as a key and its arguments. The column "cause" keeps its English, for the SQL view.
alter table archive.study_status add column cause_message bytea;
