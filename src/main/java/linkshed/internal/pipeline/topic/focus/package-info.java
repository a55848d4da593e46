/** The evidence that the focused ranker starts from: who writes on a topic, and whom they cite. */
package linkshed.internal.pipeline.topic.focus;
