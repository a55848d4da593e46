package linkshed;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.Test;

public class ArchitectureTest {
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
  public void stagesMeetOnlyThroughTheirFolders() {
    for (String stage :
        List.of(
            "ingest",
            "graph",
            "pagerank",
            "topic",
            "rank",
            "communities",
            "cohesion",
            "labels",
            "report")) {
      String home = "linkshed.internal." + stage + "..";
      classes()
          .that()
          .resideInAPackage(home)
          .should()
          .onlyHaveDependentClassesThat()
          .resideInAnyPackage(home, "linkshed.internal.cli")
          .check(PRODUCT);
    }
  }

  @Test
  public void packagesHaveNoCycles() {
    slices().matching("linkshed.internal.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
