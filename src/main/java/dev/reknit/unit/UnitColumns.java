package dev.reknit.unit;

import dev.reknit.json.Binding;
import dev.reknit.json.Json;
import jakarta.persistence.Embeddable;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A {@link UnitUse} as columns of the tables that refer to units.
 *
 * @param parent a JSON object; null if it would be empty
 */
@Embeddable
public record UnitColumns(
        String unitKey,
        String mediaType,
        @Nullable String fileName,
        String origin,
        Instant arrivedAt,
        @Nullable String parent) {
    public static UnitColumns of(UnitUse use) {
        return new UnitColumns(
                use.key(),
                use.mediaType(),
                use.name(),
                use.origin(),
                use.time(),
                use.parent().isEmpty() ? null : Binding.write(use.parent()));
    }

    public UnitUse toUse() {
        Map<String, String> params = new HashMap<>();
        if (parent != null) {
            Json.parse(parent).forEachEntry((name, value) -> params.put(name, value.textValue()));
        }
        return new UnitUse(unitKey, mediaType, fileName, origin, arrivedAt, params);
    }
}
