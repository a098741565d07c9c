package org.vigente.role.api.inputs;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vigente.engine.StudySettings;
import org.vigente.formats.write.settings.SettingView;
import org.vigente.messaging.Links;
import org.vigente.role.api.access.Role;

/** Says what a study may hold, so that a form can be made for it. */
@Path(Links.API + "/settings")
@Produces(MediaType.APPLICATION_JSON)
public class SettingRoutes {
    @GET
    @RolesAllowed({Role.ANALYST, Role.RELEASER, Role.AUDITOR})
    @Operation(summary = "Lists every key of a study, with its type, range, default and help.")
    public List<SettingView> list() {
        return SettingView.of(StudySettings.ALL);
    }
}
