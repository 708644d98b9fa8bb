package dev.reknit.fetch;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "bookmark")
class StoredBookmark {
    @Id
    @SuppressWarnings("UnusedVariable") // It is found by this.
    private long stubId;

    private int firstEntry;
    private String recipeName;
    private String scope;
    private @Nullable String providerState;
    private Instant fetchedAt;

    protected StoredBookmark() {}

    StoredBookmark(long stubId, Bookmarks.Bookmark bookmark) {
        this.stubId = stubId;
        this.firstEntry = bookmark.firstEntry();
        this.recipeName = bookmark.recipe();
        this.scope = bookmark.scope();
        this.providerState = bookmark.providerState();
        this.fetchedAt = bookmark.fetchedAt();
    }

    Bookmarks.Bookmark toBookmark() {
        return new Bookmarks.Bookmark(firstEntry, recipeName, scope, providerState, fetchedAt);
    }
}
