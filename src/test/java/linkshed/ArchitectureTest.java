package linkshed;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.assignableTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.core.domain.properties.HasParameterTypes.Predicates.rawParameterTypes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.Assert.assertEquals;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import linkshed.internal.engine.settings.Locations;
import linkshed.internal.engine.settings.Option;
import linkshed.internal.engine.task.KeyedReducer;
import linkshed.internal.engine.task.TypedMapper;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.hadoop.mapreduce.Reducer;
import org.junit.Test;

public class ArchitectureTest {
  private static final String SOURCES = "src/main/java/linkshed";
  private static final String INTERNAL = "linkshed.internal.";
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("/tests/"))
          .importPackages("linkshed");

  @Test
  public void theMathematicsStandsAlone() {
    noClasses()
        .that()
        .resideInAPackage("linkshed.internal.math..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.hadoop..", "org.apache.avro..", "linkshed.avro..")
        .check(PRODUCT);
  }

  @Test
  public void eachLayerUsesOnlyThoseBelowIt() {
    Map<String, List<String>> uses =
        Map.of(
            "cli", List.of("pipeline", "tools", "data", "formats", "engine"),
            "pipeline", List.of("data", "formats", "engine", "text", "math"),
            "tools", List.of("data", "formats", "engine", "text", "math"),
            "data", List.of("formats", "engine", "text", "math"),
            "formats", List.of("engine", "math"),
            "engine", List.of("math"),
            "text", List.of("math"),
            "math", List.of());
    assertEquals(
        uses.keySet(),
        Set.of(new File(SOURCES + "/internal").list((folder, name) -> !name.endsWith(".java"))));
    uses.forEach(
        (layer, below) ->
            noClasses()
                .that()
                .resideInAPackage(INTERNAL + layer + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                    uses.keySet().stream()
                        .filter(other -> !other.equals(layer) && !below.contains(other))
                        .map(other -> INTERNAL + other + "..")
                        .toArray(String[]::new))
                .check(PRODUCT));
  }

  @Test
  public void stagesMeetOnlyThroughTheirOutputs() {
    slices().matching(INTERNAL + "pipeline.(*)..").should().notDependOnEachOther().check(PRODUCT);
  }

  @Test
  public void tasksGetTheirInputsFromTheirJobsParametersAlone() throws IOException {
    assertEquals(
        List.of(),
        sourcesWith(SOURCES, "linkshed.task.").filter(file -> !file.contains("/engine/")).toList());
    DescribedPredicate<JavaClass> tasks =
        assignableTo(Mapper.class)
            .or(assignableTo(Reducer.class))
            .and(resideOutsideOfPackage(INTERNAL + "engine.."));
    classes()
        .that(tasks)
        .should()
        .beAssignableTo(TypedMapper.class)
        .orShould()
        .beAssignableTo(KeyedReducer.class)
        .check(PRODUCT);
    noClasses()
        .that(tasks)
        .should()
        .callMethodWhere(
            target(owner(type(Option.class))).and(target(rawParameterTypes(Configuration.class))))
        .orShould()
        .callMethodWhere(target(name("getConfiguration")))
        .check(PRODUCT);
  }

  @Test
  public void pathsAndUrisMeetInOnePlace() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Locations.class)
        .should()
        .callMethod(Path.class, "toUri")
        .orShould()
        .callConstructor(Path.class, URI.class)
        .check(PRODUCT);
  }

  @Test
  public void testsRunInAFolderWithAnAwkwardName() throws IOException {
    // Hadoop's mini cluster cannot.
    assertEquals(
        List.of(),
        sourcesWith("src/test/java", "new TemporaryFolder" + "()")
            .filter(file -> !file.contains("/cluster/"))
            .toList());
  }

  private static Stream<String> sourcesWith(String folder, String text) throws IOException {
    List<String> found = new ArrayList<>();
    try (Stream<java.nio.file.Path> files = Files.walk(Paths.get(folder))) {
      for (java.nio.file.Path file : files.filter(Files::isRegularFile).toList()) {
        if (Files.readString(file).contains(text)) {
          found.add(file.toString());
        }
      }
    }
    return found.stream();
  }

  @Test
  public void packagesHaveNoCycles() {
    slices().matching(INTERNAL + "(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  public void everyPackageSaysWhatItHolds() throws IOException {
    try (Stream<java.nio.file.Path> files = Files.walk(Paths.get(SOURCES))) {
      assertEquals(
          List.of(),
          files
              .filter(Files::isDirectory)
              .filter(folder -> !Files.exists(folder.resolve("package-info.java")))
              .toList());
    }
  }

  @Test
  public void noNameHasTwoClasses() {
    Set<String> names = new HashSet<>();
    assertEquals(
        List.of(),
        PRODUCT.stream()
            .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
            .map(type -> type.getSimpleName())
            .filter(name -> !names.add(name))
            .toList());
  }
}
