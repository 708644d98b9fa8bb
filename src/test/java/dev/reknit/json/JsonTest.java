package dev.reknit.json;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.DoubleNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.10",
                "0.0000001",
                "9007199254740993",
                "123456789012345678901234567890",
                "1E+400",
                "\"é😀\"",
                "\"\\uD83Dx\"",
                "\"\\u0000\""
            })
    void valuesPassThroughUnchanged(String json) {
        assertThat(Json.string(Json.parse(json))).isEqualTo(json);
    }

    @Test
    void doublesHaveTheSameDigitsOnEveryRuntime() {
        assertThat(Json.string(DoubleNode.valueOf(2e23))).isEqualTo("200000000000000000000000");
        assertThat(Json.string(DoubleNode.valueOf(Double.NaN))).isEqualTo("null");
    }
}
