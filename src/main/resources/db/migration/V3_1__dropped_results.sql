-- The results whose blocks were dropped, and when they were last recomputed.
create table archive.dropped_result (
    digest   text collate "C" primary key,
    restored timestamptz
);

create index on archive.version (result_digest);
create index on archive.release (result_digest);

-- Whether a result was ever released, or is that of a study's latest version.
create function archive.is_needed(result text) returns boolean language sql stable as $$
    select exists (select from archive.release where result_digest = result collate "default")
        or exists (select from archive.version v
                   where v.result_digest = result collate "C"
                       and not exists (select from archive.version where study = v.study and number > v.number))
$$;

-- The application's one way to delete a block. It runs with its owner's rights, and spares every result that is needed.
create function archive.drop_results(wanted text[]) returns int
language plpgsql security definer set search_path = pg_catalog, pg_temp as $$
declare
    chosen text[] collate "C" := array(
        select result_digest from archive.version where result_digest = any(wanted) and not archive.is_needed(result_digest));
begin
    insert into archive.dropped_result select distinct unnest(chosen) on conflict (digest) do update set restored = null;
    delete from archive.result_block
    where table_name <> 'indicators' and digest in (
        select unnest(blocks) from archive.result where digest = any(chosen)
        except
        select unnest(blocks) from archive.result r
        where not exists (select from archive.dropped_result d where d.digest = r.digest and d.restored is null)
            or archive.is_needed(r.digest));
    return cardinality(chosen);
end
$$;
