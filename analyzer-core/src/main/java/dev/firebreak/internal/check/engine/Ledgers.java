package dev.firebreak.internal.check.engine;

import dev.firebreak.internal.code.project.ProjectRoot;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Decides which baseline serves which of a run's checks. */
record Ledgers(Path root, List<Check> checks) {
    List<Ledger> toRead(Request request) {
        if (request.ignoresBaselines) {
            return List.of();
        }
        return request.baseline == null ? ofSettings(false) : List.of(forAll(request.baseline, false));
    }

    /** To name one project's own baseline is to ask for each project's own. */
    List<Ledger> toWrite(Path file) {
        boolean isOwn = checks.stream()
                .flatMap(check -> named(check).stream())
                .anyMatch(named -> real(named).equals(real(file)));
        return isOwn && checks.size() > 1 ? ofSettings(true) : List.of(forAll(file, true));
    }

    private List<Ledger> ofSettings(boolean mayBeNew) {
        return checks.stream()
                .flatMap(check -> named(check).stream()
                        .map(file -> new Ledger(file, root, check.share().prefix(), List.of(check), mayBeNew)))
                .toList();
    }

    private Ledger forAll(Path file, boolean mayBeNew) {
        Path home = checks.stream()
                .filter(check -> named(check).map(Ledgers::real).equals(Optional.of(real(file))))
                .map(Check::root)
                .findFirst()
                .orElseGet(() -> Share.ownerOf(real(file), root));
        boolean holdsAll = checks.stream().allMatch(check -> check.root().startsWith(home));
        return new Ledger(file, root, holdsAll ? Share.prefix(root, home) : "", checks, mayBeNew);
    }

    /** The settings files whose findings a plain check would not find excused after these were written. */
    List<String> leftOut(List<Ledger> written) {
        return checks.stream()
                .filter(check -> checks.size() > 1 && !check.share().prefix().isEmpty())
                .filter(check -> written.stream()
                        .noneMatch(ledger -> named(check).map(Ledgers::real).equals(Optional.of(real(ledger.file())))))
                .map(check -> check.share().prefix() + ProjectRoot.SETTINGS_FILE)
                .toList();
    }

    private static Optional<Path> named(Check check) {
        return Optional.ofNullable(check.settings().baseline()).map(check.root()::resolve);
    }

    private static Path real(Path file) {
        try {
            return file.toFile().getCanonicalFile().toPath();
        } catch (IOException unresolvable) {
            return file.toAbsolutePath().normalize();
        }
    }
}
