package dev.reknit.builder;

/** What a build holds while it is cached, in bytes; the heap's share is an estimate. */
public record Footprint(long heap, long disk) {
    public Footprint plus(Footprint other) {
        return new Footprint(heap + other.heap, disk + other.disk);
    }
}
