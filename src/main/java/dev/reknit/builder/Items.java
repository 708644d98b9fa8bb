package dev.reknit.builder;

import java.util.Iterator;
import java.util.Optional;
import java.util.stream.Stream;

/** Keyed items in a fixed order. */
public interface Items extends Iterable<Item> {
    int size();

    /** The items from an index on, loaded as they are reached. */
    Stream<Item> from(int index);

    Optional<Item> find(String key);

    @Override
    default Iterator<Item> iterator() {
        return from(0).iterator();
    }

    static Items of(Item only) {
        return new Items() {
            @Override
            public int size() {
                return 1;
            }

            @Override
            public Stream<Item> from(int index) {
                return Stream.of(only).skip(index);
            }

            @Override
            public Optional<Item> find(String key) {
                return Optional.of(only).filter(item -> item.key().equals(key));
            }
        };
    }
}
