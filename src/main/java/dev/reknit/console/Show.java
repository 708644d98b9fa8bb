package dev.reknit.console;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Json;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Words numbers and times for the templates, which call it as {@code @show}. */
@Component("show")
class Show {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);
    private static final List<String> UNITS = List.of("bytes", "KB", "MB", "GB", "TB");
    private static final int LONGEST_BLOCK = 100_000;

    public String time(@Nullable Instant time) {
        return time == null ? "–" : TIME.format(time);
    }

    public String count(@Nullable Number count) {
        return count == null ? "–" : String.format(Locale.US, "%,d", count.longValue());
    }

    public String bytes(long bytes) {
        int power = Math.min((Long.SIZE - 1 - Long.numberOfLeadingZeros(Math.max(1, bytes))) / 10, UNITS.size() - 1);
        return String.format(
                Locale.US, power == 0 ? "%.0f %s" : "%.1f %s", bytes / Math.pow(1024, power), UNITS.get(power));
    }

    /** Indented here rather than in the browser, whose numbers would lose the digits of a large id. */
    public String json(Object json) {
        return StringUtils.truncate(
                Json.pretty(json instanceof JsonNode tree ? tree : Json.parse(json.toString())), LONGEST_BLOCK);
    }
}
