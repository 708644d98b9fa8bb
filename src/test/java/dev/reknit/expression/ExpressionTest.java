package dev.reknit.expression;

import static dev.reknit.testing.Problems.assertProblem;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import dev.reknit.json.Json;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            {a: .x, b: [.y[].n]}                     § {"x":1.10,"y":[{"n":1}]}   § {"a":1.10,"b":[1]}
            . as {$a, b: [$c]} | $a + $c             § {"a":1,"b":[2]}            § 3
            {x: (.z // .a).b, y: (1) + 1}            § {"a":{"b":1}}              § {"x":1,"y":2}
            if .end then {end, x: (if .z then 0 end).end} end § {"end":1}    § {"end":1,"x":1}
            if . then if not then 1 else 2 end end   § true                       § 2
            ltrim + "|" + rtrim                      § " a "                      § "a | a"
            def twice(f): f | f; twice(. * 2)        § 3                          § 12
            .[0] == .[1]                             § [9007199254740992,9007199254740993] § false
            . + 1                                    § 9223372036854775807        § 9223372036854775808
            -.                                       § 12.30                      § -12.30
            tonumber                                 § "9007199254740993"         § 9007199254740993
            tostring                                 § 0.00000010                 § "0.00000010"
            fromjson                                 § "[1.10]"                   § [1.10]
            .a |= . + 1 | del(.b)                    § {"a":1,"b":2}              § {"a":2}
            [limit(2; repeat(. * 2))]                § 1                          § [1,2]
            first(.[]?)                              § [4,5]                      § 4
            try error("x") catch .                   § null                       § "x"
            map(IN(1, 2))                            § [1,3]                      § [true,false]
            @base64                                  § "é"                        § "w6k="
            gsub(""; "-")                            § "aé"                       § "-a-é-"
            gsub("(?<d>[0-9])"; "<" + .d + ">")      § "a1b2"                     § "a<1>b<2>"
            sub("a"; "b")                            § "aa"                       § "ba"
            match("é(.)") | [.offset, .string, .captures[0].offset] § "ééx"       § [0,"éé",1]
            [splits(", *")]                          § "é, b,c"                   § ["é","b","c"]
            capture("(?<a_b>x)(?<c>y)?")             § "x"                        § {"a_b":"x","c":null}
            decimal(2)                               § -5                         § "-0.05"
            decimal(2)                               § 1200                       § "12.00"
            decimal(0)                               § 500                        § "500"
            decimal_add(0.2)                         § 0.1                        § "0.3"
            decimal_add("-3.08")                     § "1.000,50"                 § "997.42"
            decimal_subtract(1)                      § "0.10"                     § "-0.90"
            decimal_multiply("1.1")                  § "1.10"                     § "1.210"
            decimal_round(2)                         § "2.675"                    § "2.68"
            todate                                   § 1700000000                 § "2023-11-14T22:13:20Z"
            fromdate                                 § "2023-11-14T23:13:20+0100" § 1700000000
            utc                                      § "2024-07-22T22:41:48.713+0300" § "2024-07-22T19:41:48.713Z"
            utc                                      § null                       § null
            strptime("%d/%m/%Y") | mktime | todate   § "3/4/2024"                 § "2024-04-03T00:00:00Z"
            strptime("%Y%m%d%H%M") | todate          § "202404031005"             § "2024-04-03T10:05:00Z"
            strptime("%F %T"; "Europe/Paris") | todate § "2024-07-01 12:00:00"    § "2024-07-01T10:00:00Z"
            strftime("%a %e %b %Y %R %z"; "Asia/Tokyo") § 0                       § "Thu  1 Jan 1970 09:00 +0900"
            gmtime                                   § 86400                      § [1970,0,2,0,0,0,5,1]
            """)
    void evaluates(String source, String input, String output) {
        assertThat(Json.string(Expression.compile(source).one(Json.parse(input))))
                .isEqualTo(output);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '§', quoteCharacter = '`', textBlock = """
            (.a)? | error("later")       § {"a":1}      § later
            decimal(2)                   § null         § decimal needs a number
            decimal_add(1)               § "1,234"      § cannot tell the decimal mark
            decimal_round(-1)            § 1            § whole number of places
            decimal_add(1)               § 1e999999999  § needs a number
            utc                          § "03/04/2024" § day or the month first
            strptime("%F")               § "2023-02-30" § Invalid date
            tonumber                     § "1d"         § cannot be parsed
            fromjson                     § "1 2"        § is not JSON
            $ENV                         § null         § not defined
            test("(")                    § "a"          § parenthesis
            .[]                          § [1,2]        § gave 2 values
            """)
    void failsWithAReason(String source, String input, String reason) {
        assertThatThrownBy(() -> Expression.compile(source).one(Json.parse(input)))
                .isInstanceOf(ExpressionFailure.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aSyntaxErrorHasItsPlace() {
        assertProblem(
                () -> Expression.compile("{a,\n b: }"), Code.INVALID_DEFINITION, "unexpected '}' at line 2, column 5");
    }

    @ParameterizedTest
    @ValueSource(strings = {"now", "env", "input", "localtime", "input_filename", "lenght", "import \"a\" as a; ."})
    void nothingOutsideTheRecordCanBeNamed(String source) {
        assertProblem(() -> Expression.compile(source), Code.INVALID_DEFINITION, "jq");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "def f: f; f",
                "try (def f: 1 + f; f) catch 0",
                "range(1e18)",
                "[range(1e18)]",
                "last(range(1e18))",
                "until(false; .)",
                "def f($n): if $n == 0 then empty else f($n - 1), f($n - 1) end; f(60)",
                "[range(1000)] as $a | $a[] as $b | $a[] as $c | $a[] as $d | empty",
                "\"x\" * 2e9",
                "[range(1e6) | \"x\" * 1e6]",
                "reduce range(99) as $i (\"x\"; . + .)",
                "reduce range(99) as $i (1; [., .]) | tojson",
                "reduce range(99) as $i ({}; .a = . | .b = .)",
                "reduce range(99) as $i (3; . * .)",
                ".[2e9] = 1",
                "setpath([2e9]; 1)",
                "(\"a\" * 60 + \"!\") | test(\"^(a|aa)+\\\\1$\")"
            })
    void aRunawayIsStopped(String source) {
        assertThatThrownBy(() -> Expression.compile(source).all(NullNode.getInstance()))
                .isInstanceOf(Problem.class)
                .hasMessageContaining("stopped by its budget")
                .hasMessageNotContaining("out of memory");
    }

    @Test
    void aLargeInputEarnsALargerBudget() {
        ArrayNode records = Json.NODES.arrayNode();
        IntStream.range(0, 400_000).forEach(id -> records.addObject().put("id", id));

        assertThat(Expression.compile("map(select(.id >= 0) | {id}) | .[]").all(records))
                .hasSize(400_000);
    }
}
