/**
 * The base classes of mappers and reducers, and what a task gets: parameters, output, counters and
 * a heartbeat.
 */
package linkshed.internal.engine.task;
