package dev.reknit.json;

import com.fasterxml.jackson.databind.JsonNode;

/** Estimates the heap that JSON trees take, by rules that are the same on every machine. */
public final class Weight {
    static final int VALUE = 24;
    static final int CONTAINER = 96;
    static final int FIELD = 48;

    private Weight() {}

    /** Stops counting soon after {@code limit}: a tree that shares its branches can be far larger than the heap. */
    public static long of(JsonNode value, long limit) {
        if (!value.isContainerNode()) {
            return ofScalar(value);
        }
        long weight = CONTAINER + (value.isObject() ? (long) FIELD * value.size() : 0);
        for (JsonNode child : value) {
            if (weight > limit) {
                break;
            }
            weight += of(child, limit - weight);
        }
        return weight;
    }

    static long ofScalar(JsonNode value) {
        return value.isTextual() ? 2L * VALUE + value.textValue().length() : VALUE;
    }
}
