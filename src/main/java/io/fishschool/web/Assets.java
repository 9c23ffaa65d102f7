package io.fishschool.web;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The page's files, all from the class path. */
final class Assets {
  static final String UPLOT_VERSION = "1.6.30";
  static final String UPLOT = "META-INF/resources/webjars/uplot/" + UPLOT_VERSION + "/dist/";

  private static final String FOLDER = "io/fishschool/web/page/";
  private static final String SCRIPTS = "io/fishschool/web/script/";

  /** No slash and one dot: a path can name nothing but a file of the page's own folders. */
  private static final Pattern OWN = Pattern.compile("/page/([a-z]+\\.(?:js|css|svg))");

  private static final Map<String, String> NAMED =
      Map.of(
          "/", FOLDER + "index.html",
          "/page/uplot.js", UPLOT + "uPlot.esm.js",
          "/page/uplot.css", UPLOT + "uPlot.min.css");
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  /** A file and its media type. */
  record Asset(String type, byte[] bytes) {}

  private Assets() {}

  static Optional<Asset> at(String path) {
    Matcher own = OWN.matcher(path);
    String folder = path.endsWith(".js") ? SCRIPTS : FOLDER;
    return Optional.ofNullable(
            NAMED.getOrDefault(path, own.matches() ? folder + own.group(1) : null))
        .flatMap(Assets::read);
  }

  private static Optional<Asset> read(String resource) {
    String type = TYPES.get(resource.substring(resource.lastIndexOf('.') + 1));
    try (InputStream in = Assets.class.getClassLoader().getResourceAsStream(resource)) {
      return in == null || type == null
          ? Optional.empty()
          : Optional.of(new Asset(type, in.readAllBytes()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
