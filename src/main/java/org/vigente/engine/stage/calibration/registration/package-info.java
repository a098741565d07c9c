/** Late registration: how far a source's reporting has got, and what is still to come. */
@NullMarked
package org.vigente.engine.stage.calibration.registration;

import org.jspecify.annotations.NullMarked;
