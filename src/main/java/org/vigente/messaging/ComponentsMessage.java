package org.vigente.messaging;

import java.util.List;

/** The data of a message on {@code vigente.components}: a version's corrected components for one region. */
public record ComponentsMessage(
        String study, int version, String resultDigest, String region, List<ComponentRow> components, String link) {
    public static final String TYPE = "org.vigente.components.v1";

    /** One row of the table of components. */
    public record ComponentRow(
            int year,
            String component,
            double registered,
            double late,
            double omitted,
            double modelled,
            double estimate,
            String status) {}
}
