package cupola.ui;

import java.util.List;

/** The arrangements of the window, one for each job. Each has only the tabs that its job needs, named by their ids. */
enum Arrangement {
    REHEARSE("Play a piece, and balance it in the room", "sources mixer cues", "mix recall", 0.2, 0.115),
    AUTHOR("Place sources and draw their paths", "sources", "path mix", 0.42, 0.115),
    ROOM(
            "Lay out, wire and tune the speakers",
            "calibration layout nodes eq findings",
            "room identify measure",
            0.12,
            0.19),
    SHOW("Run a concert", "concert sources mixer cues timecode midi", "go", 0.12, 0.115);

    final String purpose;
    private final String leftTabs;
    private final String rightTabs;
    /** The shares of the window's height that the timeline and the meters have until the user resizes them. */
    final double timelineShare;

    final double metersShare;

    Arrangement(String purpose, String leftTabs, String rightTabs, double timelineShare, double metersShare) {
        this.purpose = purpose;
        this.leftTabs = leftTabs;
        this.rightTabs = rightTabs;
        this.timelineShare = timelineShare;
        this.metersShare = metersShare;
    }

    List<String> leftTabs() {
        return List.of(leftTabs.split(" "));
    }

    List<String> rightTabs() {
        return List.of(rightTabs.split(" "));
    }

    boolean has(String tab) {
        return leftTabs().contains(tab) || rightTabs().contains(tab);
    }

    /** Returns true if a region, named by its key in the settings, is open until the user collapses it. */
    boolean opens(String region) {
        return switch (this) {
            case REHEARSE -> true;
            // The tracks list the sources.
            case AUTHOR -> !region.equals("left") && !region.equals("meters");
            case ROOM, SHOW -> !region.equals("timeline");
        };
    }

    /** Returns the key that calls it up. */
    String key() {
        return "F" + (ordinal() + 2);
    }
}
