package org.vigente.host;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.apache.kafka.metadata.authorizer.StandardAuthorizer;
import org.apache.kafka.server.authorizer.Action;
import org.apache.kafka.server.authorizer.AuthorizableRequestContext;
import org.apache.kafka.server.authorizer.AuthorizationResult;

/** Kafka's own authorizer, which also lists what it denies: a client may swallow a denial and seem to work. */
public final class WatchedAuthorizer extends StandardAuthorizer {
    static final Set<String> DENIED = new ConcurrentSkipListSet<>();

    @Override
    public List<AuthorizationResult> authorize(AuthorizableRequestContext request, List<Action> actions) {
        List<AuthorizationResult> results = super.authorize(request, actions);
        for (int i = 0; i < actions.size(); i++) {
            Action action = actions.get(i);
            // The broker marks its own questions, such as which topics to list, as not worth logging.
            if (results.get(i) == AuthorizationResult.DENIED && action.logIfDenied()) {
                DENIED.add("%s %s %s"
                        .formatted(
                                request.principal().getName(),
                                action.operation(),
                                action.resourcePattern().name()));
            }
        }
        return results;
    }
}
