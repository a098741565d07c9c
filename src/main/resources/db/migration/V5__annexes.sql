-- A version's intervals: a result of their own, which follows the version.

-- Written by the reviser: a row with each version whose study draws trajectories, and its digest once they are drawn.
-- "answered" is the request that the last attempt answered, and "failure" says why that attempt gave no digest.
create table archive.annex (
    version_id bigint primary key references archive.version,
    digest     text collate "C" references archive.result,
    answered   bigint,
    failure    text
);

-- Written by the api, when somebody waits for an annex.
create table archive.annex_request (
    version_id bigint primary key references archive.annex,
    asked      bigint not null
);
