package dev.reknit.stub;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.Locale;

/**
 * A numbered state of a stub's list: its entries from {@code firstEntry} up to but not including {@code endEntry}.
 * Revisions with the same first entry differ only by appends.
 *
 * @param stubId tells an object from an earlier one of the same name that was deleted
 */
public record Revision(
        long stubId,
        ObjectId object,
        int number,
        String recipe,
        int firstEntry,
        int endEntry,
        Cause cause,
        Instant time) {
    public enum Cause {
        FETCH,
        PUSH,
        WEBHOOK,
        STUB;

        @JsonValue
        public String label() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public int unitCount() {
        return endEntry - firstEntry;
    }
}
