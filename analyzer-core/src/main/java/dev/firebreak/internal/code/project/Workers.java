package dev.firebreak.internal.code.project;

import dev.firebreak.api.FirebreakException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Runs work side by side, on threads with room for deeply nested code. */
public final class Workers {
    /** Address space only: a stack takes memory as it is used. */
    private static final long STACK_BYTES = 256L << 20;

    private final int threads;
    private final AtomicInteger running = new AtomicInteger();

    public Workers(int threads) {
        this.threads = threads;
    }

    /** Lets any thread that has no work run some of these, from the last. The caller runs them too, and waits for them. */
    void offer(List<? extends Runnable> tasks) {
        AtomicInteger next = new AtomicInteger(tasks.size());
        for (int helpers = 0; helpers < tasks.size() - 1; helpers++) {
            if (running.getAndUpdate(count -> count < threads ? count + 1 : count) >= threads) {
                return;
            }
            start(() -> {
                for (int i = next.decrementAndGet(); i >= 0; i = next.decrementAndGet()) {
                    tasks.get(i).run();
                }
            });
        }
    }

    private void start(Runnable work) {
        Runnable counted = () -> {
            try {
                work.run();
            } finally {
                running.decrementAndGet();
            }
        };
        Thread thread = new Thread(null, counted, "firebreak-worker", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
    }

    /** The results are in the order of the items, however the work was shared out. */
    public <T, R> List<R> map(List<T> items, Function<T, R> work) {
        List<FutureTask<R>> tasks = items.stream()
                .map(item -> new FutureTask<>(() -> work.apply(item)))
                .toList();
        AtomicInteger next = new AtomicInteger();
        Runnable worker = () -> {
            // From both ends in turn: neighbours need the same context, and would wait for each other to parse it.
            for (int i = next.getAndIncrement(); i < tasks.size(); i = next.getAndIncrement()) {
                tasks.get(i % 2 == 0 ? i / 2 : tasks.size() - 1 - i / 2).run();
            }
        };
        for (int i = 0; i < Math.min(threads, tasks.size()); i++) {
            running.incrementAndGet();
            start(worker);
        }
        List<R> results = new ArrayList<>(tasks.size());
        try {
            for (FutureTask<R> task : tasks) {
                results.add(task.get());
            }
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new FirebreakException("the check was interrupted", e);
        } finally {
            next.set(tasks.size());
        }
        return results;
    }
}
