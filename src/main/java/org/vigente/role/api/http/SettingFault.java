package org.vigente.role.api.http;

import java.util.List;
import org.vigente.engine.core.Message;

/**
 * A mistake in a study without its file and line, for a form whose user has seen neither.
 *
 * @param key the setting's path, such as {@code fertility.tfr}; empty if the mistake names none
 */
public record SettingFault(String key, Message message) {
    /** One for each mistake, or none if no mistake lies in a study's file. */
    static List<SettingFault> among(List<Message> mistakes) {
        List<SettingFault> faults = mistakes.stream().map(SettingFault::of).toList();
        return faults.stream().map(SettingFault::message).toList().equals(mistakes) ? List.of() : faults;
    }

    private static SettingFault of(Message mistake) {
        List<Object> arguments = mistake.arguments();
        return switch (mistake.key()) {
            case "settings.at" ->
                new SettingFault(arguments.get(2).toString(), Message.joined("", arguments.subList(3, 4)));
            case "settings.on-line" -> new SettingFault("", Message.joined("", arguments.subList(2, 3)));
            default -> new SettingFault("", mistake);
        };
    }
}
