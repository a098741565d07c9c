-- Who stored an edition, and why. Both are empty for one stored before they were kept.
alter table archive.edition add column actor text not null default '', add column reason text not null default '';
