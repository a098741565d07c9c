-- The tables live in the schema "archive", and the views for analysts beside it, so that each can be granted alone.
-- A digest is SHA-256 in hexadecimal. "offsets" holds the next offset of each ledger partition, in partition order.
create schema archive;

-- The record key's fingerprint and the topics' ids.
create table archive.installation (
    name  text primary key,
    value text not null
);

-- Addressed by content and insert-only.

create table archive.count_block (
    digest  text collate "C" primary key,
    content bytea not null
);

create table archive.snapshot (
    digest  text collate "C" primary key,
    content bytea not null
);

-- "labels" holds each dimension's labels in turn, "sizes" how many each has, and "figures" each figure's column in turn.
create table archive.result_block (
    digest     text collate "C" primary key,
    table_name text     not null,
    sizes      int[]    not null,
    labels     text[]   not null,
    figures    float8[] not null
);
-- Figures do not compress.
alter table archive.result_block alter column figures set storage external;

create table archive.result (
    digest text collate "C" primary key,
    blocks text[] collate "C" not null
);
alter table archive.result alter column blocks set storage external;

-- Written by the counter.

create table archive.ledger_offset (
    partition   int primary key,
    next_offset bigint not null
);

-- "changes" rises whenever the source's counts or declared spans change. The kind is empty for declarations,
-- and for rejected messages of no known type.
create table archive.source_total (
    source        text   not null,
    kind          text   not null,
    received      bigint not null default 0,
    counted       bigint not null default 0,
    repeated      bigint not null default 0,
    superseded    bigint not null default 0,
    rejected      bigint not null default 0,
    changes       bigint not null default 0,
    last_received timestamptz,
    primary key (source, kind),
    check (received = counted + repeated + superseded + rejected)
);

create table archive.event_count (
    source      text  not null,
    kind        text  not null,
    first_month int   not null,
    months      int   not null,
    digest      text  not null,
    content     bytea not null,
    primary key (source, kind, first_month, months)
);
alter table archive.event_count alter column content set storage external;

-- Each reported-through, with null days where it was withdrawn. A record's last effective row stands.
create table archive.declaration (
    id               bigint generated always as identity primary key,
    source           text    not null,
    record           bytea   not null,
    kind             text    not null,
    from_epoch_day   bigint,
    to_epoch_day     bigint,
    ledger_partition int     not null,
    ledger_offset    bigint  not null,
    effective        boolean not null default false
);
create index on archive.declaration (source);
create index on archive.declaration (id) where not effective;

-- Records with two contents under one revision, and the input message that showed it.
create table archive.conflict (
    record          bytea primary key,
    source          text   not null,
    kind            text   not null,
    topic           text   not null,
    input_partition int    not null,
    input_offset    bigint not null
);
create index on archive.conflict (source, kind);

create table archive.rejection (
    id              bigint generated always as identity primary key,
    source          text        not null,
    kind            text        not null,
    field           text        not null,
    reason          text        not null,
    message         text        not null,
    topic           text        not null,
    input_partition int         not null,
    input_offset    bigint      not null,
    received        timestamptz not null
);
create index on archive.rejection (source, id);

-- Written by the api.

create table archive.study (
    name                text primary key,
    edition             int    not null,
    revise_every_millis bigint not null,
    checks_asked        bigint not null
);

create table archive.edition (
    id         bigint generated always as identity primary key,
    study      text        not null references archive.study,
    number     int         not null,
    digest     text        not null,
    created    timestamptz not null,
    definition bytea       not null,
    unique (study, number)
);

-- The sources that a study's current edition reads.
create table archive.study_source (
    study  text not null references archive.study,
    source text not null,
    kind   text not null,
    primary key (study, source, kind)
);

-- A source's imports apply in the order of their ids.
create table archive.import (
    id              bigint generated always as identity primary key,
    source          text        not null,
    kind            text        not null,
    digest          text        not null,
    original        text        not null,
    file            text        not null,
    created         timestamptz not null,
    append          boolean     not null,
    by_registration boolean     not null,
    coverage        bytea       not null,
    last_registered int         not null,
    blocks          text[]      not null,
    absorbed        text[]      not null,
    offsets         bigint[]    not null
);
create index on archive.import (source, kind, id);

-- Written by the reviser.

create table archive.version (
    id              bigint generated always as identity primary key,
    study           text        not null references archive.study,
    number          int         not null,
    parent          int,
    created         timestamptz not null,
    edition         int         not null,
    edition_digest  text        not null,
    snapshot_digest text collate "C" not null references archive.snapshot,
    offsets         bigint[]    not null,
    imports         bigint[]    not null,
    engine_version  text        not null,
    result_digest   text collate "C" not null references archive.result,
    warnings        json        not null,
    headline        json        not null,
    steps           int         not null,
    steps_reused    int         not null,
    millis          bigint      not null,
    unique (study, number),
    foreign key (study, parent) references archive.version (study, number),
    foreign key (study, edition) references archive.edition (study, number)
);

create table archive.version_steps (
    version_id bigint primary key references archive.version,
    names      text[]    not null,
    reused     boolean[] not null
);

-- What the last check of a study saw. The study is behind while its rows say otherwise.
create table archive.study_status (
    study           text primary key references archive.study,
    checks          bigint      not null,
    checked         timestamptz not null,
    state           text        not null,
    cause           text,
    edition         int         not null,
    imports         bigint      not null,
    changes         bigint      not null,
    checks_answered bigint      not null,
    engine_version  text        not null
);

-- Messages that the broker has yet to acknowledge.
create table archive.outbox (
    id      bigint generated always as identity primary key,
    topic   text  not null,
    key     text  not null,
    payload bytea not null
);
