package dev.reknit.provider;

import org.jspecify.annotations.Nullable;

/**
 * How a listing ended.
 *
 * @param complete whether its pages replace the object's, so that deleted records vanish, rather than follow them
 * @param state for the next {@link Call}; kept only if the fetch succeeds
 */
public record Listing(boolean complete, @Nullable String state) {
    public static final Listing COMPLETE = new Listing(true, null);
}
