/**
 * The render loop: one code path for live playback and offline rendering. Start at {@link cupola.engine.Engine}, which
 * runs a {@link cupola.engine.RenderPlan} under the latest {@link cupola.engine.EngineState}.
 *
 * <p>These terms are used throughout the engine:
 *
 * <ul>
 *   <li>The <em>audio thread</em> is whichever thread renders: the device's callback, or the caller of an offline
 *       render. It takes no lock, allocates nothing and does no I/O.
 *   <li>A <em>control thread</em> is any other thread. It builds whatever is slow or large, and hands it over.
 *   <li>The <em>control grid</em> has a point every 64 frames from the start of the piece. A <em>block</em> runs from
 *       one point to the next. Gains are computed at the points and ramped between them.
 *   <li>A <em>row</em> is one block of one signal: 64 floats at some index of a larger array.
 *   <li>A <em>bus</em> is one speaker's signal. An array of buses has a row for each main speaker, and then one for
 *       each subwoofer. Routing assigns buses to the device's outputs.
 *   <li>A <em>node</em> is another machine that plays some of the speakers.
 * </ul>
 *
 * <p>The public members of the sub-packages serve their sibling packages and {@code workspace}; they are not an API for
 * the front ends. This package may use its sub-packages {@code block}, {@code cue}, {@code output}, {@code relay} and
 * {@code source}, and also {@code dsp}, {@code layout}, {@code mix}, {@code scene} and {@code stream}.
 */
@NullMarked
package cupola.engine;

import org.jspecify.annotations.NullMarked;
