package dev.reknit.connection;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.springframework.scheduling.support.CronExpression;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** When to fetch: every so often, or by a cron expression in UTC. Ticks are fixed points, so no instance needs another's count. */
public final class Schedule {
    private static final Duration SHORTEST = Duration.ofSeconds(1);
    private static final int CLASSIC_CRON_FIELDS = 5;

    private final String text;
    private final UnaryOperator<Instant> next;

    private Schedule(String text, UnaryOperator<Instant> next) {
        this.text = text;
        this.next = next;
    }

    @JsonCreator
    public static Schedule parse(String text) {
        try {
            Schedule schedule = new Schedule(text, text.startsWith("P") ? every(Duration.parse(text)) : cron(text));
            schedule.after(Instant.EPOCH);
            return schedule;
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException e) {
            throw new Problem(
                    Code.INVALID_DEFINITION,
                    "Expected an ISO duration of a second or more, such as PT15M, or a cron expression that comes true, such as '0 6 * * *'.");
        }
    }

    public Instant after(Instant time) {
        return next.apply(time);
    }

    @JsonValue
    public String text() {
        return text;
    }

    private static UnaryOperator<Instant> every(Duration interval) {
        Assert.isTrue(interval.compareTo(SHORTEST) >= 0, "Too short");
        return time -> Instant.ofEpochMilli((time.toEpochMilli() / interval.toMillis() + 1) * interval.toMillis());
    }

    private static UnaryOperator<Instant> cron(String text) {
        CronExpression cron = CronExpression.parse(
                StringUtils.tokenizeToStringArray(text, " ").length == CLASSIC_CRON_FIELDS ? "0 " + text : text);
        return time -> Optional.ofNullable(cron.next(time.atZone(ZoneOffset.UTC)))
                .orElseThrow(IllegalArgumentException::new)
                .toInstant();
    }
}
