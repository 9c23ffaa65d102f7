import io.fishschool.event.BestFishUpdated;
import io.fishschool.event.Event;
import io.fishschool.run.RunStatus;
import io.fishschool.run.Sink;
import io.fishschool.run.SinkProvider;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * A sink of your own for the command: {@code --sink improvements:FILE} writes a line for each new
 * best fish. Name this class in {@code META-INF/services/io.fishschool.run.SinkProvider}.
 */
@SuppressWarnings("DefaultPackage")
public final class ImprovementsSink implements SinkProvider {
  @Override
  public String name() {
    return "improvements";
  }

  @Override
  public Sink create(String file) {
    if (file.isEmpty()) {
      throw new IllegalArgumentException("name a file, as in improvements:best.txt.");
    }
    return new Sink() {
      private Writer out = Writer.nullWriter();

      @Override
      public void open(RunStatus run) throws IOException {
        out = Files.newBufferedWriter(Path.of(file));
      }

      @Override
      public void accept(Event event) throws IOException {
        if (event instanceof BestFishUpdated update) {
          out.write(update.evaluations() + " " + update.best().objective() + "\n");
        }
      }

      @Override
      public void close() throws IOException {
        out.close();
      }
    };
  }
}
