package io.fishschool.web;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LivePageTest {
  @ParameterizedTest
  @CsvSource({
    "netty, io.projectreactor.netty:reactor-netty-http:1.4.0",
    "jackson, tools.jackson.core:jackson-core:3.3.0",
    "uplot, org.webjars.npm:uplot:1.6.30"
  })
  void namesTheDependencyThatIsMissing(String leftOut, String coordinates) throws Exception {
    var classPath = new ArrayList<URL>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!new File(entry).getName().contains(leftOut)) {
        classPath.add(Path.of(entry).toUri().toURL());
      }
    }
    try (var loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      Class<?> page = loader.loadClass(LivePage.class.getName());

      assertThatThrownBy(() -> page.getMethod("open", int.class).invoke(null, 0))
          .cause()
          .isInstanceOf(IllegalStateException.class)
          .hasMessage("the live page needs more dependencies. Add " + coordinates + ".");
    }
  }
}
