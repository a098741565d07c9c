package org.vigente.formats.write.settings;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.vigente.engine.core.Message;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.setting.SettingKey.Trait;

/** A {@link SettingKey} as a form needs it. What is empty is left out. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record SettingView(
        String name,
        String type,
        Message help,
        @Nullable BigDecimal minimum,
        @Nullable BigDecimal maximum,
        List<String> choices,
        @JsonProperty("default") String fallback,
        boolean required,
        boolean list,
        boolean orTable,
        boolean orWord,
        List<SettingView> keys,
        List<SettingView> methods) {

    public static List<SettingView> of(List<SettingKey> keys) {
        return keys.stream().map(SettingView::of).toList();
    }

    private static SettingView of(SettingKey key) {
        return new SettingView(
                key.name(),
                key.type().name().toLowerCase(Locale.ROOT).replace('_', '-'),
                key.help(),
                key.hasRange() ? new BigDecimal(SettingKey.plain(key.least())) : null,
                key.hasRange() ? new BigDecimal(SettingKey.plain(key.most())) : null,
                key.choices(),
                key.fallback(),
                key.is(Trait.REQUIRED),
                key.is(Trait.LIST),
                key.is(Trait.OR_TABLE),
                key.is(Trait.OR_WORD),
                of(key.keys()),
                of(key.methods()));
    }
}
