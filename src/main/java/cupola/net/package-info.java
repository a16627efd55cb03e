/**
 * The netjuce protocol (Rushton et al. 2024), which streams sources over UDP to render nodes: its packets, its sockets
 * and its clock recovery. {@link cupola.net.Sender} is the workstation's end, and {@link cupola.net.Receiver} is a
 * node's.
 *
 * <p>Packets are paced on the {@code cupola-sender} thread and received on {@code cupola-net} threads, and a node's
 * audio thread runs {@link cupola.net.Playout}. This package uses only {@code dsp} and {@code report}.
 */
@NullMarked
package cupola.net;

import org.jspecify.annotations.NullMarked;
