package org.vigente.role.api.access;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.WebApplicationException;
import java.lang.reflect.Method;
import java.util.List;
import org.junit.jupiter.api.Test;

class RouteGuardTest {
    private static final Caller SENDER = new Caller("token:msp", List.of("sender:msp"));

    /** The rule on the class must not open the route that was added to it without one. */
    @PermitAll
    interface Routes {
        void forgotten();

        @PermitAll
        void open();
    }

    @Test
    void aRouteWithoutARuleIsRefusedToEveryone() throws Exception {
        Method route = Routes.class.getMethod("forgotten");
        assertThat(status(route, Caller.ANONYMOUS, true)).isEqualTo(401);
        assertThat(status(route, SENDER, true)).isEqualTo(403);
        assertThat(status(route, Caller.ADMIN, true)).isEqualTo(403);
    }

    @Test
    void anOpenRouteShowsThePublicOnlyAPublicStudy() throws Exception {
        Method route = Routes.class.getMethod("open");
        assertThat(status(route, Caller.ANONYMOUS, true)).isEqualTo(200);
        assertThat(status(route, Caller.ANONYMOUS, false)).isEqualTo(401);
        assertThat(status(route, SENDER, false)).isEqualTo(403);
        assertThat(status(route, new Caller("token:ana", List.of("auditor")), false))
                .isEqualTo(200);
    }

    @Test
    void anIdentityHoldsTheRolesThatItsGrantsAmountTo() {
        assertThat(Caller.ADMIN.toIdentity().getRoles()).containsExactlyInAnyOrderElementsOf(Role.ALL);
        assertThat(SENDER.toIdentity().getRoles()).containsExactly(Role.SENDER);
        assertThat(Caller.of(SENDER.toIdentity())).isEqualTo(SENDER);
        assertThat(Caller.ANONYMOUS.toIdentity().isAnonymous()).isTrue();
        assertThat(Caller.ANONYMOUS.toIdentity().getRoles()).isEmpty();
    }

    private static int status(Method route, Caller caller, boolean isPublic) {
        try {
            RouteGuard.require(route, caller, () -> isPublic);
            return 200;
        } catch (WebApplicationException refusal) {
            return refusal.getResponse().getStatus();
        }
    }
}
