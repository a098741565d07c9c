package org.vigente.formats.read.study;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Digest;
import org.vigente.engine.study.DataTable;
import org.vigente.engine.study.Setting;
import org.vigente.engine.study.StudyDefinition;

/**
 * What a stored edition has of the files that it names, so that it can be edited by someone who lacks them. A table is
 * in the edition, and the files of its observations were imported when it was stored.
 */
public final class KeptFiles {
    public static final KeptFiles NONE = new KeptFiles();

    private final Map<List<Object>, Map<Digest, DataTable>> tables = new HashMap<>();
    private final Set<List<Object>> imported = new HashSet<>();

    private KeptFiles() {}

    /** Of a definition and the text that it was read from. */
    public static KeptFiles of(String text, StudyDefinition definition) {
        var kept = new KeptFiles();
        IdentityHashMap<Setting, StudyOutline.FileUse> uses = new IdentityHashMap<>();
        var outline = new StudyOutline(definition.file(), text, use -> {
            Setting mark = use.unread();
            uses.put(mark, use);
            return mark;
        });
        kept.pair(outline.root(), definition.root(), uses);
        outline.observations().forEach(observed -> kept.imported.add(keyOf(observed)));
        return kept;
    }

    /** Empty unless the edition read exactly one table from that file in just that way. */
    Optional<DataTable> table(StudyOutline.FileUse use) {
        Collection<DataTable> found = tables.getOrDefault(keyOf(use), Map.of()).values();
        return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
    }

    boolean hasImported(StudyOutline.ObservedFile observed) {
        return imported.contains(keyOf(observed));
    }

    private void pair(Setting written, @Nullable Setting stored, IdentityHashMap<Setting, StudyOutline.FileUse> uses) {
        StudyOutline.FileUse use = uses.get(written);
        if (use != null && stored instanceof Setting.Table table) {
            tables.computeIfAbsent(keyOf(use), key -> new HashMap<>())
                    .put(table.table().digest(), table.table());
        } else if (written instanceof Setting.Section outer && stored instanceof Setting.Section inner) {
            outer.entries().forEach((key, value) -> pair(value, inner.entries().get(key), uses));
        } else if (written instanceof Setting.Items outer && stored instanceof Setting.Items inner) {
            for (int i = 0; i < Math.min(outer.items().size(), inner.items().size()); i++) {
                pair(outer.items().get(i), inner.items().get(i), uses);
            }
        }
    }

    private static List<Object> keyOf(StudyOutline.FileUse use) {
        return List.of(
                use.reference(), use.where(), Optional.ofNullable(use.mapping()).map(Setting::digest));
    }

    /** With every key of its entry that has a say in what is imported. */
    private static List<Object> keyOf(StudyOutline.ObservedFile observed) {
        return List.of(
                keyOf(observed.file()),
                Stream.of("source", "kind", "covers", "census-date")
                        .map(key -> Optional.ofNullable(
                                        observed.entry().entries().get(key))
                                .map(Setting::digest))
                        .toList());
    }
}
