import com.sun.net.httpserver.HttpServer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;

/** Passes requests on to a server, and writes each with its answer to a folder. Arguments: the server, the folder. */
class RequestRecorder {
    public static void main(String[] arguments) throws Exception {
        Path folder = Files.createDirectories(Path.of(arguments[1]));
        HttpClient client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        var count = new AtomicInteger();
        HttpServer proxy = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        proxy.createContext("/", call -> {
            byte[] body = call.getRequestBody().readAllBytes();
            String type = call.getRequestHeaders().getFirst("Content-Type");
            var request = HttpRequest.newBuilder(URI.create(arguments[0] + call.getRequestURI()))
                    .method(call.getRequestMethod(), HttpRequest.BodyPublishers.ofByteArray(body))
                    .header("Authorization", call.getRequestHeaders().getFirst("Authorization"));
            if (type != null) {
                request.header("Content-Type", type);
            }
            var answer = client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray()).join();
            String answerType = answer.headers().firstValue("Content-Type").orElse("");
            String name = "%03d".formatted(count.incrementAndGet());
            Files.writeString(
                    folder.resolve(name + ".head"),
                    "%s\n%s\n%s\n%s\n%s\n".formatted(
                            call.getRequestMethod(), call.getRequestURI(), type == null ? "" : type,
                            answer.statusCode(), answerType));
            Files.write(folder.resolve(name + ".body"), body);
            if (answerType.contains("json")) {
                Files.write(folder.resolve(name + ".json"), answer.body());
            }
            call.getResponseHeaders().set("Content-Type", answerType);
            call.sendResponseHeaders(answer.statusCode(), answer.body().length == 0 ? -1 : answer.body().length);
            call.getResponseBody().write(answer.body());
            call.close();
        });
        proxy.start();
        System.out.println("http://127.0.0.1:" + proxy.getAddress().getPort());
    }
}
