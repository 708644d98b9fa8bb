package dev.reknit.fetch;

import dev.reknit.connection.Connections;
import dev.reknit.database.Transactions;
import dev.reknit.job.Job;
import dev.reknit.problem.Problem;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.stereotype.Service;

@Service
public class FetchOutcomes {
    private final StoredOutcomes stored;
    private final Connections connections;
    private final Transactions transactions;
    private final ApplicationEventPublisher events;
    private final Clock clock;

    FetchOutcomes(
            StoredOutcomes stored,
            Connections connections,
            Transactions transactions,
            ApplicationEventPublisher events,
            Clock clock) {
        this.stored = stored;
        this.connections = connections;
        this.transactions = transactions;
        this.events = events;
        this.clock = clock;
    }

    public List<FetchOutcome> list() {
        return stored.findAllByOrderByObjectId().stream()
                .map(StoredOutcome::toOutcome)
                .toList();
    }

    /** Only a turn for the worse or the better is published, so a provider that stays down gives one alert. */
    void record(Target target, @Nullable Problem problem) {
        FetchOutcome outcome = new FetchOutcome(
                target.object(),
                target.connection().id(),
                target.resourceName(),
                problem == null ? null : Job.Failure.of(problem),
                clock.instant());
        transactions.run(() -> connections.find(outcome.connection()).ifPresent(stillThere -> {
            boolean wasFailing = stored.findById(target.object().id())
                    .filter(last -> last.toOutcome().failure() != null)
                    .isPresent();
            stored.save(new StoredOutcome(outcome));
            if (wasFailing != (problem != null)) {
                events.publishEvent(outcome);
            }
        }));
    }
}
