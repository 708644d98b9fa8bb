package dev.reknit.format;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Json;
import dev.reknit.spelling.Spaces;
import java.util.List;

/** A line of a CSV file or a sheet, counted from 1. */
record Row(long number, List<JsonNode> cells) {
    int filled() {
        return (int) cells.stream().filter(cell -> !isEmpty(cell)).count();
    }

    boolean isBlank() {
        return cells.stream().allMatch(Row::isEmpty);
    }

    /** The cells as names, without the empty ones at the end. */
    List<String> labels() {
        int end = cells.size();
        while (end > 0 && isEmpty(cells.get(end - 1))) {
            end--;
        }
        return cells.subList(0, end).stream()
                .map(cell -> Spaces.strip(Json.text(cell)))
                .toList();
    }

    static boolean isEmpty(JsonNode cell) {
        return cell.isTextual() && Spaces.strip(cell.textValue()).isEmpty();
    }
}
