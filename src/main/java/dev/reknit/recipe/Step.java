package dev.reknit.recipe;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Definition;

/** A kind of step. The bean's name is the step's key in a recipe. */
@FunctionalInterface
public interface Step {
    /** Refuses bad options here, when the recipe arrives, rather than on the first record. */
    Action compile(Definition options);

    /** Runs concurrently, depends on nothing but the record, and never changes the record that it is given. */
    @FunctionalInterface
    interface Action {
        Outcome apply(JsonNode record);
    }
}
