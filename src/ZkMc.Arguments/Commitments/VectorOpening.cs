namespace ZkMc.Arguments;

/// <summary>
/// Shows that V holds the extension, at a point, of the vector z that C commits to (docs/internals/symbolic-scheme.md, "Opening"). With R
/// the eq table of the point, it proves knowledge of z with C + ξ·V = Σ z_x·(G_x + ξ·R_x·U) + s·H.
/// </summary>
/// <param name="Xi">Keeps what C holds apart from what V holds.</param>
/// <param name="FirstPoint">The number of the first cross term among the proof's points. The others and the mask follow it.</param>
/// <param name="Halvings">The challenge of each halving.</param>
/// <param name="E">The last challenge.</param>
/// <param name="Replies">The masked short vector, then the masked blind.</param>
internal sealed record VectorOpening(Fr Xi, int FirstPoint, Fr[] Halvings, Fr E, Fr[] Replies)
{
    public static void Prove(ProverChannel channel, Fr[] z, Fr blind, ReadOnlySpan<Fr> point, Opened value, int halvings)
    {
        var xi = channel.Challenge("xi");
        var valueWeights = Multilinear.EqTable(point);
        FrVector.Scale(valueWeights, xi);
        blind += xi * value.Blind;

        Fr[] blocks = [Fr.One];
        for (var round = 0; round < halvings; round++)
        {
            var (half, blinds) = (z.Length / 2, channel.Random(2));
            var (lowOnHigh, highOnLow) = (new Fr[z.Length], new Fr[z.Length]);
            z.AsSpan(0, half).CopyTo(lowOnHigh.AsSpan(half));
            z.AsSpan(half).CopyTo(highOnLow);
            var crossTerms = new G1[2];
            Parallelism.For(2, side => crossTerms[side] = Commit(side == 0 ? lowOnHigh : highOnLow, blinds[side]));
            channel.Send("cross terms", G1.Normalize(crossTerms));

            var y = channel.Challenge("y");
            var folded = new Fr[half];
            FrVector.Fold(z.AsSpan(0, half), z.AsSpan(half), y, folded);
            (z, blind, blocks) = (folded, blinds[0] + (y * (blind + (y * blinds[1]))), Halve(blocks, y));
        }

        var replies = channel.Random(z.Length + 1);
        channel.Send("opening mask", Commit(replies.AsSpan(0, z.Length), replies[^1]));
        FrVector.MultiplyAdd(replies, channel.Challenge("opening challenge"), [.. z, blind]);
        channel.Send("opening replies", replies);

        G1 Commit(ReadOnlySpan<Fr> vector, Fr vectorBlind) => CommitSparse(Expand(blocks, vector), valueWeights, vectorBlind);
    }

    public static VectorOpening Read(VerifierChannel channel, PendingPoints points, int length, int halvingCount)
    {
        var (xi, first, halvings) = (channel.Challenge("xi"), points.Add([]), new Fr[halvingCount]);
        for (var round = 0; round < halvingCount; round++)
        {
            points.Receive(channel, "cross terms", 2);
            halvings[round] = channel.Challenge("y");
        }

        points.Receive(channel, "opening mask", 1);
        var e = channel.Challenge("opening challenge");
        return new VectorOpening(xi, first, halvings, e, channel.ReceiveScalars("opening replies", (length >> halvingCount) + 1));
    }

    /// <summary>
    /// Adds weight·(the commitment to the replies − mask − e·P), where each halving turned P into low + y·P + y²·high. It leaves out C and
    /// V, and returns the multiples of them that the caller must add.
    /// </summary>
    public (Fr OfVector, Fr OfValue) AddEquation(PointEquation equation, Fr weight, ReadOnlySpan<Fr> point)
    {
        Fr[] blocks = [weight];
        foreach (var y in Halvings)
        {
            blocks = Halve(blocks, y);
        }

        var scalars = Expand(blocks, Replies.AsSpan(..^1));
        equation.AddGenerators(scalars, Xi * Multilinear.Evaluate(scalars, point), weight * Replies[^1]);
        equation.Add(FirstPoint + (2 * Halvings.Length), -weight, [Fr.One]);

        var later = -weight * E;
        for (var round = Halvings.Length - 1; round >= 0; round--)
        {
            equation.Add(FirstPoint + (2 * round), later, [Fr.One, Halvings[round].Square()]);
            later *= Halvings[round];
        }

        return (later, later * Xi);
    }

    /// <summary>The bases are never folded. After G' = y·G_low + G_high, each block of the first ones just has another factor.</summary>
    private static Fr[] Halve(Fr[] blocks, Fr y)
    {
        var halved = new Fr[2 * blocks.Length];
        for (var b = 0; b < blocks.Length; b++)
        {
            (halved[2 * b], halved[(2 * b) + 1]) = (y * blocks[b], blocks[b]);
        }

        return halved;
    }

    /// <summary>Turns scalars for the folded bases into scalars for the first ones.</summary>
    private static Fr[] Expand(Fr[] blocks, ReadOnlySpan<Fr> vector)
    {
        var scalars = new Fr[blocks.Length * vector.Length];
        for (var x = 0; x < vector.Length; x++)
        {
            for (var b = 0; b < blocks.Length && !vector[x].IsZero; b++)
            {
                scalars[(b * vector.Length) + x] = blocks[b] * vector[x];
            }
        }

        return scalars;
    }

    /// <summary>Most scalars of a cross term are zero, since few numbers use their high digits.</summary>
    private static G1 CommitSparse(Fr[] scalars, Fr[] valueWeights, Fr blind)
    {
        var bases = Generators.G(scalars.Length).Span;
        var (points, count, value) = (new G1Affine[scalars.Length], 0, Fr.Zero);
        for (var x = 0; x < scalars.Length; x++)
        {
            if (!scalars[x].IsZero)
            {
                value += scalars[x] * valueWeights[x];
                (points[count], scalars[count++]) = (bases[x], scalars[x]);
            }
        }

        return Msm.Sum(points.AsSpan(0, count), scalars.AsSpan(0, count)) + new Opened(value, blind).Commit();
    }
}
