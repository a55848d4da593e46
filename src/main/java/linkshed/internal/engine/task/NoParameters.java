package linkshed.internal.engine.task;

/** The parameters of a job whose tasks need nothing but their input. */
public record NoParameters() {}
