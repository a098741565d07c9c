package org.vigente;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shape of the code: imports point down, and the model is a pure function. */
class LayersTest {
    private static final String[] MODEL = {
        "org.vigente.revision..", "org.vigente.study..", "org.vigente.observation..", "org.vigente.demography.."
    };
    private static final Set<String> NOT_PORTABLE = Set.of(
            "exp", "expm1", "log", "log10", "log1p", "pow", "cbrt", "hypot", "sin", "cos", "tan", "asin", "acos",
            "atan", "atan2", "sinh", "cosh", "tanh", "random");

    private static JavaClasses product;

    @BeforeAll
    static void importTheProduct() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .importPackages("org.vigente")
                .that(DescribedPredicate.describe(
                        "are built from src/main",
                        type -> Files.exists(Path.of(
                                "src/main/java",
                                type.getName().replaceAll("\\$.*", "").replace('.', '/') + ".java"))));
    }

    @Test
    void importsPointDownAndRolesNeverUseOneAnother() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("entry")
                .definedBy("org.vigente.cli..", "org.vigente.embedded..")
                .layer("intake")
                .definedBy("org.vigente.intake..")
                .layer("counter")
                .definedBy("org.vigente.counter..")
                .layer("reviser")
                .definedBy("org.vigente.reviser..")
                .layer("api")
                .definedBy("org.vigente.api..")
                .layer("edges")
                .definedBy(
                        "org.vigente.archive..",
                        "org.vigente.messaging..",
                        "org.vigente.files..",
                        "org.vigente.operations..",
                        "org.vigente.recovery..",
                        "org.vigente.audit..")
                .layer("revision")
                .definedBy("org.vigente.revision..", "org.vigente.study..", "org.vigente.observation..")
                .layer("demography")
                .definedBy("org.vigente.demography..")
                .whereLayer("intake")
                .mayOnlyAccessLayers("edges", "revision", "demography")
                .whereLayer("counter")
                .mayOnlyAccessLayers("edges", "revision", "demography")
                .whereLayer("reviser")
                .mayOnlyAccessLayers("edges", "revision", "demography")
                .whereLayer("api")
                .mayOnlyAccessLayers("edges", "revision", "demography")
                .whereLayer("edges")
                .mayOnlyAccessLayers("revision", "demography")
                .whereLayer("revision")
                .mayOnlyAccessLayers("demography")
                .whereLayer("demography")
                .mayNotAccessAnyLayer()
                .check(product);
    }

    @Test
    void noPackagesImportOneAnotherInACircle() {
        slices().matching("org.vigente.(*)..").should().beFreeOfCycles().check(product);
        slices().matching("org.vigente.revision.(*)..")
                .should()
                .beFreeOfCycles()
                .check(product);
    }

    /** A Kafka transaction cannot take back a write to the database, and would time out in a projection. */
    @Test
    void intakeNeitherUsesTheDatabaseNorProjects() {
        noClasses()
                .that()
                .resideInAPackage("org.vigente.intake..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.vigente.archive..", "org.vigente.revision..", "java.sql..", "java.net..")
                .check(product);
    }

    @Test
    void theModelUsesNoFramework() {
        classes()
                .that()
                .resideInAnyPackage(MODEL)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("java..", "org.vigente..", "org.hipparchus..", "org.jspecify..", "")
                .check(product);
    }

    @Test
    void theModelUsesNoFileOrNetwork() {
        noClasses()
                .that()
                .resideInAnyPackage(MODEL)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.sql..")
                .check(product);
    }

    @Test
    void theModelGivesTheSameBitsOnEveryMachineAndDay() {
        noClasses()
                .that()
                .resideInAnyPackage(MODEL)
                .should()
                .accessTargetWhere(
                        DescribedPredicate.describe("depends on the machine, a clock or chance", LayersTest::varies))
                .check(product);
    }

    private static boolean varies(JavaAccess<?> access) {
        String owner = access.getTargetOwner().getName();
        String name = access.getName();
        return (owner.equals("java.lang.Math") && NOT_PORTABLE.contains(name))
                || (owner.startsWith("java.time.") && name.equals("now"))
                || (owner.equals("java.lang.System")
                        && Set.of("currentTimeMillis", "nanoTime", "getenv").contains(name))
                || (owner.equals("java.util.stream.DoubleStream")
                        && Set.of("sum", "average").contains(name))
                || owner.equals("java.util.concurrent.ThreadLocalRandom")
                || access.getTarget().getFullName().equals("java.util.Random.<init>()");
    }
}
