package dev.reknit.unit;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import org.hibernate.annotations.Immutable;

@Entity
@Immutable
@Table(name = "unit")
class StoredUnit {
    @Id
    private String unitKey;

    private long rawSize;
    private long storedSize;

    protected StoredUnit() {}

    StoredUnit(String unitKey, long rawSize, long storedSize) {
        this.unitKey = unitKey;
        this.rawSize = rawSize;
        this.storedSize = storedSize;
    }

    UnitSize size() {
        return new UnitSize(rawSize, storedSize);
    }
}
