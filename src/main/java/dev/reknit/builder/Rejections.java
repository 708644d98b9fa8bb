package dev.reknit.builder;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Json;
import java.util.AbstractList;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.springframework.util.function.SingletonSupplier;

/** The records that steps rejected and those that the builder refused, in the order read, loaded as they are reached. */
final class Rejections extends AbstractList<Rejection> {
    private final Records source;
    private final Map<Integer, String> refused;
    private final Supplier<int[]> positions;

    /** @param refused the builder's reasons, by position */
    Rejections(Records source, Map<Integer, String> refused) {
        this.source = source;
        this.refused = refused;
        this.positions = SingletonSupplier.of(() -> IntStream.concat(
                        source.rejectedPositions(), refused.keySet().stream().mapToInt(Integer::intValue))
                .sorted()
                .toArray());
    }

    static JsonNode pack(JsonNode record, String reason) {
        return Json.NODES.arrayNode().add(record).add(reason);
    }

    @Override
    public Rejection get(int index) {
        int position = positions.get()[index];
        Item item = source.at(position);
        String reason = refused.get(position);
        JsonNode value = item.value();
        return reason == null
                ? new Rejection(value.get(0), value.get(1).textValue(), item.unit(), position)
                : new Rejection(value, reason, item.unit(), position);
    }

    @Override
    public int size() {
        return positions.get().length;
    }
}
