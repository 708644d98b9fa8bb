package dev.reknit.builder;

import dev.reknit.spelling.Clues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Every record read so far, in order, each linked to the one before it with the same key. It only grows, so the
 * revisions of an object share one log, each seeing its first so many entries. Safe for concurrent use.
 */
final class RecordLog {
    static final int NONE = -1;

    private static final int BYTES_PER_ENTRY = 24;

    private KeyIndex keys = new KeyIndex();
    private int[] latestOfSlot = new int[8];
    private long[] addresses = new long[8];
    private int[] lengths = new int[8];
    private int[] units = new int[8];
    private int[] previous = new int[8];
    private Batch.Fate[] fates = new Batch.Fate[8];
    private List<Clues> clues = new ArrayList<>();
    private int size;

    /** A point in the log's growth. */
    record Mark(int entries, int batches) {}

    record Place(long address, int length, int unit) {}

    /** Appends if the log still ends at the mark. It does not when another build went on from there first. */
    synchronized Optional<Mark> append(Mark end, Batch batch) {
        if (end.batches() != clues.size()) {
            return Optional.empty();
        }
        clues.add(batch.clues());
        for (Batch.Run run : batch.runs()) {
            long address = run.address();
            for (Batch.Entry entry : run.entries()) {
                add(entry, address);
                address += entry.length();
            }
        }
        return Optional.of(new Mark(size, clues.size()));
    }

    synchronized RecordLog copyUpTo(Mark end) {
        RecordLog copy = new RecordLog();
        copy.latestOfSlot = latest(end).toArray();
        copy.keys = keys.firstSlots(copy.latestOfSlot.length);
        copy.addresses = addresses;
        copy.lengths = lengths;
        copy.units = units;
        copy.previous = previous;
        copy.fates = fates;
        copy.size = end.entries();
        copy.resize(end.entries());
        copy.clues = new ArrayList<>(clues.subList(0, end.batches()));
        return copy;
    }

    /** Each key's latest entry, where it had that fate, in the order in which keys first appeared. */
    synchronized int[] latest(Mark end, Batch.Fate fate) {
        return latest(end).filter(position -> fates[position] == fate).toArray();
    }

    synchronized int latest(Mark end, KeyHash key) {
        int slot = keys.find(key);
        return slot == KeyIndex.ABSENT ? NONE : before(end, latestOfSlot[slot]);
    }

    synchronized Place place(int position) {
        return new Place(addresses[position], lengths[position], units[position]);
    }

    synchronized Batch.Fate fate(int position) {
        return fates[position];
    }

    synchronized int previous(int position) {
        return previous[position];
    }

    synchronized Clues clues(int batch) {
        return clues.get(batch);
    }

    synchronized long heapBytes() {
        return (long) BYTES_PER_ENTRY * addresses.length
                + 4L * latestOfSlot.length
                + keys.heapBytes()
                + 200L * clues.size();
    }

    private IntStream latest(Mark end) {
        return IntStream.range(0, keys.slots())
                .map(slot -> before(end, latestOfSlot[slot]))
                .filter(position -> position != NONE);
    }

    private int before(Mark end, int position) {
        int found = position;
        while (found >= end.entries()) {
            found = previous[found];
        }
        return found;
    }

    private void add(Batch.Entry entry, long address) {
        if (size == addresses.length) {
            resize(size + size / 2 + 8);
        }
        int known = keys.slots();
        int slot = keys.slotFor(entry.key());
        if (slot == latestOfSlot.length) {
            latestOfSlot = Arrays.copyOf(latestOfSlot, slot + slot / 2 + 8);
        }
        addresses[size] = address;
        lengths[size] = entry.length();
        units[size] = entry.unit();
        fates[size] = entry.fate();
        previous[size] = slot < known ? latestOfSlot[slot] : NONE;
        latestOfSlot[slot] = size++;
    }

    private void resize(int capacity) {
        addresses = Arrays.copyOf(addresses, capacity);
        lengths = Arrays.copyOf(lengths, capacity);
        units = Arrays.copyOf(units, capacity);
        previous = Arrays.copyOf(previous, capacity);
        fates = Arrays.copyOf(fates, capacity);
    }
}
