package dev.reknit.provider.rest.auth;

import dev.reknit.json.Definition;
import java.util.List;
import org.springframework.stereotype.Component;

@Component("auth:none")
class NoAuth implements AuthKind {
    @Override
    public Auth configure(Definition options) {
        options.as(StaticAuth.Options.class);
        return new StaticAuth(List.of(), true, (request, secrets) -> request);
    }
}
