package dev.reknit.expression;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.json.Json;
import dev.reknit.problem.Problem;
import dev.reknit.spelling.Moment;
import dev.reknit.spelling.Notation;
import dev.reknit.spelling.SpelledDate;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** jq's date functions, which jackson-jq lacks. A time is epoch seconds, a broken-down array or unambiguous text. */
final class DateFunctions {
    private static final int BROKEN_DOWN_PARTS = 6;

    private DateFunctions() {}

    static void addTo(Library library) {
        define(library, "mktime", 0, (in, none) -> LongNode.valueOf(instant(in).getEpochSecond()));
        define(library, "gmtime", 0, (in, none) -> brokenDown(instant(in)));
        define(
                library,
                "utc",
                0,
                (in, none) -> in.isNull() ? in : TextNode.valueOf(instant(in).toString()));
        define(library, "strftime", 1, (in, arguments) -> format(in, arguments.get(0), ZoneOffset.UTC));
        define(library, "strftime", 2, (in, arguments) -> format(in, arguments.get(0), zone(arguments.get(1))));
        define(library, "strptime", 1, (in, arguments) -> parse(in, arguments.get(0), ZoneOffset.UTC));
        define(library, "strptime", 2, (in, arguments) -> parse(in, arguments.get(0), zone(arguments.get(1))));
    }

    private static void define(Library library, String name, int arity, Library.Pure function) {
        library.define(name, arity, (in, arguments) -> {
            try {
                return function.apply(in, arguments);
            } catch (DateTimeException | ArithmeticException e) {
                throw new JsonQueryException(name + ": " + e.getMessage(), e);
            }
        });
    }

    private static JsonNode format(JsonNode time, JsonNode pattern, ZoneId zone) throws JsonQueryException {
        return TextNode.valueOf(DatePattern.forWriting(Library.text("strftime", pattern))
                .format(instant(time).atZone(zone)));
    }

    private static JsonNode parse(JsonNode text, JsonNode pattern, ZoneId zone) throws JsonQueryException {
        TemporalAccessor parts =
                DatePattern.forReading(Library.text("strptime", pattern)).parse(Library.text("strptime", text));
        if (parts.isSupported(ChronoField.INSTANT_SECONDS)) {
            return brokenDown(Instant.from(parts));
        }
        LocalDate date = parts.isSupported(ChronoField.EPOCH_DAY)
                ? LocalDate.from(parts)
                : YearMonth.from(parts).atDay(1);
        Moment moment =
                new Moment(date, parts.query(TemporalQueries.localTime()), parts.query(TemporalQueries.offset()));
        return brokenDown(moment.toInstant(zone));
    }

    private static Instant instant(JsonNode time) {
        if (time.isNumber()) {
            return Moment.ofEpochSeconds(Notation.none().number(time).orElseThrow(() -> notATime(time)));
        }
        if (time.isArray() && time.size() >= BROKEN_DOWN_PARTS) {
            return LocalDateTime.of(
                            time.get(0).asInt(),
                            time.get(1).asInt() + 1,
                            time.get(2).asInt(),
                            time.get(3).asInt(),
                            time.get(4).asInt(),
                            time.get(5).asInt())
                    .toInstant(ZoneOffset.UTC);
        }
        return SpelledDate.of(time.asText())
                .orElseThrow(() -> notATime(time))
                .certain()
                .orElseThrow(() -> new DateTimeException(
                        Problem.quote(time.asText()) + " may have the day or the month first; read it with strptime"))
                .toInstant(ZoneOffset.UTC);
    }

    private static JsonNode brokenDown(Instant instant) {
        OffsetDateTime time = instant.atOffset(ZoneOffset.UTC);
        return Json.NODES
                .arrayNode()
                .add(time.getYear())
                .add(time.getMonthValue() - 1)
                .add(time.getDayOfMonth())
                .add(time.getHour())
                .add(time.getMinute())
                .add(time.getSecond())
                .add(time.getDayOfWeek().getValue() % 7)
                .add(time.getDayOfYear() - 1);
    }

    private static ZoneId zone(JsonNode name) {
        return ZoneId.of(name.asText());
    }

    private static DateTimeException notATime(JsonNode value) {
        return new DateTimeException(Problem.quote(Json.text(value)) + " is not a time");
    }
}
