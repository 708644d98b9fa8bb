package dev.reknit.builder;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Numbers keys in the order in which they first appear. An open-addressed table over plain arrays takes a fifth of the
 * memory of a {@code HashMap}, which decides how many records fit in a heap.
 */
final class KeyIndex {
    static final int ABSENT = -1;

    private long[] hashes = new long[16];

    /** A slot's number plus one, so that zero is empty. At most half full. */
    private int[] table = new int[16];

    private int slots;

    int find(KeyHash key) {
        return table[probe(key.high(), key.low())] - 1;
    }

    /** The key's slot, new if the key is. Each null gets a slot of its own that no key finds. */
    int slotFor(@Nullable KeyHash key) {
        if (key == null) {
            return slots++;
        }
        int at = probe(key.high(), key.low());
        if (table[at] != 0) {
            return table[at] - 1;
        }
        if (hashes.length < 2 * slots + 2) {
            hashes = Arrays.copyOf(hashes, 3 * slots + 2);
        }
        hashes[2 * slots] = key.high();
        hashes[2 * slots + 1] = key.low();
        table[at] = ++slots;
        if (2 * slots > table.length) {
            grow();
        }
        return slots - 1;
    }

    int slots() {
        return slots;
    }

    /** The index as it was when it had this many slots. */
    KeyIndex firstSlots(int count) {
        KeyIndex copy = new KeyIndex();
        copy.hashes = hashes.clone();
        copy.table = new int[table.length];
        copy.slots = count;
        Arrays.stream(table).filter(entry -> entry > 0 && entry <= count).forEach(copy::place);
        return copy;
    }

    long heapBytes() {
        return 8L * hashes.length + 4L * table.length;
    }

    private void grow() {
        int[] old = table;
        table = new int[Integer.highestOneBit(slots) * 4];
        Arrays.stream(old).filter(entry -> entry > 0).forEach(this::place);
    }

    private void place(int entry) {
        table[probe(hashes[2 * entry - 2], hashes[2 * entry - 1])] = entry;
    }

    private int probe(long high, long low) {
        int mask = table.length - 1;
        int at = (int) low & mask;
        while (table[at] != 0 && (hashes[2 * table[at] - 2] != high || hashes[2 * table[at] - 1] != low)) {
            at = (at + 1) & mask;
        }
        return at;
    }
}
