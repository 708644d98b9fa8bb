package dev.reknit.access;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Each role may do all that the ones before it may. */
public enum Role {
    /** Built objects, at their active recipe version. */
    READ,
    /** Also fetch and push. */
    WRITE,
    ADMIN;

    @JsonValue
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
