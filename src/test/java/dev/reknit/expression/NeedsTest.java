package dev.reknit.expression;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.format.Decoders;
import dev.reknit.json.Json;
import dev.reknit.json.Projection;
import dev.reknit.json.TreeReader;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** An expression must give the same on a projected record as on the whole one. */
class NeedsTest {
    private static final String RECORD =
            "{\"a\":{\"b\":1,\"c\":[{\"d\":2,\"e\":3},{\"d\":4}]},\"k\":\"a\",\"n\":5,\"o\":{\"p\":{\"d\":6,\"q\":7}},\"skipped\":[{}]}";
    private static final List<String> LEAVES = List.of(
            ".", ".a", ".a.b", ".a.c[]", ".d", ".n", ".o", ".[]", ".[]?", ".o[].d", ".[.k]", ".\"n\"", "1", "length",
            "keys", "..", "{n}", "{\"a\"}", ".a.c[0]", "tojson");
    private static final List<String> FORMS = List.of(
            "%s | %s",
            "[%s, %s]",
            "{x: (%s), y: [%s]}",
            "%s + %s",
            "%s // %s",
            "%s == %s",
            "if %s then %s else .k end",
            "%s as $v | [$v, %s]",
            "\"\\(%s)\\(%s)\"",
            "try %s catch %s",
            "select(%s) | %s",
            "(.z = %s) | %s",
            "{(%s | tojson): %s}",
            "[-%s, %s.d]",
            "reduce %s as $v (0; %s)");

    @Test
    void randomExpressionsCannotTellTheDifference() throws IOException {
        Random random = new Random(1);
        int narrowed = 0;
        for (int i = 0; i < 3000; i++) {
            Expression expression = Expression.compile(source(random, 1 + i % 3));
            JsonNode projected = read(expression.needs(Projection.ALL));

            assertThat(outputs(expression, projected))
                    .as(expression.source())
                    .isEqualTo(outputs(expression, Json.parse(RECORD)));
            narrowed += projected.has("skipped") ? 0 : 1;
        }
        assertThat(narrowed).isGreaterThan(100);
    }

    @Test
    void keepsOnlyWhatIsLookedAt() throws IOException {
        assertThat(read(Expression.compile("{n, d: [.a.c[].d]}").needs(Projection.ALL)))
                .hasToString("{\"a\":{\"c\":[{\"d\":2},{\"d\":4}]},\"n\":5}");
    }

    private static String source(Random random, int depth) {
        return "("
                + (depth == 0
                        ? LEAVES.get(random.nextInt(LEAVES.size()))
                        : FORMS.get(random.nextInt(FORMS.size()))
                                .formatted(source(random, depth - 1), source(random, random.nextInt(depth))))
                + ")";
    }

    private static JsonNode read(Projection projection) throws IOException {
        try (JsonParser parser = TreeReader.factory(Decoders.LIMITS).createParser(RECORD)) {
            parser.nextToken();
            return new TreeReader(Decoders.LIMITS, projection).read(parser);
        }
    }

    private static String outputs(Expression expression, JsonNode input) {
        try {
            return expression.all(input).toString();
        } catch (ExpressionFailure failure) {
            return failure.reason();
        }
    }
}
