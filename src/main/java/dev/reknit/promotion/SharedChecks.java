package dev.reknit.promotion;

import dev.reknit.database.Engine;
import dev.reknit.job.Jobs;
import dev.reknit.job.Progress;
import dev.reknit.problem.Problem;
import dev.reknit.recipe.RecipeId;
import dev.reknit.stub.Revision;
import dev.reknit.stub.Stubs;
import dev.reknit.unit.UnitStore;
import java.time.Duration;
import java.util.List;
import org.springframework.stereotype.Component;

/** Spreads the large builds of a promotion over the instances that share the database. */
@Component
class SharedChecks {
    /** A smaller object is built sooner than it is handed over. */
    private static final long WORTH_SHARING_BYTES = 1 << 20;

    private static final int MOST_SHARED = 200;
    private static final Duration LOOK_EVERY = Duration.ofSeconds(1);

    private final Engine engine;
    private final Jobs jobs;
    private final Stubs stubs;
    private final UnitStore units;

    SharedChecks(Engine engine, Jobs jobs, Stubs stubs, UnitStore units) {
        this.engine = engine;
        this.jobs = jobs;
        this.stubs = stubs;
        this.units = units;
    }

    /** Returns the revisions that passed, and throws the first refusal. */
    List<Revision> check(List<Revision> heads, RecipeId active, Promotions.Request request, Progress progress) {
        if (!engine.isShared() || heads.size() < 2) {
            return List.of();
        }
        List<Revision> large = heads.stream()
                .filter(head -> units.size(stubs.unitKeys(head.stubId(), head.endEntry()))
                                .raw()
                        >= WORTH_SHARING_BYTES)
                .limit(MOST_SHARED)
                .toList();
        List<Long> ids = large.stream()
                .map(head ->
                        jobs.submit(CheckJob.KIND, head.object().toString(), new CheckJob.Asked(head, active, request)))
                .toList();
        try {
            for (int i = 0; i < ids.size(); i++) {
                while (jobs.await(ids.get(i), LOOK_EVERY).finishedAt() == null) {
                    progress.advance(0);
                }
                jobs.get(ids.get(i)).outcome(CheckJob.Passed.class);
                progress.advance(large.get(i).unitCount());
            }
            return large;
        } catch (Problem refusal) {
            ids.forEach(jobs::cancel);
            throw refusal;
        }
    }
}
