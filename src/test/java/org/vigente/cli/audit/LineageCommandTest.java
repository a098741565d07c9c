package org.vigente.cli.audit;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vigente.cli.client.ServerClient;
import org.vigente.cli.terminal.Terminal;
import org.vigente.engine.core.Language;
import org.vigente.formats.json.Json;
import org.vigente.service.audit.Lineage;

class LineageCommandTest {
    @Test
    void everyStepIsNamedOnLinesThatFitATerminal() {
        List<String> names =
                IntStream.range(0, 300).mapToObj(i -> "projection main " + i).toList();
        ObjectNode answer = Json.MAPPER.createObjectNode().put("study", "s").put("created", "2024-01-01T00:00:00Z");
        List.of("editionDigest", "snapshotDigest", "engineVersion", "resultDigest")
                .forEach(field -> answer.put(field, "1"));
        names.forEach(
                name -> answer.withArray("steps").addObject().put("name", name).put("reused", true));
        var said = new StringWriter();

        LineageCommand.printVersion(
                ServerClient.as(answer, Lineage.class),
                new Terminal(Language.ENGLISH, new PrintWriter(said), new PrintWriter(said)));

        assertThat(said.toString().lines()).allMatch(line -> line.length() <= 100);
        assertThat(said.toString().replaceAll("\\s+", " ")).contains("Steps reused: 300 " + String.join(", ", names));
    }
}
