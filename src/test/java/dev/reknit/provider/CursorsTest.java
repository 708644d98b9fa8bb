package dev.reknit.provider;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.json.Json;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CursorsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "2023-11-14T23:13:30+01:00" | "2023-11-14T22:13:20Z"
            "2023-11-14T22:13:10Z"      | "2023-11-14T22:13:10Z"
            1700000010                  | 1700000000
            1700000010000               | 1700000000000
            9007199254740993            | 9007199254740993
            """)
    void aTimeStopsAtTheStartOfItsListing(String cursor, String kept) {
        assertThat(Json.string(Cursors.notAfter(Json.parse(cursor), Instant.ofEpochSecond(1_700_000_000))))
                .isEqualTo(kept);
    }
}
