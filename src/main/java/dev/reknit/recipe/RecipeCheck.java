package dev.reknit.recipe;

import dev.reknit.json.Definition;

/** The builders' say on a recipe, which this package cannot ask them for directly. */
@FunctionalInterface
public interface RecipeCheck {
    /** Throws a {@link Problem} unless a build could start with the recipe. */
    void check(Recipe recipe, Definition definition);
}
