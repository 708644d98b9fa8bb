package dev.reknit.fetch;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A fetch that has not finished. It changes no object, and lets the next attempt go on from its last stored page. */
@Entity
class Draft {
    @Id
    private String objectId;

    private String scope;
    private @Nullable String checkpoint;
    private int pages;
    private int waits;
    private Instant startedAt;
    private Instant expiresAt;

    protected Draft() {}

    Draft(String objectId, String scope, Instant startedAt, Instant expiresAt) {
        this.objectId = objectId;
        this.scope = scope;
        this.startedAt = startedAt;
        this.expiresAt = expiresAt;
    }

    String objectId() {
        return objectId;
    }

    @Nullable
    String checkpoint() {
        return checkpoint;
    }

    int pages() {
        return pages;
    }

    Instant startedAt() {
        return startedAt;
    }

    boolean canResume(String wantedScope, Instant now) {
        return (checkpoint != null || pages == 0) && scope.equals(wantedScope) && now.isBefore(expiresAt);
    }

    int nextOrdinal() {
        return pages++;
    }

    void reach(@Nullable String reached, Instant expiry) {
        checkpoint = reached;
        expiresAt = expiry;
        waits = 0;
    }

    /** Returns how many waits there have been since the last progress. */
    int park(Instant expiry) {
        expiresAt = expiry;
        return ++waits;
    }
}
