package org.vigente.service.workers;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.eclipse.microprofile.config.Config;
import org.vigente.engine.core.BadInputException;

/** The roles that this process runs. One that is not listed starts nothing. */
public record Roles(Set<ProcessRole> listed) {
    public static final String SETTING = "vigente.roles";
    /** For a process that only sets up, or only holds the embedded Kafka and PostgreSQL. */
    public static final String NONE = "none";

    /** One of the four services. */
    public enum ProcessRole {
        INTAKE,
        COUNTER,
        REVISER,
        API;

        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public Roles {
        listed = Set.copyOf(listed);
    }

    public static Roles from(Config config) {
        return config.getOptionalValue(SETTING, String.class)
                .map(Roles::parse)
                .orElseGet(() -> new Roles(EnumSet.allOf(ProcessRole.class)));
    }

    public static Roles parse(String commaList) {
        if (commaList.strip().equalsIgnoreCase(NONE)) {
            return new Roles(Set.of());
        }
        return new Roles(
                Arrays.stream(commaList.split(",", -1)).map(Roles::role).collect(Collectors.toSet()));
    }

    public boolean has(ProcessRole role) {
        return listed.contains(role);
    }

    /** An api on its own goes on serving versions without Kafka, and must not be taken out of service. */
    public boolean needsKafka() {
        return listed.stream().anyMatch(role -> role != ProcessRole.API);
    }

    @Override
    public String toString() {
        return listed.isEmpty()
                ? NONE
                : listed.stream().sorted().map(ProcessRole::label).collect(Collectors.joining(","));
    }

    private static ProcessRole role(String label) {
        for (ProcessRole role : ProcessRole.values()) {
            if (role.label().equalsIgnoreCase(label.strip())) {
                return role;
            }
        }
        throw BadInputException.of("server.not-a-role", label.strip());
    }
}
