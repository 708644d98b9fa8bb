package dev.reknit.builder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Json;

/**
 * One keyed part of a built object.
 *
 * @param unit the place in the stub of the last unit behind it
 * @param position its place among all records that were read, superseded ones included
 */
public record Item(String key, byte[] json, int unit, int position) {
    public JsonNode value() {
        return Json.parse(json);
    }
}
