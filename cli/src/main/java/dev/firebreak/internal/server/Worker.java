package dev.firebreak.internal.server;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/** The one thread that checks, so that the thread that reads the editor's messages never waits. */
final class Worker {
    private static final long LEAST_PAUSE_MILLIS = 1000;

    /** Not every editor tells of changed files, so the disk is looked at too, for at most this share of the time. */
    private static final int PAUSES_PER_LOOK = 50;

    private final Checks checks;
    private final Consumer<Throwable> traces;
    private final AtomicBoolean isAwake = new AtomicBoolean();
    private final ScheduledExecutorService thread = Executors.newSingleThreadScheduledExecutor(work -> {
        Thread own = new Thread(work, "firebreak-server");
        own.setDaemon(true);
        return own;
    });

    Worker(Checks checks, Consumer<Throwable> traces) {
        this.checks = checks;
        this.traces = traces;
    }

    void start() {
        later(this::watchDisk, LEAST_PAUSE_MILLIS);
    }

    void stop() {
        thread.shutdownNow();
    }

    /** One file at a time, so that a request or a newer edit waits for no more than that. */
    void wake() {
        if (isAwake.compareAndSet(false, true)) {
            later(
                    () -> {
                        isAwake.set(false);
                        if (checks.checkNext()) {
                            wake();
                        }
                    },
                    0);
        }
    }

    void lookAtDisk(List<Path> changed) {
        later(
                () -> {
                    checks.lookAtDisk(changed);
                    wake();
                },
                0);
    }

    private void watchDisk() {
        long start = System.nanoTime();
        try {
            checks.lookAtDisk(List.of());
            wake();
        } finally {
            long spent = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            later(this::watchDisk, Math.max(LEAST_PAUSE_MILLIS, spent * PAUSES_PER_LOOK));
        }
    }

    /** No work is done for a request that the editor has cancelled, or whose text has changed since. */
    <T> CompletableFuture<T> answer(Document document, Function<Checks, T> question) {
        CompletableFuture<T> answer = new CompletableFuture<>();
        later(
                () -> {
                    try {
                        if (!answer.isDone() && checks.isCurrent(document)) {
                            T found = question.apply(checks);
                            if (checks.isCurrent(document)) {
                                answer.complete(found);
                            }
                        }
                    } catch (CancellationException stale) {
                        // Refused below.
                    } catch (RuntimeException | StackOverflowError failure) {
                        traces.accept(failure);
                        answer.completeExceptionally(
                                refusal(ResponseErrorCode.RequestFailed, String.valueOf(failure.getMessage())));
                    } finally {
                        answer.completeExceptionally(
                                refusal(ResponseErrorCode.ContentModified, "the text has changed"));
                    }
                },
                0);
        return answer;
    }

    private static ResponseErrorException refusal(ResponseErrorCode code, String cause) {
        return new ResponseErrorException(new ResponseError(code, cause, null));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The work hands on its own failures.
    private void later(Runnable work, long millis) {
        if (thread.isShutdown()) {
            return;
        }
        thread.schedule(
                () -> {
                    try {
                        work.run();
                    } catch (RuntimeException failure) {
                        traces.accept(failure);
                    }
                },
                millis,
                TimeUnit.MILLISECONDS);
    }
}
