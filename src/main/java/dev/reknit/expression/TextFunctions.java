package dev.reknit.expression;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.reknit.bytes.Sha256;
import dev.reknit.json.Json;
import dev.reknit.problem.Problem;
import dev.reknit.spelling.Spaces;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Base64;
import java.util.regex.Pattern;
import net.thisptr.jackson.jq.exception.JsonQueryException;

/** Conversions that keep every digit and ignore the machine's charset, which the library's do not. */
final class TextFunctions {
    private static final Pattern INTEGER = Pattern.compile("[-+]?\\d{1,200}");
    private static final Pattern DECIMAL =
            Pattern.compile("[-+]?(\\d{1,200}\\.?\\d{0,200}|\\.\\d{1,200})([eE][-+]?\\d{1,3})?");

    private TextFunctions() {}

    static void addTo(Library library) {
        library.define("tostring", 0, (in, none) -> TextNode.valueOf(Json.text(in)));
        library.define("tojson", 0, (in, none) -> TextNode.valueOf(Json.string(in)));
        library.define("fromjson", 0, (in, none) -> fromJson(Library.text("fromjson", in)));
        library.define("tonumber", 0, (in, none) -> in.isNumber() ? in : toNumber(Library.text("tonumber", in)));
        library.define("trim", 0, (in, none) -> TextNode.valueOf(Spaces.strip(Library.text("trim", in))));
        library.define("sha256", 0, (in, none) -> TextNode.valueOf(Sha256.hex(Json.text(in))));
        library.define(
                "@base64",
                0,
                (in, none) -> TextNode.valueOf(
                        Base64.getEncoder().encodeToString(Json.text(in).getBytes(UTF_8))));
    }

    private static JsonNode fromJson(String text) throws JsonQueryException {
        return Json.parseWhole(text).orElseThrow(() -> new JsonQueryException(Problem.quote(text) + " is not JSON"));
    }

    private static JsonNode toNumber(String text) throws JsonQueryException {
        String digits = Spaces.strip(text);
        if (INTEGER.matcher(digits).matches()) {
            return ExactOperator.integer(new BigInteger(digits));
        }
        if (DECIMAL.matcher(digits).matches()) {
            return DecimalNode.valueOf(new BigDecimal(digits));
        }
        throw new JsonQueryException(Problem.quote(text) + " cannot be parsed as a number");
    }
}
