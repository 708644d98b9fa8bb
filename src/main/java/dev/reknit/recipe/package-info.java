/** Recipes, their steps and their immutable versions. */
@NullMarked
package dev.reknit.recipe;

import org.jspecify.annotations.NullMarked;
