package dev.reknit.console;

import static java.util.stream.Collectors.joining;

import dev.reknit.builder.Content;
import dev.reknit.builder.Item;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.stereotype.Component;

/** The mean of each series over time, in a box of 100 by 100. */
@Component("figure:timeseries")
class ChartFigure implements Figure {
    private static final int MOST_POINTS = 5000;
    private static final int MOST_SERIES = 6;

    record Chart(List<Series> series, String low, String high, String from, String to, boolean partial) {}

    record Series(String name, String points) {}

    private record Point(String series, OffsetDateTime start, BigDecimal mean) {}

    @Override
    public Optional<Record> draw(Content content) {
        List<Point> all = content.items()
                .from(0)
                .limit(MOST_POINTS)
                .map(Item::value)
                .map(bucket -> new Point(
                        bucket.get("series").asText("mean"),
                        OffsetDateTime.parse(bucket.get("start").asText()),
                        bucket.get("mean").decimalValue()))
                .toList();
        List<String> names =
                all.stream().map(Point::series).distinct().limit(MOST_SERIES).toList();
        List<Point> points =
                all.stream().filter(point -> names.contains(point.series())).toList();
        if (points.isEmpty()) {
            return Optional.empty();
        }
        List<OffsetDateTime> times = points.stream().map(Point::start).sorted().toList();
        OffsetDateTime from = times.get(0);
        OffsetDateTime to = times.get(times.size() - 1);
        DoubleSummaryStatistics means =
                points.stream().mapToDouble(point -> point.mean().doubleValue()).summaryStatistics();
        // Each point twice, so that a series of one point is still a stroke.
        Function<Point, String> place = point -> String.format(
                Locale.ROOT,
                "%1$.2f,%2$.2f %1$.2f,%2$.2f",
                share((double) Duration.between(from, point.start()).toMillis(), (double)
                        Duration.between(from, to).toMillis()),
                100 - share(point.mean().doubleValue() - means.getMin(), means.getMax() - means.getMin()));
        return Optional.of(new Chart(
                names.stream()
                        .map(name -> new Series(
                                name,
                                points.stream()
                                        .filter(point -> point.series().equals(name))
                                        .map(place)
                                        .collect(joining(" "))))
                        .toList(),
                label(means.getMin()),
                label(means.getMax()),
                from.toString(),
                to.toString(),
                points.size() < content.items().size()));
    }

    private static double share(double part, double whole) {
        return whole == 0 ? 50 : 100 * part / whole;
    }

    private static String label(double value) {
        return BigDecimal.valueOf(value)
                .round(new MathContext(5))
                .stripTrailingZeros()
                .toPlainString();
    }
}
