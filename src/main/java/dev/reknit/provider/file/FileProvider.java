package dev.reknit.provider.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import dev.reknit.bytes.ByteSource;
import dev.reknit.json.Definition;
import dev.reknit.json.Json;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.provider.Call;
import dev.reknit.provider.ConfinedFolder;
import dev.reknit.provider.Description;
import dev.reknit.provider.InlineRecipes;
import dev.reknit.provider.Listing;
import dev.reknit.provider.Page;
import dev.reknit.provider.PageSink;
import dev.reknit.provider.Provider;
import dev.reknit.provider.Resource;
import dev.reknit.provider.Setting;
import dev.reknit.settings.Directories;
import dev.reknit.unit.Payload;
import dev.reknit.unit.UnitUse;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.ClassPathResource;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.stereotype.Component;

/** Lists each file that matches a glob as one page. */
@Component("provider:file")
class FileProvider implements Provider {
    private static final String SAMPLES = "reknit/samples/";

    private final Directories directories;
    private final Definition samples;

    FileProvider(Directories directories) throws IOException {
        this.directories = directories;
        this.samples = Definition.parse(new ClassPathResource(SAMPLES + "config.yaml").getContentAsString(UTF_8));
    }

    /** @param samples whether to serve the made-up files in the jar instead */
    record Config(boolean samples, Map<String, Entry> resources) {}

    record Entry(String glob, @Nullable JsonNode recipe) {}

    @Override
    public Description describe() {
        return new Description(
                "Files under REKNIT_FILES_DIR",
                List.of(),
                List.of(new Setting(
                        "resources",
                        "Each with a glob and an optional recipe, such as {weather: {glob: weather/*.csv, recipe: table}}",
                        true)),
                List.of(),
                List.of());
    }

    @Override
    public Map<String, Resource> resources(Definition config) {
        Definition effective = effective(config);
        Map<String, Resource> resources = new LinkedHashMap<>();
        effective.as(Config.class).resources().forEach((name, entry) -> {
            Definition definition = effective.at("resources").at(name);
            definition.at("glob").check(() -> Glob.parse(entry.glob()));
            resources.put(
                    name,
                    new Resource(
                            InlineRecipes.inherit(definition.at("recipe"), Json.NODES.objectNode()),
                            List.of(),
                            entry.glob(),
                            null,
                            null));
        });
        return resources;
    }

    @Override
    public Listing list(Call call, PageSink sink) throws IOException {
        String glob = requireNonNull(
                        effective(call.config()).as(Config.class).resources().get(call.resource()))
                .glob();
        boolean bundled = call.config().as(Config.class).samples();
        Map<String, ByteSource> files = bundled
                ? Map.of(glob, new ClassPathResource(SAMPLES + glob)::getInputStream)
                : Glob.parse(glob).find(new ConfinedFolder(directories.files()));
        sink.expect(files.size());
        for (Map.Entry<String, ByteSource> file : files.entrySet()) {
            String name = file.getKey();
            String mediaType =
                    MediaTypeFactory.getMediaType(name).map(MediaType::toString).orElse(UnitUse.UNKNOWN_MEDIA_TYPE);
            sink.accept(
                    new Page(
                            read(call, name, file.getValue()), mediaType, name, (bundled ? "sample:" : "file:") + name),
                    null);
        }
        return Listing.COMPLETE;
    }

    private Definition effective(Definition config) {
        Config given = config.as(Config.class);
        if (given.samples() && !given.resources().isEmpty()) {
            throw config.at("samples").invalid("The samples bring their own resources. Leave out one of the two.");
        }
        return given.samples() ? samples : config;
    }

    private static Payload read(Call call, String name, ByteSource file) {
        try (InputStream in = file.open()) {
            return call.payload(in);
        } catch (IOException e) {
            throw new Problem(
                    Code.PROVIDER_FAILED,
                    "The file " + Problem.quote(name)
                            + " cannot be read. Check that it is there, and its permissions.");
        } catch (Problem problem) {
            throw problem.in(name);
        }
    }
}
