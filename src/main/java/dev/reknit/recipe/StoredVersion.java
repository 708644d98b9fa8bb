package dev.reknit.recipe;

import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "recipe_version")
class StoredVersion {
    @EmbeddedId
    private RecipeId id;

    private String source;
    private boolean declared;
    private Instant createdAt;

    protected StoredVersion() {}

    StoredVersion(RecipeVersion version) {
        this.id = version.id();
        this.source = version.source();
        this.declared = version.declared();
        this.createdAt = version.createdAt();
    }

    RecipeVersion toVersion() {
        return new RecipeVersion(id, source, declared, createdAt);
    }
}
