package dev.reknit.provider;

import java.util.Set;

/** Names that a provider's params cannot have, as they share a query string and a config with Reknit's own. */
public final class ReservedNames {
    public static final Set<String> IN_QUERY = Set.of("full", "maxAge", "resource", "format", "limit", "offset");

    private static final Set<String> IN_CONFIG = Set.of("baseUrl", "tokenUrl", "timeout", "retries", "rateLimit");

    private ReservedNames() {}

    public static boolean contains(String name) {
        return IN_QUERY.contains(name) || IN_CONFIG.contains(name);
    }
}
