package dev.reknit.testing;

import dev.reknit.ReknitApplication;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The whole service in the test's own process, on a port and in a folder of its own. */
public final class InProcess implements AutoCloseable {
    private static InProcess shared;

    private final Path home;
    private final ConfigurableApplicationContext context;

    /** @param settings such as {@code reknit.api-key=secret} */
    public InProcess(Path home, String... settings) {
        this.home = home;
        Stream<String> own = Stream.of(
                "server.port=0",
                "reknit.data-dir=" + home.resolve("data"),
                "reknit.files-dir=" + home.resolve("files"),
                "logging.level.root=warn");
        context = new SpringApplicationBuilder(ReknitApplication.class)
                .registerShutdownHook(false)
                .run(Stream.concat(own, Stream.of(settings))
                        .map(setting -> "--" + setting)
                        .toArray(String[]::new));
    }

    /** One service for all tests that can share one. Those tagged "storage" run a second time, on PostgreSQL. */
    public static synchronized InProcess shared() {
        if (shared == null) {
            shared = new InProcess(newHome(), withDatabase("reknit.limits.unit-size=4MB"));
        }
        return shared;
    }

    public static String[] withDatabase(String... settings) {
        Stream<String> database = System.getProperty("test.database", "h2").equals("h2")
                ? Stream.empty()
                : Stream.of("spring.datasource.url=" + Postgres.jdbcUrl(Postgres.newDatabase()));
        return Stream.concat(Stream.of(settings), database).toArray(String[]::new);
    }

    /** Under target, where it can be looked at after a failure. */
    public static Path newHome() {
        try {
            Path home = Files.createTempDirectory(Files.createDirectories(Path.of("target", "homes")), "")
                    .toAbsolutePath();
            Files.createDirectory(home.resolve("files"));
            return home;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Api api() {
        return new Api("http://localhost:" + context.getEnvironment().getProperty("local.server.port"));
    }

    public Path files() {
        return home.resolve("files");
    }

    public ApplicationContext context() {
        return context;
    }

    @Override
    public void close() {
        context.close();
    }
}
