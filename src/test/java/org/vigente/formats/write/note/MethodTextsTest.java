package org.vigente.formats.write.note;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.core.Language;
import org.vigente.engine.core.Message;
import org.vigente.engine.method.Methods;
import org.vigente.engine.method.Variant;
import org.vigente.engine.result.Result;
import org.vigente.engine.setting.SettingKey;
import org.vigente.engine.stage.calibration.Calibration;
import org.vigente.engine.stage.tables.Indicators;
import org.vigente.engine.study.Study;
import org.vigente.formats.write.published.FigureNames;
import org.vigente.formats.write.published.PublishedVersion;
import org.vigente.formats.write.published.StatedMethod;

/** Whatever a study can name must have words in the note. */
class MethodTextsTest {
    @Test
    void everyMethodVariantAndIndicatorHasItsTextInBothLanguages(@TempDir Path folder) {
        List<Message> texts = new ArrayList<>();
        for (SettingKey family : Stream.concat(Methods.KEYS.stream(), Calibration.KEY.keys().stream())
                .toList()) {
            for (SettingKey method : family.methods()) {
                var stated = new StatedMethod(family.name(), method.id(), List.of());
                texts.addAll(List.of(stated.topic(), stated.name(), stated.text()));
            }
        }
        Study study = PublicationTest.load(folder, "").study();
        var none = new Result(List.of(), List.of());
        for (Variant variant : Variant.values()) {
            texts.add(StatedMethod.scenario(PublishedVersion.of(study, none, none), variant.label()));
        }
        Indicators.of(study).forEach(indicator -> texts.add(FigureNames.indicator(indicator.label())));

        for (Language language : Language.values()) {
            assertThat(texts)
                    .isNotEmpty()
                    .allSatisfy(text -> assertThat(language.word(text)).doesNotStartWith(text.key()));
        }
    }
}
