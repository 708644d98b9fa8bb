package dev.reknit.spelling;

import static dev.reknit.testing.Problems.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.problem.Code;
import java.math.BigDecimal;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NotationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            12.30        | 12.30
            12,30        | 12.30
            1.234        | 1.234
            0,123        | 0.123
            1,234.50     | 1234.50
            1.234,50     | 1234.50
            1 234,5      | 1234.5
            1'234.50     | 1234.50
            1,234,567    | 1234567
            1,23,456.00  | 123456.00
            (12.30)      | -12.30
            12.30-       | -12.30
            −5           | -5
            -$1,200.00   | -1200.00
            12,50 €      | 12.50
            1.5E-03      | 0.0015
            .5           | 0.5
            １２．５     | 12.5
            """)
    void readsNumbersThatDecideThemselves(String text, BigDecimal value) {
        assertThat(Notation.none().number(text)).contains(value);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "1.2.3", "12 34", "--1", "(1", "1,23,4", "1e999999", "2024-01-01", "1."})
    void knowsWhatIsNoNumber(String text) {
        assertThat(Notation.none().number(text)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-04-03                       | 2024-04-03
            2024/4/3                         | 2024-04-03
            25/04/2024                       | 2024-04-25
            4/25/24 1:05 PM                  | 2024-04-25T13:05:00
            04/04/2024                       | 2024-04-04
            03.04.2024                       | 2024-04-03
            3-Apr-24                         | 2024-04-03
            April 3rd, 2024                  | 2024-04-03
            Wed, 03 Apr 2024 10:00:00 GMT    | 2024-04-03T10:00:00Z
            2024-07-22T22:41:48.713+0300     | 2024-07-22T22:41:48.713+03:00
            """)
    void readsDatesThatDecideThemselves(String text, String iso) {
        assertThat(Notation.none().date(text).map(Moment::toIso)).contains(iso);
    }

    @Test
    void namesTheSettingWhereNothingDecides() {
        assertProblem(() -> Notation.none().date("03/04/2024"), Code.AMBIGUOUS_DATA, "'03/04/2024'", "read.dateOrder");
        assertProblem(() -> Notation.none().number("1,234"), Code.AMBIGUOUS_DATA, "'1,234'", "read.decimal");
    }

    @Test
    void theNearestCluesDecide() {
        Notation notation = new Notation(null, null, clues("25/04/2024"), clues("04/25/2024", "2,5"), clues("2.5"));

        assertThat(notation.date("03/04/2024").map(Moment::toIso)).contains("2024-04-03");
        assertThat(notation.number("1,234")).contains(new BigDecimal("1.234"));
    }

    @Test
    void aColumnThatContradictsItselfDecidesNothing() {
        Notation notation = new Notation(null, null, clues("25/04/2024", "04/25/2024"), clues("25/04/2024"), clues());

        assertProblem(() -> notation.date("03/04/2024"), Code.AMBIGUOUS_DATA, "read.dateOrder");
    }

    @Test
    void aPointIsNotPresumedInAFileWithSemicolons() {
        Clues file = clues();
        file.observeSemicolons();

        assertProblem(
                () -> new Notation(null, null, clues(), file, clues()).number("1.234"),
                Code.AMBIGUOUS_DATA,
                "read.decimal");
    }

    private static Clues clues(String... values) {
        Clues clues = new Clues();
        Arrays.stream(values).forEach(clues::observe);
        return clues;
    }
}
