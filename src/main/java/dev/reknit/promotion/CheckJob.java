package dev.reknit.promotion;

import dev.reknit.job.JobKind;
import dev.reknit.job.Progress;
import dev.reknit.problem.Postponed;
import dev.reknit.recipe.RecipeId;
import dev.reknit.stub.Revision;
import java.time.Clock;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.springframework.stereotype.Component;

/** One object's share of a promotion, as a job of its own, which any instance may take. */
@Component("job:" + CheckJob.KIND)
class CheckJob implements JobKind<CheckJob.Asked> {
    static final String KIND = "check";

    private static final Duration PATIENCE = Duration.ofMillis(200);

    private final PromotionChecks checks;
    private final Clock clock;

    /** A build uses every core, so an instance takes one check at a time and leaves the rest to the others. */
    private final Semaphore free = new Semaphore(1);

    CheckJob(PromotionChecks checks, Clock clock) {
        this.checks = checks;
        this.clock = clock;
    }

    record Asked(Revision head, RecipeId active, Promotions.Request promotion) {}

    record Passed(int revision) {}

    @Override
    public Class<Asked> requestType() {
        return Asked.class;
    }

    @Override
    public Passed run(Asked asked, Progress progress) {
        if (!takeTurn()) {
            throw new Postponed(clock.instant(), "This instance is busy with another check");
        }
        try {
            progress.expect(asked.head().unitCount());
            checks.check(asked.head(), asked.active(), asked.promotion(), progress);
            return new Passed(asked.head().number());
        } finally {
            free.release();
        }
    }

    private boolean takeTurn() {
        try {
            return free.tryAcquire(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
