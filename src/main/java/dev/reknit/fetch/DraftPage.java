package dev.reknit.fetch;

import dev.reknit.unit.UnitColumns;
import dev.reknit.unit.UnitUse;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
class DraftPage {
    @EmbeddedId
    @SuppressWarnings("UnusedVariable") // Queries read it.
    private Key key;

    @Embedded
    private UnitColumns unit;

    private boolean newUnit;

    @Embeddable
    record Key(String objectId, int ordinal) {}

    protected DraftPage() {}

    DraftPage(Draft draft, UnitUse use, boolean newUnit) {
        this.key = new Key(draft.objectId(), draft.nextOrdinal());
        this.unit = UnitColumns.of(use);
        this.newUnit = newUnit;
    }

    UnitUse use() {
        return unit.toUse();
    }

    boolean isNewUnit() {
        return newUnit;
    }
}
