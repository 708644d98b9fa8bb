package dev.reknit.recipe;

import dev.reknit.json.Definition;
import java.time.Instant;

/**
 * @param source the text as it was sent, comments included
 * @param declared whether it came from a provider, a connection or a release, and was not posted
 */
public record RecipeVersion(RecipeId id, String source, boolean declared, Instant createdAt) {
    public Definition definition() {
        return Definition.parse(source);
    }
}
