/**
 * Runs both ends of rendering over a network, by NetJACK2 or netjuce. A link is the workstation's end, and a node is
 * the end that plays some of the speakers.
 *
 * <p>Links are polled on the {@code cupola-nodes} thread and nodes on their caller's, and their device callbacks run on
 * audio threads. Of the workspace, it may use only {@code setup}, {@code room} and {@code tap}. It may also use
 * {@code engine}, {@code device}, {@code net}, {@code pan}, {@code dsp}, {@code geometry} and the models.
 */
@NullMarked
package cupola.workspace.nodes;

import org.jspecify.annotations.NullMarked;
