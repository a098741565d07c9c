package org.vigente;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The shape of the code: imports point down, and the model is a pure function. */
class LayersTest {
    /** Each may use those before it. */
    private static final List<String> LAYERS = List.of(
            "engine",
            "analysis",
            "publication",
            "formats",
            "config",
            "messaging",
            "store",
            "service",
            "role",
            "host",
            "cli");

    private static final String[] MODEL = {"org.vigente.engine..", "org.vigente.analysis..", "org.vigente.publication.."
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
    void importsPointOneWay() {
        for (int i = 0; i < LAYERS.size(); i++) {
            noClasses()
                    .that()
                    .resideInAPackage("org.vigente." + LAYERS.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(i + 1, LAYERS.size())))
                    .check(product);
        }
        classes().should().resideInAnyPackage(packages(LAYERS)).check(product);
    }

    /** So that a search for a name finds one thing. */
    @Test
    void noTwoTypesShareAName() {
        assertThat(product.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void noRoleUsesAnother() {
        slices().matching("org.vigente.role.(*)..")
                .should()
                .notDependOnEachOther()
                .check(product);
    }

    /** In every folder, the classes that lie in it directly count as one more of its sub-folders. */
    @Test
    void noFoldersImportOneAnotherInACircle() {
        Set<String> folders = new TreeSet<>();
        for (JavaClass type : product) {
            for (String name = type.getPackageName(); name.contains("."); name = name.replaceAll("\\.\\w+$", "")) {
                folders.add(name);
            }
        }
        assertThat(folders).contains("org.vigente", "org.vigente.engine.stage");
        for (String folder : folders) {
            slices().assignedFrom(new PartsOf(folder)).should().beFreeOfCycles().check(product);
        }
    }

    /** A Kafka transaction cannot take back a write to the database, and would time out in a projection. */
    @Test
    void intakeNeitherUsesTheDatabaseNorProjects() {
        noClasses()
                .that()
                .resideInAPackage("org.vigente.role.intake..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.vigente.store..",
                        "org.vigente.engine",
                        "org.vigente.engine.stage..",
                        "java.sql..",
                        "java.net..")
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

    /** Rounding is for printing, and no digest covers it. */
    @Test
    void theModelGivesTheSameBitsOnEveryMachineAndDay() {
        noClasses()
                .that()
                .resideInAnyPackage(MODEL)
                .and()
                .resideOutsideOfPackage("org.vigente.publication.rounding")
                .should()
                .accessTargetWhere(
                        DescribedPredicate.describe("depends on the machine, a clock or chance", LayersTest::varies))
                .check(product);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "org.vigente." + layer + "..").toArray(String[]::new);
    }

    private record PartsOf(String folder) implements SliceAssignment {
        @Override
        public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName() + ".";
            return name.startsWith(folder + ".")
                    ? SliceIdentifier.of(name.substring(folder.length() + 1).replaceAll("\\..*", "") + "/")
                    : SliceIdentifier.ignore();
        }

        @Override
        public String getDescription() {
            return "the parts of " + folder;
        }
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
