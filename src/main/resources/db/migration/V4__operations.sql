-- Which reviser is at work on a study. A lease only saves work: it is the study's lock that keeps versions in one line.
create table archive.study_lease (
    study   text primary key,
    holder  text        not null,
    expires timestamptz not null
);

-- How far an output topic is known to hold only what this database holds too.
create table archive.published (
    topic       text primary key,
    next_offset bigint not null
);

-- Insert-only. Versions that were published, and that a restored database lacks. Their study may be lost too.
create table archive.lost_version (
    study           text        not null,
    number          int         not null,
    parent          int,
    created         timestamptz not null,
    edition         int         not null,
    edition_digest  text        not null,
    snapshot_digest text        not null,
    engine_version  text        not null,
    result_digest   text        not null,
    noticed         timestamptz not null default now(),
    primary key (study, number)
);
