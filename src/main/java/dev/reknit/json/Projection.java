package dev.reknit.json;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The parts of a value that something looks at, so that a parser can skip the rest. Only the fields of objects are ever
 * left out; a value of a kind that the projection does not expect is read whole.
 */
public final class Projection {
    public static final Projection ALL = new Projection(Map.of(), null);
    public static final Projection NOTHING = new Projection(Map.of(), null);

    private final Map<String, Projection> fields;

    /** For every item of an array, or every field of an object. */
    private final @Nullable Projection each;

    private Projection(Map<String, Projection> fields, @Nullable Projection each) {
        this.fields = fields;
        this.each = each;
    }

    public static Projection field(String name, Projection within) {
        return new Projection(Map.of(name, within), null);
    }

    public static Projection each(Projection within) {
        return within.isAll() ? ALL : new Projection(Map.of(), within);
    }

    public boolean isAll() {
        return equals(ALL);
    }

    public Projection and(Projection other) {
        if (equals(NOTHING) || other.equals(NOTHING)) {
            return equals(NOTHING) ? other : this;
        }
        if (isAll() || other.isAll() || (each == null) != (other.each == null)) {
            return ALL;
        }
        if (each != null) {
            return each(each.and(requireNonNull(other.each)));
        }
        Map<String, Projection> both = new HashMap<>(fields);
        other.fields.forEach((name, within) -> both.merge(name, within, Projection::and));
        return new Projection(both, null);
    }

    /** Null if the field is not looked at. */
    @Nullable
    Projection ofField(String name) {
        return isAll() ? ALL : each != null ? each : fields.get(name);
    }

    Projection ofItem() {
        return each == null ? ALL : each;
    }
}
