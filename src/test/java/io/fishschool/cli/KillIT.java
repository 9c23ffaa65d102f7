package io.fishschool.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.fishschool.store.Folders;
import io.fishschool.testing.FssProcess;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SIGKILL at random moments. {@code -Dfss.kills=N} asks for more than 20 for each algorithm. */
class KillIT {
  private static final int KILLS = Integer.getInteger("fss.kills", 20);
  private static final int KILLED = 128 + 9;
  private static final int LONGEST_LIFE_NANOS = 100_000_000;
  private static final Pattern RESUMED = Pattern.compile("from iteration (\\d+)");

  @TempDir Path root;

  @Test
  void aRunThatIsKilledAgainAndAgainEndsWithTheSameResultAndEvents() {
    // Side by side, since most of the time goes into starting JVMs.
    CompletableFuture<Void> paper =
        CompletableFuture.runAsync(() -> new KillableRun("wrfss-e").check());
    try {
      new KillableRun("hybrid").check();
    } finally {
      paper.join();
    }
  }

  private final class KillableRun {
    private final String algorithm;
    private final Random random = new Random(1);
    private final Set<String> resumedFrom = new HashSet<>();
    private int kills;
    private long startUpNanos = 1;

    KillableRun(String algorithm) {
      this.algorithm = algorithm;
    }

    void check() {
      Path whole = root.resolve(algorithm);
      FssProcess.Outcome unbroken = FssProcess.run(begin(whole).toArray());
      assertThat(unbroken.status()).as(unbroken.err()).isZero();
      // A run may end before it has had all its kills. Then another takes the rest.
      for (int run = 0; kills < KILLS; run++) {
        Path broken = root.resolve(algorithm + run);
        assertThat(killUntilItEnds(broken).out()).isEqualTo(unbroken.out());
        assertSame(broken, whole);
      }
      assertThat(resumedFrom).hasSizeGreaterThanOrEqualTo(KILLS / 5);
    }

    private FssProcess.Outcome killUntilItEnds(Path folder) {
      for (List<Object> words = begin(folder); kills < KILLS; words = resume(folder)) {
        words.addAll(
            List.of("--checkpoint-every", "5ms", "--pace", 1000, "--threads", 1 + kills % 2));
        try (FssProcess fss = FssProcess.start(words.toArray())) {
          awaitMoment(fss, folder.resolve("checkpoint.json"));
          fss.process().destroyForcibly();
          FssProcess.Outcome outcome = fss.await();
          assertThat(outcome.err()).doesNotContain("fss: ");
          if (outcome.status() != KILLED) {
            return outcome;
          }
          RESUMED.matcher(outcome.err()).results().forEach(it -> resumedFrom.add(it.group(1)));
          kills++;
        }
      }
      return FssProcess.run(resume(folder).toArray());
    }

    /** One kill in four hits the process as it starts up and recovers; the rest, under way. */
    private void awaitMoment(FssProcess fss, Path checkpoint) {
      if (kills % 4 == 3 && Files.exists(checkpoint)) {
        LockSupport.parkNanos(random.nextLong(startUpNanos));
        return;
      }
      long begun = System.nanoTime();
      long written = checkpoint.toFile().lastModified();
      FssProcess.eventually(
          "a checkpoint",
          () -> !fss.process().isAlive() || checkpoint.toFile().lastModified() > written);
      startUpNanos = System.nanoTime() - begun;
      LockSupport.parkNanos(random.nextInt(LONGEST_LIFE_NANOS));
    }

    private List<Object> begin(Path folder) {
      return words(
          folder,
          "run",
          "cec2006/g06",
          "--algorithm",
          algorithm,
          "--seed",
          7,
          "--iterations",
          1200,
          "--out");
    }

    private List<Object> resume(Path folder) {
      return words(folder, "resume");
    }
  }

  private static List<Object> words(Path folder, Object... first) {
    var words = new ArrayList<>(List.of(first));
    words.addAll(List.of(folder, "--json", "--events", events(folder)));
    return words;
  }

  private static Path events(Path folder) {
    return Path.of(folder + ".jsonl");
  }

  private static void assertSame(Path broken, Path whole) {
    assertThat(broken.resolve("result.json")).hasSameBinaryContentAs(whole.resolve("result.json"));
    assertThat(events(broken)).hasSameBinaryContentAs(events(whole));
    try {
      assertThat(Folders.log(broken)).isEqualTo(Folders.log(whole));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
