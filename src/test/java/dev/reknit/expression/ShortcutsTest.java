package dev.reknit.expression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.json.Json;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShortcutsTest {
    private static final JsonNode RECORD = Json.parse(
            "{\"a\":{\"b\":1,\"c\":[{\"d\":2},{\"d\":null},{}]},\"l\":[{\"a\":{\"b\":3}},null],\"m\":[{},1],\"s\":\"x\"}");
    private static final List<String> LEAVES = List.of(
            ".", ".a", ".a.b", ".a.c", ".d", ".l", ".m", ".s", ".s.x?", ".[]", ".l[]", ".m[]?", "{s}", "{}", "[]",
            "length");
    private static final List<String> FORMS = List.of(
            "%s | %s",
            "{x: (%s), y: (%s)}",
            "{x: (%s), a, x: (%s)}",
            "[%s | .[] | %s]",
            "[%s[].a | %s]",
            "[%s, %s]",
            "%s as $v | %s");

    @Test
    void aShortcutGivesWhatTheInterpreterGives() {
        Random random = new Random(1);
        int taken = 0;
        for (int i = 0; i < 5000; i++) {
            String source = source(random, i % 4);
            JsonNode quick = Shortcuts.of(Syntax.parse(source)).apply(RECORD);
            if (quick != null) {
                taken++;
                assertThat(Expression.compile(source + ", empty").all(RECORD))
                        .as(source)
                        .hasToString("[" + quick + "]");
            }
        }
        assertThat(taken).isBetween(500, 4000);
    }

    @Test
    void aMappingOfPathsHasOne() {
        assertThat(Shortcuts.of(Syntax.parse("{s, b: .a.b, ds: [.a.c[].d]}")).apply(RECORD))
                .hasToString("{\"s\":\"x\",\"b\":1,\"ds\":[2,null,null]}");
    }

    @ParameterizedTest
    @ValueSource(strings = {" | {a: ., b: .}", " | [.[] | {a: ., b: .}]"})
    void aValueThatKeepsDoublingIsLeftToTheBudget(String stage) {
        assertThatThrownBy(() -> Expression.compile(".l" + stage.repeat(60)).one(RECORD))
                .hasMessageContaining("stopped by its budget");
    }

    private static String source(Random random, int depth) {
        String form = depth == 0
                ? LEAVES.get(random.nextInt(LEAVES.size()))
                : FORMS.get(random.nextInt(FORMS.size()))
                        .formatted(source(random, depth - 1), source(random, random.nextInt(depth)));
        return "(" + form + ")";
    }
}
