package org.vigente.engine.study;

import java.time.DateTimeException;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import org.vigente.engine.core.Message;
import org.vigente.engine.setting.SettingKey;

/** The times at which a study releases: a rhythm, or a list of dates. */
@FunctionalInterface
public interface ReleaseCalendar {
    List<String> RHYTHMS = List.of("daily", "weekly", "monthly", "quarterly", "yearly");
    SettingKey MONTH = SettingKey.integer("release.month", 1, 12).orElse(1);
    SettingKey AT = SettingKey.text("release.at").orElse("00:00");
    SettingKey ZONE = SettingKey.text("release.zone").orElse("UTC");
    List<SettingKey> KEYS = List.of(
            SettingKey.text("release.day"),
            MONTH,
            AT,
            ZONE,
            SettingKey.text("release.dates").list());

    /** The first time after this one. Empty once a list of dates has run out. */
    Optional<Instant> next(Instant after);

    static ReleaseCalendar of(String rhythm, Options section) {
        ZoneId zone = zone(section);
        LocalTime time = time(section);
        if (!RHYTHMS.contains(rhythm)) {
            refuse(section, Message.of("settings.calendar.dates"), "day", "month");
            List<Instant> dates = section.items("dates").stream()
                    .map(item -> date(item, time, zone))
                    .sorted()
                    .toList();
            return after -> dates.stream().filter(after::isBefore).findFirst();
        }
        refuse(section, Message.of("settings.calendar." + rhythm), "dates");
        Predicate<LocalDate> days = days(rhythm, section);
        return after -> LocalDate.ofInstant(after, zone)
                .datesUntil(LocalDate.MAX)
                .filter(days)
                .map(day -> day.atTime(time).atZone(zone).toInstant())
                .filter(after::isBefore)
                .findFirst();
    }

    private static Predicate<LocalDate> days(String rhythm, Options section) {
        if (rhythm.equals("daily")) {
            refuse(section, Message.of("settings.calendar.daily"), "day", "month");
            return date -> true;
        }
        if (rhythm.equals("weekly")) {
            refuse(section, Message.of("settings.calendar.weekly"), "month");
            List<String> names = Arrays.stream(DayOfWeek.values())
                    .map(day -> day.name().toLowerCase(Locale.ROOT))
                    .toList();
            String written = section.text("day", names.get(0)).toLowerCase(Locale.ROOT);
            int day = names.indexOf(names.contains(written) ? written : section.choice("day", names)) + 1;
            return date -> date.getDayOfWeek().getValue() == day;
        }
        int months = rhythm.equals("monthly") ? 1 : rhythm.equals("quarterly") ? 3 : 12;
        int month = section.integer(MONTH.upTo(months));
        int day = section.integer("day", 1, 31, 1);
        return date -> (date.getMonthValue() - month) % months == 0
                && date.getDayOfMonth() == Math.min(day, date.lengthOfMonth());
    }

    private static void refuse(Options section, Message calendar, String... keys) {
        for (String key : keys) {
            if (section.has(key)) {
                throw section.invalid(key, Message.of("settings.calendar-key", calendar));
            }
        }
    }

    private static Instant date(Options item, LocalTime time, ZoneId zone) {
        String text = item.text("dates").replace(' ', 'T');
        try {
            if (!text.contains("T")) {
                return LocalDate.parse(text).atTime(time).atZone(zone).toInstant();
            }
            return text.matches(".*T.*[Z+-].*")
                    ? OffsetDateTime.parse(text).toInstant()
                    : LocalDateTime.parse(text).atZone(zone).toInstant();
        } catch (DateTimeException e) {
            throw item.invalid("dates", Message.of("settings.not-a-release-date", text));
        }
    }

    private static LocalTime time(Options section) {
        String text = section.text(AT);
        try {
            return LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
        } catch (DateTimeException e) {
            throw section.invalid("at", Message.of("settings.not-a-time", text));
        }
    }

    private static ZoneId zone(Options section) {
        try {
            return ZoneId.of(section.text(ZONE));
        } catch (DateTimeException e) {
            throw section.invalid("zone", Message.of("settings.not-a-zone"));
        }
    }
}
