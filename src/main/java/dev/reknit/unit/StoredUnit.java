package dev.reknit.unit;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;

@Entity
@Table(name = "unit")
class StoredUnit {
    @Id
    private String unitKey;

    private long rawSize;
    private long storedSize;
    private int segments;
    private boolean whole;

    protected StoredUnit() {}

    StoredUnit(String unitKey, long rawSize) {
        this.unitKey = unitKey;
        this.rawSize = rawSize;
    }

    /** The last segment is never full, and so marks the end. */
    static int segmentsOf(long rawSize) {
        return (int) (rawSize / Segment.SIZE) + 1;
    }

    String key() {
        return unitKey;
    }

    int segments() {
        return segments;
    }

    boolean isWhole() {
        return whole;
    }

    UnitSize size() {
        return new UnitSize(rawSize, storedSize);
    }

    /** Negative to shrink. */
    void grow(int count, long bytes) {
        segments += count;
        storedSize += bytes;
        whole = segments == segmentsOf(rawSize);
    }
}
