package dev.reknit.provider.rest;

import dev.reknit.provider.rest.paging.Paging;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One page that is still to be read. A listing's whole position is a stack of these.
 *
 * @param level the resource's place in its chain of parents
 * @param span the window of time, if the resource has windows
 */
record Visit(
        int level,
        Map<String, String> params,
        Paging.PageRequest page,
        @Nullable Span span) {
    record Span(Instant from, Instant to) {}

    Visit on(Paging.PageRequest other) {
        return new Visit(level, params, other, span);
    }

    Visit during(Instant from, Instant to) {
        return new Visit(level, params, page, new Span(from, to));
    }
}
