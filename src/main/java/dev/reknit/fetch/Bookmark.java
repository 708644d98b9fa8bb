package dev.reknit.fetch;

import dev.reknit.stub.Revision;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Where the last successful fetch of an object left off. */
@Entity
class Bookmark {
    @Id
    @SuppressWarnings("UnusedVariable") // It is found by this.
    private long stubId;

    private int firstEntry;
    private String recipeName;
    private String scope;
    private @Nullable String providerState;
    private Instant fetchedAt;

    protected Bookmark() {}

    Bookmark(Revision revision, Target target, @Nullable String providerState, Instant fetchedAt) {
        this.stubId = revision.stubId();
        this.firstEntry = revision.firstEntry();
        this.recipeName = target.recipe().name();
        this.scope = target.scope();
        this.providerState = providerState;
        this.fetchedAt = fetchedAt;
    }

    /** False once the stub's list was replaced by hand, or the connection lists something else. */
    boolean appliesTo(Revision head, Target target) {
        return firstEntry == head.firstEntry() && scope.equals(target.scope());
    }

    /** A recipe that a user gave the stub stays, until the resource itself names another. */
    String recipeFor(Revision head, Target target) {
        return recipeName.equals(target.recipe().name())
                ? head.recipe()
                : target.recipe().name();
    }

    @Nullable
    String providerState() {
        return providerState;
    }

    Instant fetchedAt() {
        return fetchedAt;
    }
}
