package cupola.workspace.offline;

import cupola.format.StagedFile;
import cupola.report.BadInputException;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;

/**
 * An image that can be saved without JavaFX, such as a picture of the dome.
 *
 * @param pixels ARGB values, row by row; the array is not copied, and must not change once it has been filled
 */
@SuppressWarnings("ArrayRecordComponent")
public record Bitmap(int width, int height, int[] pixels) {
    public void savePng(Path file) throws BadInputException {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
        image.setRGB(0, 0, width, height, pixels, 0, width);
        try (StagedFile staged = new StagedFile(file)) {
            ImageIO.write(image, "png", staged.path().toFile());
            staged.commit();
        } catch (IOException fault) {
            throw BadInputException.of(file, fault);
        }
    }
}
