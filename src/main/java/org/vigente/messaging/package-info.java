/** The topics, what travels on them, and the settings that every Kafka client shares. */
@NullMarked
package org.vigente.messaging;

import org.jspecify.annotations.NullMarked;
