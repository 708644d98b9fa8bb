package dev.reknit.expression;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Weight;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What one run of an expression may spend. It counts steps and sizes rather than time, so that a recipe passes or fails
 * alike on every machine; only regular expressions, whose engine cannot count, are timed. A large input earns more.
 */
final class Budget implements AutoCloseable {
    private static final long STEPS = 2_000_000;
    private static final long STEPS_PER_INPUT_BYTE = 16;
    private static final long SIZE = 16 << 20;
    private static final long SIZE_PER_INPUT_BYTE = 32;
    private static final int BYTES_PER_STEP = 256;
    private static final Duration MATCHING = Duration.ofSeconds(3);

    /** The library offers no way to pass a context down to its functions. */
    private static final ThreadLocal<@Nullable Budget> CURRENT = new ThreadLocal<>();

    private final JsonNode input;
    private long steps = STEPS;
    private long size = SIZE;
    private long matchingNanos = MATCHING.toNanos();
    private boolean extended;

    private Budget(JsonNode input) {
        this.input = input;
    }

    static Budget open(JsonNode input) {
        Budget budget = new Budget(input);
        CURRENT.set(budget);
        return budget;
    }

    static Budget current() {
        return requireNonNull(CURRENT.get());
    }

    void spend(long count) {
        steps -= count;
        if (steps < 0) {
            extend();
            if (steps < 0) {
                throw new Exceeded("took too many steps");
            }
        }
    }

    /** Charges for a value that was just made, and returns its weight. */
    long weigh(JsonNode value) {
        long weight = Weight.of(value, size);
        if (weight > size) {
            extend();
            weight = Weight.of(value, size);
        }
        allow(weight);
        spend(weight / BYTES_PER_STEP);
        return weight;
    }

    /** Checks the size of a value, before it is made where possible. */
    void allow(long weight) {
        if (weight > size) {
            extend();
            if (weight > size) {
                throw new Exceeded("made too large a value");
            }
        }
    }

    Tally tally() {
        return new Tally();
    }

    long matchingNanos() {
        return matchingNanos;
    }

    void spendMatching(long nanos) {
        matchingNanos -= nanos;
        if (matchingNanos <= 0) {
            throw new Exceeded("spent too long on a regular expression");
        }
    }

    @Override
    public void close() {
        CURRENT.set(null);
    }

    /** Weighing the input costs a pass over it, which almost no run needs. */
    private void extend() {
        if (!extended) {
            extended = true;
            long weight = Weight.of(input, Long.MAX_VALUE);
            steps += weight * STEPS_PER_INPUT_BYTE;
            size += weight * SIZE_PER_INPUT_BYTE;
        }
    }

    /** The size of values that are being gathered into one. */
    final class Tally {
        private long total;

        void add(JsonNode value) {
            total += weigh(value);
            allow(total);
        }
    }

    /** Unchecked, so that jq's {@code try} cannot catch it. */
    static final class Exceeded extends RuntimeException {
        Exceeded(String how) {
            super(how, null, false, false);
        }
    }
}
