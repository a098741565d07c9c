-- Who stored each import, and who withdrew it and why. Insert-only.
create table archive.import_entry (
    import_id bigint      not null,
    action    text        not null check (action in ('import', 'withdraw')),
    actor     text        not null,
    time      timestamptz not null,
    reason    text        not null,
    primary key (import_id, action)
);

-- Earlier releases kept who imported in the list of actions alone.
insert into archive.import_entry
select i.id, 'import', a.actor, i.created, ''
from (select id, created, source as subject, file || ', digest ' || digest as detail,
             row_number() over (partition by source, file, digest order by id) as nth
      from archive.import) i
join (select actor, subject, detail, row_number() over (partition by subject, detail order by id) as nth
      from archive.action where action = 'import') a using (subject, detail, nth);

-- Who retired a study, and why, is in archive.action.
alter table archive.study add column retired boolean not null default false;

-- One row: about how many messages were acknowledged but not counted, when a counter last looked.
create table archive.backlog (waiting bigint not null);
insert into archive.backlog values (0);
