package dev.reknit.provider;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.json.Json;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.spelling.Moment;
import dev.reknit.spelling.SpelledDate;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Cursor values: numbers, times in any spelling, other text, or arrays of those. */
public final class Cursors {
    private static final Pattern DIGITS = Pattern.compile("-?\\d{1,100}(\\.\\d{1,100})?");

    private Cursors() {}

    /** Null comes first. Times are compared as times, since their text differs by offset and precision. */
    public static int compare(JsonNode a, JsonNode b) {
        if (a.isNull() || b.isNull()) {
            return Boolean.compare(!a.isNull(), !b.isNull());
        }
        if (a.isArray() && b.isArray()) {
            return Arrays.compare(
                    a.valueStream().toArray(JsonNode[]::new),
                    b.valueStream().toArray(JsonNode[]::new),
                    Cursors::compare);
        }
        String first = Json.text(a);
        String second = Json.text(b);
        if (DIGITS.matcher(first).matches() && DIGITS.matcher(second).matches()) {
            return new BigDecimal(first).compareTo(new BigDecimal(second));
        }
        if (isUtcOfOneLength(first, second)) {
            return first.compareTo(second);
        }
        return instant(a).flatMap(one -> instant(b).map(one::compareTo)).orElseGet(() -> first.compareTo(second));
    }

    public static JsonNode later(JsonNode a, JsonNode b) {
        return compare(b, a) > 0 ? b : a;
    }

    /** Steps a cursor back, keeping the form in which its source wrote it. A number counts as seconds. */
    public static JsonNode minus(JsonNode cursor, @Nullable Duration overlap) {
        String text = Json.text(cursor);
        if (overlap == null || overlap.isZero()) {
            return cursor;
        }
        if (DIGITS.matcher(text).matches()) {
            String earlier = new BigDecimal(text)
                    .subtract(BigDecimal.valueOf(overlap.toSeconds()))
                    .toPlainString();
            return cursor.isNumber() ? Json.parse(earlier) : TextNode.valueOf(earlier);
        }
        Moment moment = moment(cursor)
                .orElseThrow(() -> new Problem(
                        Code.INVALID_DEFINITION,
                        "overlap needs a cursor that is a time or a number, but it is " + Problem.quote(text) + "."));
        Instant earlier = moment.toInstant(ZoneOffset.UTC).minus(overlap);
        LocalDateTime local = LocalDateTime.ofInstant(earlier, ZoneOffset.UTC);
        String iso = moment.offset() != null
                ? earlier.toString()
                : new Moment(local.toLocalDate(), moment.time() == null ? null : local.toLocalTime(), null).toIso();
        return TextNode.valueOf(text.contains("T") ? iso : iso.replace('T', ' '));
    }

    /** A record that changes while a listing runs may be on a page already read, so the cursor stops at the listing's start. */
    public static JsonNode notAfter(JsonNode cursor, Instant start) {
        for (long perSecond : new long[] {1, 1000}) {
            // Only a number this near the present is taken for a time; any other may be a sequence.
            long ahead = cursor.isNumber() ? cursor.longValue() / perSecond - start.getEpochSecond() : -1;
            if (ahead >= 0 && ahead < Duration.ofDays(7).toSeconds()) {
                return LongNode.valueOf(start.getEpochSecond() * perSecond);
            }
        }
        boolean later = moment(cursor)
                .filter(moment -> moment.offset() != null
                        && moment.toInstant(ZoneOffset.UTC).isAfter(start))
                .isPresent();
        return later ? TextNode.valueOf(start.truncatedTo(ChronoUnit.SECONDS).toString()) : cursor;
    }

    public static Optional<Instant> instant(JsonNode cursor) {
        return moment(cursor).map(moment -> moment.toInstant(ZoneOffset.UTC));
    }

    private static Optional<Moment> moment(JsonNode cursor) {
        return SpelledDate.of(cursor.asText()).flatMap(SpelledDate::certain);
    }

    /** The usual case, which needs no parsing. */
    private static boolean isUtcOfOneLength(String a, String b) {
        return a.length() == b.length() && a.endsWith("Z") && b.endsWith("Z");
    }
}
