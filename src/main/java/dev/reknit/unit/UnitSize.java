package dev.reknit.unit;

/** Bytes as they arrived, and after compression. */
public record UnitSize(long raw, long stored) {
    public UnitSize plus(UnitSize other) {
        return new UnitSize(raw + other.raw, stored + other.stored);
    }
}
