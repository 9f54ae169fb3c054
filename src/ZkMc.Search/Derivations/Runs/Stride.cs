using ZkMc.Logic;
using ZkMc.Search.Traces;

namespace ZkMc.Search.Derivations;

/// <summary>A step of the model, with the edge that the automaton takes on the state before it.</summary>
internal sealed class Stride(Move move, Edge edge) : Segment(move.Change.ToArray(), BigInteger.One)
{
    public Edge Edge => edge;

    public override Command? LastCommand => move.Command;

    public static Stride FirstOf(Segment segment) => segment is Repeat repeat ? FirstOf(repeat.Body[0]) : (Stride)segment;

    public override bool IsSameAs(Segment other) =>
        other is Stride stride && ReferenceEquals(edge, stride.Edge) && ReferenceEquals(LastCommand, stride.LastCommand)
        && Change.SequenceEqual(stride.Change);
}
