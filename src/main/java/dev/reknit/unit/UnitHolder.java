package dev.reknit.unit;

import java.util.Collection;

/** A feature whose rows refer to units. A unit that no holder holds may be collected. */
public interface UnitHolder {
    /** Those of the keys that are referred to. */
    Collection<String> held(Collection<String> keys);
}
