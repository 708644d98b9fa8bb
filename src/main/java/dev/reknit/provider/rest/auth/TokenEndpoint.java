package dev.reknit.provider.rest.auth;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.reknit.json.Json;
import dev.reknit.outbound.Http;
import dev.reknit.outbound.Request;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** Asks an OAuth server for a token. Its answer holds secrets, so no part of it but the error code is ever shown. */
@Component
class TokenEndpoint {
    private static final int LARGEST_ANSWER = 1 << 20;
    private static final Duration MOST_MARGIN = Duration.ofMinutes(1);
    private static final long ASSUMED_SECONDS = 3600;

    private final Http http;
    private final Clock clock;

    TokenEndpoint(Http http, Clock clock) {
        this.http = http;
        this.clock = clock;
    }

    record Token(String access, @Nullable String refresh, Instant renewAt) {}

    boolean hasCome(Instant time) {
        return !clock.instant().isBefore(time);
    }

    /** Trouble that may pass is thrown as an I/O failure, which the caller retries. */
    Token call(Request request, Auth.Context context) {
        try {
            return http.send(
                    request.with(HttpHeaders.ACCEPT, MediaType.APPLICATION_JSON_VALUE),
                    context.timeout(),
                    (status, headers, body) -> token(
                            status,
                            Json.parseWhole(new String(body.readNBytes(LARGEST_ANSWER), UTF_8))
                                    .orElse(MissingNode.getInstance())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private Token token(int status, JsonNode answer) throws IOException {
        if (status == HttpStatus.TOO_MANY_REQUESTS.value() || status >= HttpStatus.INTERNAL_SERVER_ERROR.value()) {
            throw new IOException("the token URL answered " + status);
        }
        String access = answer.path("access_token").asText("");
        if (access.isEmpty() || !access.matches("[\\x20-\\x7e]+")) {
            String error = answer.path("error").asText("");
            throw new Problem(
                    Code.PROVIDER_UNAUTHORIZED,
                    "The token URL answered " + status + (error.matches("[a-z_]{1,40}") ? " (" + error + ")" : "")
                            + " and gave no token. Check the connection's secrets and the token URL.");
        }
        Duration life =
                Duration.ofSeconds(Math.min(answer.path("expires_in").asLong(ASSUMED_SECONDS), Integer.MAX_VALUE));
        Duration margin = Collections.min(List.of(life.dividedBy(10), MOST_MARGIN));
        return new Token(
                access,
                Json.isBlank(answer.path("refresh_token"))
                        ? null
                        : answer.get("refresh_token").asText(),
                clock.instant().plus(life).minus(margin));
    }
}
