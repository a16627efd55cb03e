package cupola.osc;

import cupola.report.Words;
import cupola.workspace.ShowRunner;
import cupola.workspace.Workspace;
import cupola.workspace.concert.Concert;
import cupola.workspace.concert.Entry;
import cupola.workspace.show.ShowStatus;

/** Handles the addresses under {@code /cupola/show}, which run a concert. Only the port's listening thread uses it. */
record ShowAddresses(Workspace workspace) {
    static final String PREFIX = "/cupola/show/";

    void handle(IncomingMessage message) {
        ShowRunner show = workspace.show();
        Concert concert = show.status().concert();
        if (concert == null) {
            throw new IllegalArgumentException("no concert is open");
        }
        switch (message.address().substring(PREFIX.length())) {
            case "go" -> ControlAddresses.onPress(message, show::go);
            case "stop" -> ControlAddresses.onPress(message, show::stop);
            case "next" -> ControlAddresses.onPress(message, () -> show.step(1));
            case "previous" -> ControlAddresses.onPress(message, () -> show.step(-1));
            case "select" -> {
                String name = message.text(0);
                show.select(
                        concert.find(name != null ? name : Words.number(message.value()))
                                .orElseThrow(() -> new IllegalArgumentException("the concert has no such piece"))
                                .id(),
                        0);
            }
            case "level-db" -> {
                double decibels = message.value();
                show.edit(open -> open.withLevel(decibels));
            }
            case "status" -> replyWithStatus(message);
            default -> throw IncomingMessage.unknown();
        }
    }

    private void replyWithStatus(IncomingMessage message) {
        ShowStatus status = workspace.show().status();
        Entry present = status.present();
        Entry next = status.next();
        message.port()
                .send(
                        ControlAddresses.replyTo(message),
                        message.address(),
                        status.numberOf(present),
                        present == null ? "" : present.name(),
                        (float) Math.max(0, workspace.setup().scene().seconds() - workspace.seconds()),
                        status.numberOf(next),
                        next == null ? "" : next.name(),
                        status.isNextReady() ? 1 : 0);
    }
}
