package dev.reknit.storage;

import dev.reknit.stub.Revision;
import dev.reknit.stub.Stubs;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * Which revisions are kept: by default all, and always the current one. With both set, a revision stays if either keeps it.
 *
 * @param revisions how many of the latest
 * @param age those that were current at any time within it
 */
@ConfigurationProperties("reknit.retention")
record Retention(@Nullable Integer revisions, @Nullable Duration age) {
    Retention {
        if ((revisions != null && revisions < 1) || (age != null && age.isNegative())) {
            throw new IllegalArgumentException(
                    "REKNIT_RETENTION_REVISIONS must be 1 or more, and REKNIT_RETENTION_AGE not negative");
        }
    }

    /** Empty if there is nothing to drop. */
    Optional<Revision> oldestKept(Revision head, Stubs stubs, Instant now) {
        if (revisions == null && age == null) {
            return Optional.empty();
        }
        int byCount = revisions == null ? head.number() : head.number() - revisions + 1;
        int byAge = age == null
                ? head.number()
                : stubs.findAt(head, now.minus(age)).map(Revision::number).orElse(1);
        return stubs.find(head, Math.min(byCount, byAge));
    }
}
