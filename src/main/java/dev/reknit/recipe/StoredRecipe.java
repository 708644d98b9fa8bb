package dev.reknit.recipe;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

/** Which of a recipe's versions is served. Its row is the lock that orders promotions and writes. */
@Entity
@Table(name = "recipe")
class StoredRecipe {
    @Id
    private String name;

    private int activeVersion;
    private int latestVersion;

    protected StoredRecipe() {}

    StoredRecipe(String name) {
        this.name = name;
        this.activeVersion = 1;
    }

    int nextVersion() {
        return ++latestVersion;
    }

    void activate(int version) {
        activeVersion = version;
    }

    void restore(int active, int latest) {
        activeVersion = active;
        latestVersion = latest;
    }

    RecipeStatus status() {
        return new RecipeStatus(name, activeVersion, latestVersion);
    }
}
