/**
 * The renderer of ITU-R BS.2127, whose gains are those of its reference implementation, the EBU ADM Renderer. It serves
 * only the ten layouts of ITU-R BS.2051. {@link cupola.pan.bs2127.StandardRoom} recognises one of those,
 * {@link cupola.pan.bs2127.ObjectRenderer} pans objects in it, and {@link cupola.pan.bs2127.BedRules} routes beds.
 *
 * <p>Everything is built on a control thread, from the tables in this package's resources. After that one thread pans,
 * in double precision and without allocating. This package uses {@code geometry}, {@code layout}, {@code scene} and
 * {@code report}.
 */
@NullMarked
package cupola.pan.bs2127;

import org.jspecify.annotations.NullMarked;
