package dev.reknit.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.json.Json;
import net.thisptr.jackson.jq.Scope;
import net.thisptr.jackson.jq.exception.JsonQueryException;
import net.thisptr.jackson.jq.internal.misc.OnigUtils;
import org.joni.Matcher;
import org.joni.Option;
import org.joni.Region;

/**
 * The two functions under jq's {@code test}, {@code match}, {@code sub} and their kin. The library's own cannot be
 * stopped, loop for ever on an empty match, and decode with the machine's charset.
 */
final class RegexFunctions {
    private static final int BYTES_PER_MATCH = 500;

    private RegexFunctions() {}

    static void addTo(Library library) {
        library.define("_match_impl", 3, (in, arguments) -> {
            Search search = new Search(in, arguments.get(0), arguments.get(1));
            return arguments.get(2).asBoolean() ? BooleanNode.valueOf(search.next()) : matches(search);
        });
        library.defineRaw(
                "_sub_impl",
                3,
                (scope, arguments, in, path, output, version) -> arguments
                        .get(0)
                        .apply(
                                scope,
                                in,
                                regex -> arguments
                                        .get(2)
                                        .apply(
                                                scope,
                                                in,
                                                flags -> output.emit(
                                                        substitute(
                                                                new Search(in, regex, flags), arguments.get(1), scope),
                                                        null))));
    }

    private static JsonNode matches(Search search) {
        ArrayNode matches = Json.NODES.arrayNode();
        while (search.next()) {
            ObjectNode match = search.group(0);
            ArrayNode captures = match.putArray("captures");
            for (int group = 1; group < search.pattern.names.length; group++) {
                captures.add(search.group(group).put("name", search.pattern.names[group]));
            }
            matches.add(match);
            Budget.current().allow((long) matches.size() * BYTES_PER_MATCH);
        }
        return matches;
    }

    private static JsonNode substitute(Search search, net.thisptr.jackson.jq.Expression replacement, Scope scope)
            throws JsonQueryException {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        while (search.next()) {
            ObjectNode named = Json.NODES.objectNode();
            for (int group = 1; group < search.pattern.names.length; group++) {
                if (search.pattern.names[group] != null) {
                    named.set(search.pattern.names[group], search.group(group).get("string"));
                }
            }
            result.append(search.text(copied, search.matcher.getBegin()));
            replacement.apply(scope, named, text -> result.append(Json.text(text)));
            copied = search.matcher.getEnd();
            Budget.current().allow(result.length());
        }
        return TextNode.valueOf(result + search.text(copied, search.bytes.length));
    }

    /** The matches of one pattern in one text. Positions are in UTF-8 bytes, as the engine counts. */
    private static final class Search {
        private final byte[] bytes;
        private final OnigUtils.Pattern pattern;
        private final Matcher matcher;
        private int position;
        private int countedBytes;
        private int countedCharacters;

        Search(JsonNode input, JsonNode regex, JsonNode flags) throws JsonQueryException {
            bytes = Library.text("A regular expression", input).getBytes(UTF_8);
            pattern = new OnigUtils.Pattern(Library.text("A pattern", regex), flags.isNull() ? null : flags.asText());
            matcher = pattern.regex.matcher(bytes);
        }

        boolean next() {
            if (position > bytes.length) {
                return false;
            }
            Budget budget = Budget.current();
            long start = System.nanoTime();
            matcher.setTimeout(budget.matchingNanos());
            int found = matcher.search(position, bytes.length, Option.NONE);
            budget.spendMatching(found == Matcher.INTERRUPTED ? Long.MAX_VALUE : System.nanoTime() - start);
            if (found < 0) {
                return false;
            }
            position = pattern.global ? matcher.getEnd() : bytes.length + 1;
            if (matcher.getEnd() == matcher.getBegin()) {
                do {
                    position++;
                } while (position < bytes.length && continues(bytes[position]));
            }
            return true;
        }

        ObjectNode group(int number) {
            Region region = matcher.getEagerRegion();
            int begin = region.getBeg(number);
            ObjectNode group = Json.NODES.objectNode();
            if (begin < 0) {
                return group.put("offset", -1).put("length", 0).putNull("string");
            }
            String text = text(begin, region.getEnd(number));
            return group.put("offset", characterAt(begin))
                    .put("length", text.codePointCount(0, text.length()))
                    .put("string", text);
        }

        String text(int begin, int end) {
            return new String(bytes, begin, end - begin, UTF_8);
        }

        /** Counts on from the last position asked for, so that many matches cost one pass. */
        private int characterAt(int offset) {
            while (countedBytes < offset) {
                countedCharacters += continues(bytes[countedBytes++]) ? 0 : 1;
            }
            while (countedBytes > offset) {
                countedCharacters -= continues(bytes[--countedBytes]) ? 0 : 1;
            }
            return countedCharacters;
        }

        private static boolean continues(byte b) {
            return (b & 0xc0) == 0x80;
        }
    }
}
