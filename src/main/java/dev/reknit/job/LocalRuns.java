package dev.reknit.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.context.event.EventListener;
import org.springframework.stereotype.Component;

/** The jobs that run on this instance, and the requests that wait for them. */
@Component
class LocalRuns {
    private final Map<Long, Run> runs = new ConcurrentHashMap<>();
    private final Cache<Long, CountDownLatch> ends =
            Caffeine.newBuilder().weakValues().build();
    private final Clock clock;
    private volatile boolean stopping;

    LocalRuns(Clock clock) {
        this.clock = clock;
    }

    /** False if the job runs here already, as when a long pause made the scheduler think it dead. */
    boolean begin(long id, Run run) {
        return runs.putIfAbsent(id, run) == null;
    }

    void end(long id) {
        runs.remove(id);
        Optional.ofNullable(ends.asMap().remove(id)).ifPresent(CountDownLatch::countDown);
    }

    Optional<Run> find(long id) {
        return Optional.ofNullable(runs.get(id));
    }

    CountDownLatch nextEnd(long id) {
        return ends.get(id, any -> new CountDownLatch(1));
    }

    boolean isStopping() {
        return stopping;
    }

    @EventListener(ContextClosedEvent.class)
    void suspendAll() {
        stopping = true;
        runs.values().forEach(run -> run.suspend(clock.instant()));
    }
}
