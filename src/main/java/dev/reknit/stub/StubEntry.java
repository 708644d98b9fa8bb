package dev.reknit.stub;

import dev.reknit.unit.UnitColumns;
import dev.reknit.unit.UnitUse;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@SuppressWarnings("UnusedVariable") // Queries read the fields.
class StubEntry {
    @EmbeddedId
    private Key key;

    @Embedded
    private UnitColumns unit;

    @Embeddable
    record Key(long stubId, int ordinal) {}

    protected StubEntry() {}

    StubEntry(long stubId, int ordinal, UnitUse use) {
        key = new Key(stubId, ordinal);
        unit = UnitColumns.of(use);
    }
}
