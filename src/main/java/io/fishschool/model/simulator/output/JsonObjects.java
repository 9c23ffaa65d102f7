package io.fishschool.model.simulator.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.async.ByteArrayFeeder;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.json.JsonReadFeature;

/** Follows the JSON objects among other lines. One begins a line, and may go on over many. */
final class JsonObjects {
  private static final String BROKEN = "a JSON object that is broken";

  // Python prints a dictionary with single quotes.
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_SINGLE_QUOTES).build();

  private final Predicate<String> wanted;
  private final BiConsumer<String, String> found;
  private final Map<String, String> members = new LinkedHashMap<>();
  private @Nullable JsonParser parser;
  private @Nullable String key;
  private int depth;

  /**
   * Follows nothing yet.
   *
   * @param found gets each wanted key at the top of an object, and the text of its value
   */
  JsonObjects(Predicate<String> wanted, BiConsumer<String, String> found) {
    this.wanted = wanted;
    this.found = found;
  }

  /** Takes the next line, which has no space around it. */
  void accept(String line) {
    if (parser != null && feed(parser, line)) {
      return;
    }
    if (line.startsWith("{")) {
      parser = JSON.createNonBlockingByteArrayParser(ObjectReadContext.empty());
      feed(parser, line);
    }
  }

  /** Whether the last line lies in a list or an object within an object. */
  boolean isNested() {
    return parser != null && depth > 1;
  }

  /** Whether the line fits the object. */
  private boolean feed(JsonParser open, String line) {
    byte[] bytes = (quoted(line) + "\n").getBytes(UTF_8);
    try {
      ((ByteArrayFeeder) open.nonBlockingInputFeeder()).feedInput(bytes, 0, bytes.length);
      while (parser != null && open.nextToken() != JsonToken.NOT_AVAILABLE) {
        take(open);
      }
      return true;
    } catch (JacksonException e) {
      end();
      return false;
    }
  }

  /** Puts bare words in quotes, since JSON has no NaN and no 1.5D+03, and programs print them. */
  private static String quoted(String line) {
    var out = new StringBuilder();
    char quote = 0;
    boolean escaped = false;
    boolean inWord = false;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean bare = quote == 0 && "{}[]:,\"' \t".indexOf(c) < 0;
      out.append(bare == inWord ? "" : "\"").append(c);
      inWord = bare;
      if (quote == 0) {
        quote = c == '"' || c == '\'' ? c : 0;
      } else if (c == quote && !escaped) {
        quote = 0;
      }
      escaped = c == '\\' && !escaped;
    }
    return inWord ? out + "\"" : out.toString();
  }

  private void take(JsonParser open) {
    JsonToken token = open.currentToken();
    if (token.isStructStart()) {
      depth++;
    } else if (token.isStructEnd()) {
      if (--depth == 0) {
        members.forEach(found);
        members.clear();
        end();
      }
    } else if (depth == 1 && token == JsonToken.PROPERTY_NAME) {
      key = wanted.test(open.currentName()) ? open.currentName() : null;
      if (key != null) {
        members.put(key, "a list or an object");
      }
    } else if (depth == 1 && key != null) {
      members.put(key, open.getString());
    }
  }

  /** An object that is still open spoils its outputs, so that older values cannot pass for them. */
  void end() {
    members.keySet().forEach(name -> found.accept(name, BROKEN));
    members.clear();
    depth = 0;
    if (parser != null) {
      parser.close();
      parser = null;
    }
  }
}
