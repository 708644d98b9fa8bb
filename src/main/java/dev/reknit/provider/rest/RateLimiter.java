package dev.reknit.provider.rest;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Keeps each connection within its rate in every span of time, while letting a burst through at once. */
@Component
class RateLimiter {
    /** Requests arrive a little unevenly, and the provider counts arrivals. */
    private static final Duration MARGIN = Duration.ofMillis(50);

    private final Map<String, Deque<Instant>> sendTimes = new HashMap<>();

    /**
     * Returns when the next request may go, and takes that turn unless it is after {@code latest}.
     */
    synchronized Instant reserve(String connection, RestDefinition.RateLimit limit, Instant now, Instant latest) {
        Deque<Instant> times = sendTimes.computeIfAbsent(connection, any -> new ArrayDeque<>());
        Duration span = limit.per().plus(MARGIN);
        while (times.size() > limit.requests()
                || (!times.isEmpty() && times.element().plus(span).isBefore(now))) {
            times.remove();
        }
        Instant turn = times.size() < limit.requests() ? now : times.element().plus(span);
        if (!turn.isAfter(latest)) {
            times.add(turn);
        }
        return turn;
    }
}
