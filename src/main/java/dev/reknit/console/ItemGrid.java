package dev.reknit.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.builder.Content;
import dev.reknit.json.Json;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Some of an object's items as rows of text. */
record ItemGrid(List<Heading> headings, List<Line> lines) {
    private static final int MOST_COLUMNS = 30;
    private static final int LONGEST_CELL = 120;
    private static final Pattern NUMBER = Pattern.compile("|-?\\d+(\\.\\d+)?");

    record Heading(String name, boolean numeric) {}

    record Line(String key, List<String> cells) {}

    static ItemGrid of(Content content, int offset, int limit) {
        Map<String, JsonNode> items = new LinkedHashMap<>();
        content.items().from(offset).limit(limit).forEach(item -> items.put(item.key(), item.row()));
        List<String> names = items.values().stream()
                .flatMap(JsonNode::propertyStream)
                .map(Map.Entry::getKey)
                .distinct()
                .limit(MOST_COLUMNS)
                .toList();
        return new ItemGrid(
                names.stream()
                        .map(name -> new Heading(
                                name,
                                items.values().stream()
                                        .allMatch(item ->
                                                NUMBER.matcher(cell(item, name)).matches())))
                        .toList(),
                items.entrySet().stream()
                        .map(item -> new Line(
                                item.getKey(),
                                names.stream()
                                        .map(name -> cell(item.getValue(), name))
                                        .toList()))
                        .toList());
    }

    private static String cell(JsonNode item, String name) {
        String text = item.hasNonNull(name) ? Json.text(item.get(name)) : "";
        return text.length() > LONGEST_CELL ? text.substring(0, LONGEST_CELL) + "…" : text;
    }
}
