package dev.reknit.unit;

import jakarta.persistence.Embeddable;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A {@link UnitUse} as columns of the tables that refer to units. */
@Embeddable
public record UnitColumns(
        String unitKey, String mediaType, @Nullable String fileName, String origin, Instant arrivedAt) {
    public static UnitColumns of(UnitUse use) {
        return new UnitColumns(use.key(), use.mediaType(), use.name(), use.origin(), use.time());
    }

    public UnitUse toUse() {
        return new UnitUse(unitKey, mediaType, fileName, origin, arrivedAt);
    }
}
