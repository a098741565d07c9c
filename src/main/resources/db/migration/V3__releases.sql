-- Insert-only. Written by the api for a person and by the reviser for a policy, each under the study's lock.
create table archive.release (
    study         text        not null,
    number        int         not null,
    action        text        not null check (action in ('release', 'withdrawal')),
    version       int         not null,
    result_digest text        not null,
    status        text        not null check (status in ('provisional', 'final')),
    revision      text        not null check (revision in ('routine', 'major', 'unscheduled')),
    reason        text        not null,
    actor         text        not null,
    decided       timestamptz not null,
    effective     timestamptz not null check (effective >= decided),
    previous      int,
    primary key (study, number),
    foreign key (study, version) references archive.version (study, number)
);

-- The entries that have yet to go to the outbox, which they do once they are in effect.
create table archive.release_unannounced (
    study     text        not null,
    number    int         not null,
    effective timestamptz not null,
    primary key (study, number)
);

-- Why a policy has not released a version: the gates that hold it, and when it is to be looked at again.
create table archive.release_decision (
    study    text   not null,
    version  int    not null,
    gates    text[] not null,
    messages text[] not null,
    due      timestamptz,
    primary key (study, version)
);
create index on archive.release_decision (due) where due is not null;

-- "hash" is the SHA-256 of a secret of 256 random bits.
create table archive.token (
    name    text primary key,
    hash    text        not null unique,
    roles   text[]      not null,
    created timestamptz not null
);

-- Insert-only: who did what.
create table archive.action (
    id      bigint generated always as identity primary key,
    time    timestamptz not null,
    actor   text        not null,
    action  text        not null,
    subject text        not null,
    detail  text        not null
);
