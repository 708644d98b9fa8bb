package dev.reknit.format;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.bytes.ByteSource;
import dev.reknit.json.Projection;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.registry.Registry;
import dev.reknit.settings.Limits;
import dev.reknit.unit.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;

/** Chooses a unit's format, by the recipe, then media type, then file name, then content, and reads the unit with it. */
@Component
public class Decoder {
    /** Units up to this size are loaded once, since detection reads them more than once. */
    private static final int SMALL = 1 << 20;

    private static final Pattern HTML = Pattern.compile(
            "\\s*+(<\\?xml[^>]*>\\s*+)?(<!--.{0,2000}?-->\\s*+)?<(!doctype\\s+html|html[\\s>])",
            Pattern.CASE_INSENSITIVE | Pattern.DOTALL);
    private static final int HTML_HEAD = 4096;

    private final Registry<Format> formats;
    private final Limits limits;

    public Decoder(Map<String, Format> formats, Limits limits) {
        this.formats = new Registry<>("format", Code.INVALID_DEFINITION, formats);
        this.limits = limits;
    }

    /** A unit that is ready to be read. */
    public record Decoded(Format format, Input input) {
        public Decoded only(Projection wanted) {
            return new Decoded(format.reading(wanted), input);
        }

        public JsonNode value() {
            return reading(() -> format.value(input));
        }

        public void records(Consumer<JsonNode> sink) {
            reading(() -> {
                format.records(input, sink);
                return true;
            });
        }
    }

    public void check(ReadOptions options) {
        if (options.format() != null) {
            formats.get(options.format());
        }
    }

    public Decoded open(Unit unit, ReadOptions options) {
        return reading(() -> {
            Input input = new Input(unzipped(buffered(unit.bytes())), unit.use(), options, limits);
            return new Decoded(options.format() == null ? detect(input) : formats.get(options.format()), input);
        });
    }

    private Format detect(Input input) throws IOException {
        try (InputStream in = input.bytes()) {
            if (HTML.matcher(new String(in.readNBytes(HTML_HEAD), UTF_8)).lookingAt()) {
                throw unreadable(
                        "It is an HTML page, not data. A sign-in or error page may have taken the data's place.");
            }
        }
        String mediaType = input.use().bareMediaType();
        String name = requireNonNullElse(input.use().name(), "").toLowerCase(Locale.ROOT);
        String extension = StringUtils.getFilenameExtension(
                name.endsWith(".gz") ? StringUtils.stripFilenameExtension(name) : name);
        Optional<Format> labelled = first(signature -> signature.hasMediaType(mediaType))
                .or(() -> first(
                        signature -> extension != null && signature.extensions().contains(extension)));
        return labelled.isPresent() ? labelled.get() : byContent(input.head());
    }

    private Format byContent(String head) {
        if (head.isBlank()) {
            throw unreadable("It is empty.");
        }
        ToIntFunction<Format> confidence =
                format -> format.signature().confidence().applyAsInt(head);
        return formats.all().values().stream()
                .filter(format -> confidence.applyAsInt(format) > 0)
                .max(Comparator.comparingInt(confidence))
                .orElseThrow(() -> unreadable(
                        "Its format was not recognised. With curl, send a file with --data-binary, since -d drops its line breaks."
                                + " Otherwise give it a Content-Type, or set read.format to one of: "
                                + String.join(", ", formats.all().keySet()) + "."));
    }

    private Optional<Format> first(Predicate<Signature> matches) {
        return formats.all().values().stream()
                .filter(format -> matches.test(format.signature()))
                .findFirst();
    }

    private static ByteSource buffered(ByteSource source) throws IOException {
        try (InputStream in = source.open()) {
            byte[] head = in.readNBytes(SMALL);
            return head.length == SMALL ? source : ByteSource.of(head);
        }
    }

    /** Measures first, so that a bomb is refused before any of it becomes records. */
    private ByteSource unzipped(ByteSource source) throws IOException {
        try (InputStream in = source.open()) {
            if (in.read() != 0x1f || in.read() != 0x8b) {
                return source;
            }
        }
        ByteSource inflated = () -> new GZIPInputStream(source.open(), 1 << 16);
        try (InputStream in = inflated.open()) {
            Inflation.measure(in, limits.inflatedSize().toBytes(), limits);
        }
        return inflated;
    }

    private static <T> T reading(Reading<T> work) {
        try {
            return work.get();
        } catch (UncheckedIOException e) {
            throw unreadable(requireNonNull(e.getCause()));
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private static Problem unreadable(IOException e) {
        if (e instanceof CharacterCodingException) {
            return unreadable("It has bytes that its charset lacks. Save it as UTF-8, or set read.charset.");
        }
        return unreadable("It is damaged or cut short (" + e.getMessage() + "). Send it again, whole.");
    }

    static Problem unreadable(String detail) {
        return new Problem(Code.UNREADABLE_DATA, detail);
    }

    private interface Reading<T> {
        T get() throws IOException;
    }
}
