package cupola.workspace.concert;

import cupola.workspace.piece.PieceRequest;

/** What one composer has sent, under the name that it gets in the running order. */
public record Delivery(String name, PieceRequest request) {}
