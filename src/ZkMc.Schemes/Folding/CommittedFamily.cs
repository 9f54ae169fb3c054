namespace ZkMc.Schemes.Folding;

/// <summary>One secret family with the openings of its commitments: c_A in G_T and c_b in G1 for each polyhedron.</summary>
internal sealed class CommittedFamily
{
    public CommittedFamily(FamilyShape shape, ImmutableArray<Polyhedron> polyhedra, int trueVariables, Seed seed)
    {
        (Shape, Polyhedra) = (shape, polyhedra);
        var padding = Enumerable.Repeat(Polyhedron.Nothing, shape.Commands - polyhedra.Length);
        Duals = [.. polyhedra.Concat(padding).Select(polyhedron => Dual.OfSecret(polyhedron, shape, trueVariables))];
        var blindings = seed.Scalars(shape.Primed ? "folding steps" : "folding initial", 2 * shape.Commands);
        Openings = new Family<OpenedVector>(
            [.. Duals.Select((dual, i) => new OpenedVector(dual.Matrix.Flatten(), blindings[i]))],
            [.. Duals.Select((dual, i) => new OpenedVector(dual.Vector.Flatten(), blindings[shape.Commands + i]))]);
    }

    public FamilyShape Shape { get; }

    /// <summary>Without padding.</summary>
    public ImmutableArray<Polyhedron> Polyhedra { get; }

    /// <summary>With padding.</summary>
    public Dual[] Duals { get; }

    public Family<OpenedVector> Openings { get; }

    /// <summary>The verifier's view of the bytes that <see cref="Commit"/> gives.</summary>
    public static Family<Committed> Read(ReadOnlyMemory<byte> bytes, FamilyShape shape)
    {
        var vectors = VerifierChannel.DecodePoints(bytes.Span[(shape.Commands * Gt.Size)..]);
        Committed[] matrices =
            [.. Enumerable.Range(0, shape.Commands).Select(i => Committed.InGt(new(() => Element(i)), shape.MatrixLength))];
        return new Family<Committed>(matrices, Array.ConvertAll(vectors, point => Committed.InG1(point, shape.Rows)));

        Gt Element(int index) => Gt.TryRead(bytes.Span.Slice(index * Gt.Size, Gt.Size), out var element)
            ? element
            : throw RejectedException.Malformed("a matrix commitment is not in the group");
    }

    public byte[] Commit(Pedersen sp, Meter meter)
    {
        var (points, bytes, done) = (sp.Commit(Openings.All, meter.Part(0, 0)), new byte[Shape.BodySize], 0);
        Parallelism.For(Shape.Commands, i =>
        {
            Pedersen.SecondTier(points[i]).Write(bytes.AsSpan(i * Gt.Size, Gt.Size));
            meter.Report(Interlocked.Increment(ref done), Shape.Commands);
        });
        G1Encoding.WriteCompressed(points.AsSpan(Shape.Commands), bytes.AsSpan(Shape.Commands * Gt.Size));
        return bytes;
    }
}
