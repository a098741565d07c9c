/** The api's hold on Kafka. */
@NullMarked
package org.vigente.role.api.pipeline;

import org.jspecify.annotations.NullMarked;
