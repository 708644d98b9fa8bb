package dev.reknit.recipe;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;

/** One version of a recipe, whose content never changes. */
@Embeddable
public record RecipeId(@Column(name = "recipe_name") String name, int version) {}
