package dev.reknit.provider.rest;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.reknit.json.Definition;
import dev.reknit.outbound.Urls;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.net.URI;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** How one connection calls its provider: the definition's settings, where the connection's config does not override them. */
record RestSettings(
        @Nullable String baseUrl,
        @Nullable String tokenUrl,
        @Nullable Duration timeout,
        @Nullable Integer retries,
        RestDefinition.@Nullable RateLimit rateLimit) {
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(30);
    private static final int DEFAULT_RETRIES = 4;
    private static final int MOST_RETRIES = 20;

    static RestSettings of(RestDefinition provider, Definition config) {
        Definition rest = config;
        for (String name : config.as(ObjectNode.class)
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList()) {
            if (provider.params().containsKey(name)) {
                config.at(name).as(String.class);
                rest = rest.without(name);
            }
        }
        RestSettings own = read(rest, provider.params().keySet());
        check(config, own.baseUrl, own.timeout, own.retries);
        if (own.tokenUrl != null) {
            config.at("tokenUrl").check(() -> Urls.absolute(requireNonNull(own.tokenUrl)));
        }
        return new RestSettings(
                own.baseUrl == null ? provider.baseUrl() : own.baseUrl,
                own.tokenUrl,
                own.timeout == null ? provider.timeout() : own.timeout,
                own.retries == null ? provider.retries() : own.retries,
                own.rateLimit == null ? provider.rateLimit() : own.rateLimit);
    }

    static void check(
            Definition where, @Nullable String baseUrl, @Nullable Duration timeout, @Nullable Integer retries) {
        if (baseUrl != null
                && where.at("baseUrl")
                        .interpret(() -> Urls.absolute(baseUrl))
                        .toString()
                        .matches(".*[?#].*")) {
            throw where.at("baseUrl")
                    .invalid("A base URL has no query. Declare it under a resource's 'query', or as a secret.");
        }
        if (timeout != null && timeout.toMillis() <= 0) {
            throw where.at("timeout").invalid("Expected a duration above zero.");
        }
        if (retries != null && (retries < 0 || retries > MOST_RETRIES)) {
            throw where.at("retries").invalid("Expected a number from 0 to " + MOST_RETRIES + ".");
        }
    }

    URI base() {
        if (baseUrl == null) {
            throw new Problem(
                    Code.MISSING_PARAMETER,
                    "This provider has no address of its own. Set config.baseUrl on the connection.");
        }
        return URI.create(StringUtils.trimTrailingCharacter(baseUrl, '/'));
    }

    Duration patience() {
        return requireNonNullElse(timeout, DEFAULT_TIMEOUT);
    }

    int retryCount() {
        return requireNonNullElse(retries, DEFAULT_RETRIES);
    }

    private static RestSettings read(Definition config, Set<String> params) {
        try {
            return config.as(RestSettings.class);
        } catch (Problem problem) {
            boolean unknownKey = problem.detail().contains("Available: baseUrl") && !params.isEmpty();
            throw unknownKey
                    ? new Problem(problem.code(), problem.detail() + " Params: " + String.join(", ", params) + ".")
                    : problem;
        }
    }
}
