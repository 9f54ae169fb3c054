namespace ZkMc.Logic;

/// <summary>One convex piece of an edge's guard, or of its doubt.</summary>
internal sealed record EdgePiece(Edge Edge, Polyhedron Guard);

/// <summary>A property whose guards are split into non-empty convex pieces, in the order of the edges.</summary>
internal sealed record LinearProperty(Property Property, ImmutableArray<EdgePiece> Pieces)
{
    public Automaton Automaton => Property.Automaton;
}
