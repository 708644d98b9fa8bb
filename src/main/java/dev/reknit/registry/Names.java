package dev.reknit.registry;

import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.util.regex.Pattern;

/** Names stand in URLs, so they need no escaping. */
public final class Names {
    private static final Pattern SIMPLE = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,59}");
    private static final Pattern DOTTED = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,254}");

    private Names() {}

    /** For providers, connections and resources, which are joined with dots to name an object. */
    public static String simple(String noun, String name) {
        return check(SIMPLE, noun, name, "up to 60 letters, digits, '-' and '_'");
    }

    public static String dotted(String noun, String name) {
        return check(DOTTED, noun, name, "up to 255 letters, digits, '.', '-' and '_'");
    }

    private static String check(Pattern pattern, String noun, String name, String rule) {
        if (!pattern.matcher(name).matches()) {
            throw new Problem(
                    Code.BAD_REQUEST,
                    "%s cannot name this %s. Use %s, beginning with a letter or digit."
                            .formatted(Problem.quote(name), noun, rule));
        }
        return name;
    }
}
