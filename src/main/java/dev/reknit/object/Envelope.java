package dev.reknit.object;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.reknit.json.RawJson;
import org.jspecify.annotations.Nullable;

/**
 * @param data a slice of the list, or a document's value
 * @param fetch only in the answer to a fetch
 */
public record Envelope(
        @JsonUnwrapped Summary summary,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Fetched fetch,
        RawJson data,
        @Nullable String next) {

    public record Fetched(int pages, int newUnits) {}
}
