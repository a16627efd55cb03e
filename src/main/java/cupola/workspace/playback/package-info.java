/**
 * Plays a set-up live: it opens the sound device, runs an engine on it, loads the cues, and recovers when the device is
 * lost.
 *
 * <p>The workspace's control thread does the slow work, and only the device callback in
 * {@link cupola.workspace.playback.RunningDevice} runs on the audio thread. Of the workspace, it may use {@code nodes},
 * {@code setup}, {@code room} and {@code tap}. It may also use {@code engine}, {@code device}, {@code net},
 * {@code stream}, {@code format}, {@code dsp} and the models.
 */
@NullMarked
package cupola.workspace.playback;

import org.jspecify.annotations.NullMarked;
