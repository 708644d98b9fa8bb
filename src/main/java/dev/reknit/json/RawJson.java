package dev.reknit.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.StringJoiner;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** Finished JSON, which an answer carries without parsing it again. The bridge from Jackson 2 trees to MVC. */
@JsonSerialize(using = RawJson.Serializer.class)
public final class RawJson {
    private final Iterable<byte[]> parts;
    private final boolean array;

    public RawJson(byte[] bytes) {
        this(List.of(bytes), false);
    }

    private RawJson(Iterable<byte[]> parts, boolean array) {
        this.parts = parts;
        this.array = array;
    }

    public static RawJson of(JsonNode value) {
        return new RawJson(Json.bytes(value));
    }

    /** An array whose items are loaded only as they are written. */
    public static RawJson array(Iterable<byte[]> items) {
        return new RawJson(items, true);
    }

    @Override
    public String toString() {
        StringJoiner text = array ? new StringJoiner(",", "[", "]") : new StringJoiner("");
        parts.forEach(part -> text.add(new String(part, UTF_8)));
        return text.toString();
    }

    static final class Serializer extends ValueSerializer<RawJson> {
        @Override
        public void serialize(RawJson value, tools.jackson.core.JsonGenerator out, SerializationContext context) {
            if (value.array) {
                out.writeStartArray();
            }
            value.parts.forEach(part -> out.writeRawValue(new String(part, UTF_8)));
            if (value.array) {
                out.writeEndArray();
            }
        }
    }
}
