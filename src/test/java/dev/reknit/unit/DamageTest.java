package dev.reknit.unit;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.ServiceTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.simple.JdbcClient;

@Tag("storage")
class DamageTest extends ServiceTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDamagedUnitIsReportedByKeyAndNeverBuiltOver(boolean validFrame) {
        String object = "/api/objects/collection/" + name;
        String key = api.push(object, "['" + name + "']").at("/key");
        byte[] other = "[\"other\"]".getBytes(UTF_8);
        InProcess.shared()
                .context()
                .getBean(JdbcClient.class)
                .sql("update unit_segment set frame = ? where unit_key = ?")
                .params(validFrame ? Zstd.compress(other) : other, key)
                .update();

        api.post(object + "/rebuild", "").isProblem(500, "unit-damaged", key);
        api.get("/api/units/" + key).isProblem(500, "unit-damaged", key);
        api.delete(object).expect(204);
    }
}
