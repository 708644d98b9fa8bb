package dev.reknit.object;

import static java.util.Objects.requireNonNullElse;

import dev.reknit.access.Caller;
import dev.reknit.access.Role;
import dev.reknit.builder.Builders;
import dev.reknit.problem.Code;
import dev.reknit.problem.Problem;
import dev.reknit.recipe.Recipes;
import dev.reknit.settings.Limits;
import dev.reknit.stub.ObjectId;
import dev.reknit.stub.Revision;
import dev.reknit.unit.Payload;
import dev.reknit.unit.UnitUse;
import dev.reknit.web.ExampleBody;
import dev.reknit.web.Sections;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URI;
import java.time.Clock;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.util.StringUtils;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = Sections.PUSH)
class PushController {
    private final Pushes pushes;
    private final Builders builders;
    private final PlainRecipes plainRecipes;
    private final Recipes recipes;
    private final Limits limits;
    private final Clock clock;

    PushController(
            Pushes pushes, Builders builders, PlainRecipes plainRecipes, Recipes recipes, Limits limits, Clock clock) {
        this.recipes = recipes;
        this.pushes = pushes;
        this.builders = builders;
        this.plainRecipes = plainRecipes;
        this.limits = limits;
        this.clock = clock;
    }

    @PostMapping("/api/objects/{type}/{id}/units")
    @Operation(summary = "Append the body as a unit, creating the object if it is new")
    @ExampleBody(value = Examples.UNIT, mediaType = "text/csv")
    ResponseEntity<Pushes.Pushed> push(
            @Parameter(example = Examples.OBJECT) ObjectId object,
            @RequestParam(required = false)
                    @Parameter(description = "Of a new object; the type's plain one unless given")
                    @Nullable
                    String recipe,
            @RequestParam(required = false)
                    @Parameter(description = "A file name, which helps to tell the format")
                    @Nullable
                    String name,
            @RequestHeader(name = "Idempotency-Key", required = false) @Nullable String token,
            HttpServletRequest request)
            throws IOException {
        builders.get(object.type());
        String mediaType = mediaType(request);
        if (request.getContentLengthLong() > limits.unitSize().toBytes()) {
            throw limits.unitTooLarge();
        }
        try (Payload payload = Payload.read(request.getInputStream(), limits)) {
            UnitUse use = new UnitUse(
                    payload.key(), mediaType, name == null ? fileName(request) : name, "push", clock.instant());
            Pushes.Pushed pushed = pushes.push(
                            new Pushes.Push(object, payload, use, Revision.Cause.PUSH, token),
                            head -> Optional.of(permitted(use, recipeFor(object, head, recipe))))
                    .orElseThrow();
            if (!pushed.key().equals(payload.key())) {
                throw new Problem(
                        Code.IDEMPOTENCY_MISMATCH,
                        "This Idempotency-Key was used for other bytes. Give each unit a key of its own.");
            }
            return ResponseEntity.created(URI.create("/api/units/" + pushed.key()))
                    .body(pushed);
        }
    }

    /** A JSON Patch can copy or test a raw value, and so bring out what the recipe's steps hide. */
    private String permitted(UnitUse use, String recipe) {
        if (use.bareMediaType().equals("application/json-patch+json")
                && !recipes.compiled(recipes.status(recipe).active()).steps().isEmpty()) {
            Caller.require(Role.ADMIN, "A JSON Patch to an object whose recipe has steps");
        }
        return recipe;
    }

    private String recipeFor(ObjectId object, Optional<Revision> head, @Nullable String asked) {
        String recipe =
                head.map(Revision::recipe).orElseGet(() -> asked == null ? plainRecipes.nameFor(object.type()) : asked);
        if (asked != null && !asked.equals(recipe)) {
            throw new Problem(
                    Code.CONFLICT,
                    object + " uses the recipe '" + recipe + "'. Leave out recipe, or PUT the stub to change it.");
        }
        return recipe;
    }

    /** Plain curl calls every body a form, which says nothing about it. */
    private static String mediaType(HttpServletRequest request) {
        String given = requireNonNullElse(request.getContentType(), "");
        if (StringUtils.startsWithIgnoreCase(given, MediaType.MULTIPART_FORM_DATA_VALUE)) {
            throw new Problem(
                    Code.UNSUPPORTED_MEDIA_TYPE,
                    "Send the file itself as the body, as with curl --data-binary @file, not as a form.");
        }
        boolean meaningless =
                given.isBlank() || StringUtils.startsWithIgnoreCase(given, MediaType.APPLICATION_FORM_URLENCODED_VALUE);
        return meaningless ? UnitUse.UNKNOWN_MEDIA_TYPE : given;
    }

    private static @Nullable String fileName(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.CONTENT_DISPOSITION);
        try {
            return header == null ? null : ContentDisposition.parse(header).getFilename();
        } catch (IllegalArgumentException e) {
            throw new Problem(
                    Code.BAD_REQUEST,
                    "The Content-Disposition header is malformed. Give the file's name as name= instead.");
        }
    }
}
