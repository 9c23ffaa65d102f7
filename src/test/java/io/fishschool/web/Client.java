package io.fishschool.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandler;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.List;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Talks to a server that the test has started. Its JSON parser is a strict one. */
record Client(URI address) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  <T> HttpResponse<T> send(String method, String path, BodyHandler<T> body) throws Exception {
    return HTTP.send(
        HttpRequest.newBuilder(address.resolve(path))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .build(),
        body);
  }

  HttpResponse<String> get(String path) throws Exception {
    return send("GET", path, BodyHandlers.ofString());
  }

  /** The messages as they come. Closing the stream hangs up. */
  Stream<JsonNode> follow(String path) throws Exception {
    return send("GET", path, BodyHandlers.ofLines())
        .body()
        .filter(line -> line.startsWith("data: "))
        .map(line -> JsonMapper.shared().readTree(line.substring("data: ".length())));
  }

  /** Every message up to the end of the stream. */
  List<JsonNode> events(String path) throws Exception {
    try (Stream<JsonNode> messages = follow(path)) {
      return messages.toList();
    }
  }

  /** Sends a request, and leaves the answer unread. */
  Socket ask(String path, String host) throws IOException {
    var socket = new Socket();
    socket.setReceiveBufferSize(4096);
    socket.connect(new InetSocketAddress(address.getHost(), address.getPort()));
    socket
        .getOutputStream()
        .write(("GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\n\r\n").getBytes(UTF_8));
    return socket;
  }

  static String statusLine(Socket socket) throws IOException {
    return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
  }

  static String type(JsonNode message) {
    return message.get("type").asString();
  }

  static JsonNode last(List<JsonNode> messages, String type) {
    return messages.stream().filter(it -> type(it).equals(type)).reduce((a, b) -> b).orElseThrow();
  }
}
