package dev.reknit.provider.rest.auth;

import dev.reknit.json.Definition;
import org.springframework.stereotype.Component;

@Component("auth:oauth2-refresh")
class OAuthRefreshAuth implements AuthKind {
    private final TokenEndpoint endpoint;

    OAuthRefreshAuth(TokenEndpoint endpoint) {
        this.endpoint = endpoint;
    }

    @Override
    public Auth configure(Definition options) {
        return new OAuth(options.as(OAuth.Options.class), true, endpoint);
    }
}
