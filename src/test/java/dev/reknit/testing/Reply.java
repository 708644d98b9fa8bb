package dev.reknit.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.expression.Expression;
import dev.reknit.json.Json;
import java.util.Arrays;
import org.springframework.util.StringUtils;

/** An answer from the service. */
public record Reply(int status, java.net.http.HttpHeaders headers, byte[] bytes) {
    public String text() {
        return new String(bytes, UTF_8);
    }

    public String header(String name) {
        return headers.firstValue(name).orElse("");
    }

    public Reply expect(int expected) {
        assertThat(status)
                .as("status of %s", StringUtils.truncate(text(), 2000))
                .isEqualTo(expected);
        return this;
    }

    /** The body of a success. */
    public JsonNode json() {
        assertThat(status)
                .as("status of %s", StringUtils.truncate(text(), 2000))
                .isBetween(200, 299);
        return Json.parse(bytes);
    }

    public int number(String pointer) {
        return json().requiredAt(pointer).intValue();
    }

    /** A part of the body: text as it is, and anything else as JSON with single quotes, which is easier to read. */
    public String at(String pointer) {
        JsonNode value = json().requiredAt(pointer);
        return value.isTextual() ? value.textValue() : Json.string(value).replace('"', '\'');
    }

    /** Like {@link #at}, by jq. */
    public String jq(String expression) {
        return Json.text(Expression.compile(expression).one(json())).replace('"', '\'');
    }

    /** Asserts a problem document with the code, whose detail holds each part. */
    public void isProblem(int expectedStatus, String code, String... parts) {
        expect(expectedStatus);
        assertThat(header("Content-Type")).startsWith("application/problem+json");
        JsonNode problem = Json.parse(bytes);
        assertThat(problem.path("code").asText()).as(text()).isEqualTo(code);
        assertThat(problem.path("detail").asText()).isNotBlank();
        Arrays.stream(parts)
                .forEach(part -> assertThat(problem.path("detail").asText()).contains(part));
    }
}
