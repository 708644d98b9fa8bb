package dev.reknit.object;

import dev.reknit.builder.Build;
import dev.reknit.builder.Builders;
import dev.reknit.builder.Built;
import dev.reknit.builder.Stub;
import dev.reknit.recipe.Recipe;
import dev.reknit.unit.UnitSource;
import dev.reknit.unit.UnitUse;
import java.util.Optional;
import org.springframework.stereotype.Service;

/** Builds an object of any type from its stub, its recipe and its units. */
@Service
public class RebuildService {
    private final Builders builders;

    public RebuildService(Builders builders) {
        this.builders = builders;
    }

    public Built rebuild(Stub stub, Recipe recipe, UnitSource units) {
        return complete(builders.get(stub.type()).start(stub, recipe), units);
    }

    /** Also serves a build that resumes from an earlier one, and so asks for fewer units. */
    Built complete(Build build, UnitSource units) {
        for (Optional<UnitUse> wanted = build.wanted(); wanted.isPresent(); wanted = build.wanted()) {
            build.accept(units.load(wanted.get()));
        }
        return build.finish();
    }
}
