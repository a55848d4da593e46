package linkshed.internal.formats.input;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import linkshed.avro.InputAccount;
import linkshed.internal.engine.settings.UsageException;

/** Counts what one task reads and leaves out of one file. */
public final class FileStatistics {
  /** How many damaged places of a file are described. */
  public static final int DESCRIBED = 5;

  private final String file;
  private final boolean strict;
  private final Map<Loss, Long> losses = new EnumMap<>(Loss.class);
  private final List<String> damage = new ArrayList<>();
  private String format = "";
  private long records;
  private long htmlResponses;
  private long damaged;
  private long pages;
  private long links;

  /** With {@code strict}, the first damage ends the run. */
  public FileStatistics(String file, boolean strict) {
    this.file = file;
    this.strict = strict;
  }

  /** The refusal of damage under {@code --strict}. */
  public static UsageException refusal(String description) {
    return new UsageException(description + "; leave out --strict to read past damage");
  }

  /** The refusal of the whole file. The text gives the cause and the remedy. */
  public UsageException unusable(String why) {
    return new UsageException(file + ": " + why);
  }

  public void setFormat(String name) {
    format = name;
  }

  public void addRecords(long count) {
    records += count;
  }

  public void addHtmlResponse() {
    htmlResponses++;
  }

  public void addPage() {
    pages++;
  }

  public void addLinks(long count) {
    links += count;
  }

  public void countLoss(Loss reason) {
    countLoss(reason, 1);
  }

  public void countLoss(Loss reason, long count) {
    if (count > 0) {
      losses.merge(reason, count, Long::sum);
    }
  }

  public void damage(long offset, String cause) {
    damage("byte ", offset, cause);
  }

  /** Lines are counted from 1. */
  public void damageAtLine(long line, String cause) {
    damage("line ", line, cause);
  }

  private void damage(String unit, long place, String cause) {
    if (damaged++ < DESCRIBED) {
      String description = file + " at " + unit + place + ": " + cause;
      if (strict) {
        throw refusal(description);
      }
      damage.add(description);
    }
  }

  public InputAccount toRecord() {
    Map<String, Long> dropped = new TreeMap<>();
    losses.forEach((reason, count) -> dropped.put(reason.name(), count));
    return new InputAccount(
        file, format, records, htmlResponses, damaged, pages, links, dropped, damage);
  }
}
