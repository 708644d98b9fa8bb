package dev.reknit.builder;

import dev.reknit.unit.UnitUse;
import java.util.List;
import java.util.stream.IntStream;

/** An object that is not built, at one revision. */
public record Stub(String type, String id, String recipe, int revision, List<UnitUse> units) {
    public Stub {
        units = List.copyOf(units);
    }

    /** A stub that belongs to no stored object. */
    public static Stub unsaved(String type, List<UnitUse> units) {
        return new Stub(type, "", "", 0, units);
    }

    /** Whether this stub's list is the other's, perhaps with more at the end. */
    public boolean continues(Stub earlier) {
        return earlier.units.size() <= units.size()
                && IntStream.range(0, earlier.units.size())
                        .allMatch(i -> units.get(i).readsAs(earlier.units.get(i)));
    }
}
