package org.vigente.formats.read.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.vigente.engine.Studies;
import org.vigente.engine.core.BadInputException;
import org.vigente.engine.study.RegionMap;
import org.vigente.testing.Fuzz;
import org.vigente.testing.ServedStudy;

class MapFileTest {
    private static final String TOPOLOGY = """
            {"type": "Topology", "transform": {"scale": [1000, 1000], "translate": [500000, 6000000]},
             "arcs": [[[0, 1], [2, 0]], [[2, 1], [-1, 1], [-1, -1]], [[0, 1], [1, -1], [1, 1]]],
             "objects": {"all": {"type": "GeometryCollection", "geometries": [
               {"type": "Polygon", "id": "norte", "arcs": [[0, 1]]},
               {"type": "MultiPolygon", "id": "RIO SUR", "arcs": [[[2, -1]]]}]}}}""";

    @TempDir
    Path folder;

    @Test
    void aTopologyGivesWhatItsPolygonsWould() throws IOException {
        List<RegionMap.PlaceOutline> topology = read(TOPOLOGY);

        assertThat(topology)
                .containsExactly(
                        new RegionMap.PlaceOutline("Norte", "M0,2000 4000,2000 2000,4000 0,2000Z"),
                        new RegionMap.PlaceOutline("Río Sur", "M0,2000 2000,0 4000,2000 0,2000Z"));
    }

    @Test
    void degreesNarrowWithLatitudeAndJoinAcrossTheDateLine() throws IOException {
        assertThat(read(feature("Norte", "[179, 59], [-179, 59], [-179, 61], [179, 59]")))
                .containsExactly(new RegionMap.PlaceOutline("Norte", "M0,0 2000,0 2000,4000 0,0Z"));
    }

    @Test
    void aFileThatCannotBeDrawnIsRefusedByName() {
        assertThatThrownBy(() -> read("region,x")).hasMessageContaining("map.json holds no polygons");
        assertThatThrownBy(() -> read(feature("Norte", "[1, 2], [3]"))).hasMessageContaining("map.json: shape 1");
        assertThatThrownBy(() -> read(feature("Salto", "[1, 2], [3, 4]"))).hasMessageContaining("such as Norte");
    }

    @Test
    void fuzzedMapsAreReadOrRefused() throws IOException {
        List<byte[]> sound = Stream.of(feature("Norte", "[179, 59], [-179, 59], [-179, 61], [179, 59]"), TOPOLOGY)
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();

        Fuzz.ofText(BadInputException.class)
                .run(400, sound, bytes -> MapFile.read(Files.write(folder.resolve("map.json"), bytes), "map.json"));
    }

    private static String feature(String name, String ring) {
        return """
            {"type": "Feature", "properties": {"name": "%s"}, "geometry": {"type": "Polygon", "coordinates": [[%s]]}}""".formatted(name, ring);
    }

    private List<RegionMap.PlaceOutline> read(String map) throws IOException {
        Files.writeString(folder.resolve("map.json"), map);
        Path study = Files.writeString(
                ServedStudy.writeSynthetic(folder, "mapped", "0s"),
                "regions: {map: map.json}\n",
                StandardOpenOption.APPEND);
        return RegionMap.outlines(Studies.read(study).study());
    }
}
