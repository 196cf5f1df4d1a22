package dev.lodestar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ShippedProgramsTest {
    @TestFactory
    Stream<DynamicTest> everyClaimHolds() throws IOException {
        List<Path> files = new ArrayList<>();
        for (String folder : List.of("programs", "models")) {
            try (Stream<Path> listing = Files.list(Path.of(folder))) {
                files.addAll(listing.filter(Files::isRegularFile).sorted().toList());
            }
        }
        return files.stream()
                .map(file -> dynamicTest(file.toString(), () -> {
                    Checks checks = Program.load(file).check();
                    assertThat(Program.load(file).check("terminates").verdict()).isEqualTo(Verdict.HOLDS);
                    assertThat(checks.claims())
                            .allSatisfy(claim -> assertThat(claim.verdict())
                                    .as(claim.claim())
                                    .isEqualTo(Verdict.HOLDS));
                }));
    }

    /** The value that the PRISM benchmark suite publishes for this protocol. */
    @Test
    void theSharedCoinHasItsPublishedBound() {
        Program coin = Program.load(Path.of("programs/shared_coin.lode")).withParam("threads", 4);

        assertThat(coin.range("all_heads").min().exact()).contains(new BigFraction(325, 1024));
    }
}
