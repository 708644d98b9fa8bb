package dev.reknit.database;

import dev.failsafe.Failsafe;
import dev.failsafe.RetryPolicy;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.dao.ConcurrencyFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.stereotype.Component;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Short transactions. Nothing slow runs inside one: no provider call, and no build. */
@Component
public class Transactions {
    private static final RetryPolicy<Object> ON_CLASH = RetryPolicy.builder()
            .handle(List.of(ConcurrencyFailureException.class, DataIntegrityViolationException.class))
            .withBackoff(Duration.ofMillis(5), Duration.ofMillis(200))
            .withJitter(0.5)
            .withMaxAttempts(8)
            .build();

    private final TransactionTemplate template;

    Transactions(PlatformTransactionManager manager) {
        template = new TransactionTemplate(manager);
    }

    /**
     * Runs the work again if it clashes with a concurrent transaction, as when both insert the same key. Inside another
     * transaction it joins that one, which is then the one to be repeated.
     */
    public <T> T get(Supplier<T> work) {
        if (TransactionSynchronizationManager.isActualTransactionActive()) {
            return work.get();
        }
        return Failsafe.with(ON_CLASH).get(() -> template.execute(status -> work.get()));
    }

    public void run(Runnable work) {
        get(() -> {
            work.run();
            return true;
        });
    }
}
