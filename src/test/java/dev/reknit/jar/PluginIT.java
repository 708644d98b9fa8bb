package dev.reknit.jar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.reknit.testing.Api;
import dev.reknit.testing.InProcess;
import dev.reknit.testing.Jar;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class PluginIT {
    private final Path home = InProcess.newHome();

    @AutoClose
    private final Jar jar = new Jar(home);

    /** The plug-in is the one in the docs. */
    @Test
    void aJarAddsAProviderAndABuilder() throws IOException {
        install("greetings.jar", UnaryOperator.identity());
        Api api = jar.start();

        api.put("/api/connections/greetings/c", "{}").json();
        api.push("/api/objects/count/c", "[1,2,3]").expect(201);

        assertThat(api.get("/api/fetch/greetings/c").at("/data")).isEqualTo("[{'text':'Hello'}]");
        assertThat(api.get("/api/objects/count/c").at("/data")).isEqualTo("[3]");
        assertThat(api.get("/api/providers/shop").at("/resources")).isEqualTo("['orders']");
    }

    @Test
    @Tag("full")
    void twoBeansWithOneNameStopTheStart() throws Exception {
        install("clash.jar", source -> source.replace("@Component(\"count\")", "@Component(\"ledger\")"));

        assertThat(jar.run()).isNotZero();
        assertThat(jar.log()).contains("Two beans claim the type name 'ledger'", "example.CountBuilder");
    }

    private void install(String name, UnaryOperator<String> edit) throws IOException {
        Path classes = Files.createDirectory(home.resolve("classes"));
        List<String> arguments = new ArrayList<>(
                List.of("-proc:none", "-classpath", System.getProperty("java.class.path"), "-d", classes.toString()));
        Matcher block = Pattern.compile("(?s)```java\\n(.*?class (\\w+).*?)```")
                .matcher(Files.readString(Path.of("docs", "plugins.md")));
        while (block.find()) {
            arguments.add(Files.writeString(home.resolve(block.group(2) + ".java"), edit.apply(block.group(1)))
                    .toString());
        }
        Files.writeString(
                Files.createDirectories(classes.resolve("reknit/providers")).resolve("shop.yaml"),
                "resources: {orders: {path: /orders}}");
        Path target = Files.createDirectory(home.resolve("plugins")).resolve(name);
        assertThat(tool("javac", arguments.toArray(String[]::new))).isZero();
        assertThat(tool("jar", "cf", target.toString(), "-C", classes.toString(), "."))
                .isZero();
    }

    private static int tool(String name, String... arguments) {
        return ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments);
    }
}
