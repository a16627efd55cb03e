package cupola.scene;

/** The parameters of an ADM object that only some panners render. {@link Trajectory#uses} finds them in a source. */
public enum AdmFeature {
    DIFFUSE("diffuse"),
    ZONES("zoneExclusion"),
    /** A depth that the source's width and height in degrees do not reflect. */
    DEPTH("depth");

    private final String element;

    AdmFeature(String element) {
        this.element = element;
    }

    /** Returns the name of the parameter's XML element. */
    public String element() {
        return element;
    }

    boolean isIn(Shape shape) {
        CubeExtent cube = shape.cube();
        return switch (this) {
            case DIFFUSE -> shape.diffuse() > 0;
            case ZONES -> !shape.zones().isEmpty();
            case DEPTH -> shape.depth() > 0 || (cube != null && cube.depth() > 0 && cube.width() + cube.height() == 0);
        };
    }
}
