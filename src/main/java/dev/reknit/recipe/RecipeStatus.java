package dev.reknit.recipe;

import java.util.List;
import java.util.stream.IntStream;

public record RecipeStatus(String name, int activeVersion, int latestVersion) {
    public RecipeId active() {
        return new RecipeId(name, activeVersion);
    }

    public RecipeId latest() {
        return new RecipeId(name, latestVersion);
    }

    /** The versions newer than the active one. */
    public List<RecipeId> waiting() {
        return IntStream.rangeClosed(activeVersion + 1, latestVersion)
                .mapToObj(version -> new RecipeId(name, version))
                .toList();
    }
}
