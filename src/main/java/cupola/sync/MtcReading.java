package cupola.sync;

/**
 * What MIDI timecode (MTC) said at one moment. It is immutable, so the MIDI thread can hand it to the audio thread.
 *
 * @param rate the rate that MTC states, which cannot tell 23.976 from 24, or 29.97 from 30
 * @param frames the code's position, in frames after midnight
 * @param nanos when the message came, by {@link System#nanoTime}
 * @param running false for a full-frame message, which gives a position without starting anything
 */
public record MtcReading(FrameRate rate, double frames, long nanos, boolean running) {}
