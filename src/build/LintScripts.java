import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.CommandLineRunner;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.JSError;
import com.google.javascript.jscomp.NodeTraversal;
import com.google.javascript.jscomp.SourceFile;
import com.google.javascript.jscomp.Var;
import com.google.javascript.jscomp.WarningLevel;
import com.google.javascript.rhino.Node;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Lints the browser's scripts with Closure Compiler's checks, and exits with 1 on any finding.
 *
 * <p>The scripts of one page share their globals, so they are checked together. A page's scripts
 * are those that one Java class names, in that order.
 */
public final class LintScripts {
  private static final Path SCRIPTS = Path.of("src/main/resources/linkshed/web");
  private static final Pattern SCRIPT_NAME = Pattern.compile("\"([\\w-]+\\.js)\"");

  /** Globals that Closure Compiler's own list for browsers lacks. */
  private static final String EXTERNS =
      "var d3, addEventListener, devicePixelRatio, getSelection, innerWidth, matchMedia, queueMicrotask;";

  private LintScripts() {}

  public static void main(String[] args) throws IOException {
    Set<String> findings = new TreeSet<>();
    Map<String, Boolean> isUsed = new HashMap<>();
    files(SCRIPTS, ".js").forEach(script -> isUsed.put(script.toString(), false));
    for (Path source : files(Path.of("src/main/java"), ".java")) {
      List<Path> page =
          SCRIPT_NAME
              .matcher(Files.readString(source))
              .results()
              .map(name -> SCRIPTS.resolve(name.group(1)))
              .filter(Files::exists)
              .toList();
      if (page.isEmpty()) {
        continue;
      }
      page.forEach(script -> isUsed.put(script.toString(), true));
      Compiler compiler = check(page);
      Stream.concat(compiler.getErrors().stream(), compiler.getWarnings().stream())
          .filter(finding -> !finding.getType().key.matches("JSC_MISSING_.*JSDOC"))
          .map(LintScripts::describe)
          .forEach(findings::add);
      if (!compiler.hasErrors()) {
        noteUses(compiler, isUsed);
      }
    }
    isUsed.values().removeIf(used -> used);
    isUsed.keySet().forEach(unused -> findings.add(unused + " is never used"));
    findings.forEach(System.err::println);
    System.exit(findings.isEmpty() ? 0 : 1);
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static Compiler check(List<Path> scripts) throws IOException {
    CompilerOptions options = new CompilerOptions();
    WarningLevel.VERBOSE.setOptionsForWarningLevel(options);
    options.setLanguage(CompilerOptions.LanguageMode.ECMASCRIPT_NEXT);
    options.setChecksOnly(true);
    options.setWarningLevel(DiagnosticGroups.LINT_CHECKS, CheckLevel.WARNING);
    options.setWarningLevel(DiagnosticGroups.UNUSED_LOCAL_VARIABLE, CheckLevel.WARNING);
    // The scripts have no type annotations.
    options.setWarningLevel(DiagnosticGroups.CHECK_TYPES, CheckLevel.OFF);
    List<SourceFile> externs =
        new ArrayList<>(CommandLineRunner.getBuiltinExterns(CompilerOptions.Environment.BROWSER));
    externs.add(SourceFile.fromCode("externs.js", EXTERNS));
    Compiler compiler = new Compiler(new PrintStream(OutputStream.nullOutputStream()));
    compiler.compile(
        externs,
        scripts.stream().map(file -> SourceFile.fromFile(file.toString())).toList(),
        options);
    return compiler;
  }

  private static String describe(JSError finding) {
    return finding.getSourceName() + ":" + finding.getLineno() + ": " + finding.getDescription();
  }

  /** Closure Compiler misses unused globals and functions, so this notes each name's uses. */
  private static void noteUses(Compiler compiler, Map<String, Boolean> isUsed) {
    NodeTraversal.builder()
        .setCompiler(compiler)
        .setCallback(
            (traversal, node, parent) -> {
              Var variable = node.isName() ? traversal.getScope().getVar(node.getString()) : null;
              // A function's own scope holds its parameters, which a callback may well ignore.
              if (variable != null
                  && variable.getNameNode() != null
                  && !variable.getScope().isFunctionScope()) {
                Node name = variable.getNameNode();
                isUsed.merge(
                    name.getSourceFileName() + ":" + name.getLineno() + ": " + name.getString(),
                    node != name,
                    Boolean::logicalOr);
              }
            })
        .traverse(compiler.getRoot().getLastChild());
  }
}
