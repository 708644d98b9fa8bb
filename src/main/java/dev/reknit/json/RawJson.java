package dev.reknit.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationContext;
import tools.jackson.databind.ValueSerializer;
import tools.jackson.databind.annotation.JsonSerialize;

/** Finished JSON, which an answer carries without parsing it again. The bridge from Jackson 2 trees to MVC. */
@JsonSerialize(using = RawJson.Serializer.class)
public final class RawJson {
    private final byte[] bytes;

    public RawJson(byte[] bytes) {
        this.bytes = bytes;
    }

    public static RawJson of(JsonNode value) {
        return new RawJson(Json.bytes(value));
    }

    static final class Serializer extends ValueSerializer<RawJson> {
        @Override
        public void serialize(RawJson value, tools.jackson.core.JsonGenerator out, SerializationContext context) {
            out.writeRawValue(new String(value.bytes, UTF_8));
        }
    }
}
