package org.vigente.engine.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vigente.engine.core.Language.ENGLISH;
import static org.vigente.engine.core.Language.SPANISH;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.List;
import org.junit.jupiter.api.Test;

class MessageTest {
    private static final Message MIXED = Message.and(List.of(
            2024,
            1.5,
            new BigDecimal("0.25"),
            LocalDate.of(2024, 3, 31),
            YearMonth.of(2024, 3),
            "100% $1",
            new Period(12 * 2011, 24)));

    @Test
    void eachLanguageHasItsOwnNumbersAndDates() {
        assertThat(ENGLISH.word(MIXED)).isEqualTo("2024, 1.5, 0.25, 2024-03-31, 2024-03, 100% $1 and 2011 to 2012");
        assertThat(SPANISH.word(MIXED)).isEqualTo("2024, 1,5, 0,25, 31/03/2024, 03/2024, 100% $1 y 2011 a 2012");
    }

    @Test
    void aStoredMessageComesBackTheSame() {
        var out = new Encoder();
        MIXED.encode(out);

        assertThat(Message.decode(new Decoder(out.toBytes()))).isEqualTo(MIXED);
    }

    @Test
    void aKeyWithNoWordingIsShownWithItsArguments() {
        assertThat(SPANISH.word(new Message("../later.key", List.of("a", 2)))).isEqualTo("../later.key (a, 2)");
    }

    @Test
    void theMostPreferredLanguageThatWeHaveIsChosen() {
        assertThat(Language.accepted("pt-BR, en;q=0.5, es-UY;q=0.8")).isEqualTo(SPANISH);
        assertThat(Language.accepted("es;q=0, fr")).isEqualTo(ENGLISH);
        assertThat(Language.accepted("-;;")).isEqualTo(ENGLISH);
        assertThat(Language.accepted(null)).isEqualTo(ENGLISH);
    }

    @Test
    void anArrayIsAListOfItsItems() {
        assertThat(Message.of("settings.no-column", "a.csv", "sex", new String[] {"sex", "age"}, List.of("region")))
                .isEqualTo(Message.of("settings.no-column", "a.csv", "sex", List.of("sex", "age"), List.of("region")));
    }
}
