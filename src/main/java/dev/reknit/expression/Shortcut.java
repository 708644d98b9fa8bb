package dev.reknit.expression;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;

/** A quick way to the one output of an expression. */
@FunctionalInterface
interface Shortcut {
    Shortcut NONE = input -> null;
    Shortcut SAME = input -> input;

    /** Null where the input is not as expected, and so it is for jq to say what comes of it. */
    @Nullable
    JsonNode apply(JsonNode input);

    default Shortcut then(Shortcut next) {
        return input -> {
            JsonNode value = apply(input);
            return value == null ? null : next.apply(value);
        };
    }
}
