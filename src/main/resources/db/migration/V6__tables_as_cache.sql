-- With keep-tables, a dropped result loses its list of blocks too. The version keeps its digest, which is all that a
-- recomputation is checked against.
alter table archive.version drop constraint version_result_digest_fkey;
alter table archive.annex drop constraint annex_digest_fkey;

create index on archive.annex (digest);
create index on archive.release (study, version);
create index on archive.dropped_result (restored) where restored is not null;

-- The versions whose tables, or whose intervals, are this result.
create function archive.versions_with(result text) returns setof archive.version language sql stable as $$
    select * from archive.version where result_digest = result collate "C"
    union all
    select v.* from archive.annex a join archive.version v on v.id = a.version_id where a.digest = result collate "C"
$$;

-- The status of a version that is out and not withdrawn; otherwise null. An entry that was overtaken while under embargo
-- never took effect.
create function archive.release_status(of_study text, of_version int) returns text language sql stable as $$
    select case when action = 'release' then status end from archive.release e
    where study = of_study and version = of_version and effective <= now()
        and not exists (select from archive.release later
                        where later.study = e.study and later.version = e.version and later.number > e.number
                            and later.decided < e.effective)
    order by number desc limit 1
$$;

create function archive.current_release(of_study text) returns int language sql stable as $$
    select version from (select version from archive.release where study = of_study order by version desc offset 0) listed
    where archive.release_status(of_study, version) is not null limit 1
$$;

-- Whether a result is that of a latest version, a current or final release, or one under embargo.
create function archive.is_pinned(result text) returns boolean language sql stable as $$
    select exists (
        select from archive.versions_with(result) v
        where not exists (select from archive.version where study = v.study and number > v.number)
            or v.number = archive.current_release(v.study)
            or archive.release_status(v.study, v.number) = 'final'
            or (select effective > now() from archive.release
                where study = v.study and version = v.number order by number desc limit 1))
$$;

-- Deletes whole results, with their owner's rights. It spares those that are pinned, and the blocks that others share.
create function archive.drop_tables(wanted text[]) returns int
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    chosen text[] collate "C" := array(
        select digest from archive.result where digest = any(wanted) and not archive.is_pinned(digest));
begin
    insert into archive.dropped_result select unnest(chosen) on conflict (digest) do update set restored = null;
    delete from archive.result_block where digest in (
        select unnest(blocks) from archive.result where digest in (select unnest(chosen))
        except
        select unnest(blocks) from archive.result where digest not in (select unnest(chosen)));
    delete from archive.result where digest in (select unnest(chosen));
    return cardinality(chosen);
end
$$;
