using System.Security.Cryptography;

namespace ZkMc.Schemes.Sealed;

/// <summary>
/// Gates as the columns of <see cref="GateRow"/> and <see cref="TermRow"/>. It checks nothing but that they fit. The rows of a machine are
/// its commitment, so their order can never change.
/// </summary>
internal sealed record BlockRows(Fr[][] Gates, Fr[][] Terms)
{
    private const int DigestCells = 1_024;

    public static int TermsOf(Gate gate) => gate.Literals.Length + (gate.Form.Constant.IsZero ? 0 : 1) + gate.Form.Terms.Length;

    public static long RowsFor(IReadOnlyCollection<Gate> gates, int wiresBefore) =>
        Math.Max(2L * (wiresBefore + gates.Count), gates.Sum(gate => (long)TermsOf(gate)));

    public static long RowsFor(Block block) => RowsFor(block.Gates, 1 + block.Inputs);

    /// <summary>The magnitudes of the numbers in the rows of these gates.</summary>
    public static IEnumerable<BigInteger> Multipliers(IEnumerable<Gate> gates)
    {
        foreach (var gate in gates)
        {
            for (var t = 0; t < gate.Form.Terms.Length; t++)
            {
                yield return BigInteger.Abs(gate.Form.Terms[t].Coefficient);
            }

            yield return BigInteger.Abs(gate.Form.Constant);
            yield return BigInteger.Abs(gate.Divisor - 1);
        }
    }

    /// <summary>The outputs take the last rows, and all other wires the first.</summary>
    public static int PlaceOf(int wire, Block block, int rows) => wire < block.FirstOutput ? wire : wire + (rows / 2) - block.Wires;

    public static BlockRows Of(Block block, int rows) =>
        Of(block.Gates, 1 + block.Inputs, rows, firstGateRow: 1 + block.Inputs, firstIndex: 0, wire => PlaceOf(wire, block, rows));

    /// <param name="gates">Each gives a row for each literal, then for its constant, then for each term.</param>
    /// <param name="firstWire">The wire of the first gate.</param>
    /// <param name="rows">Spare gates are the floor of zero, and spare terms are zero.</param>
    /// <param name="firstGateRow">The rows before it are inputs.</param>
    /// <param name="firstIndex">The number by which the terms know the block's first row.</param>
    /// <param name="indexOf">The number by which they know a wire.</param>
    public static BlockRows Of(
        ImmutableArray<Gate> gates, int firstWire, int rows, int firstGateRow, int firstIndex, Func<int, int> indexOf)
    {
        var block = new BlockRows(Empty(GateRow.Columns, rows / 2), Empty(TermRow.Columns, rows));
        block.Gates[GateRow.IsFloor].AsSpan(firstGateRow).Fill(Fr.One);
        var next = 0;
        for (var g = 0; g < gates.Length; g++)
        {
            var (gate, index) = (gates[g], indexOf(firstWire + g));
            block.Write(gate, index - firstIndex);
            foreach (var literal in gate.Literals)
            {
                Add(literal.Wire, literal.IsNegated ? TermRow.IsNegated : TermRow.IsPlain, 1);
            }

            if (!gate.Form.Constant.IsZero)
            {
                Add(0, TermRow.Coefficient, gate.Form.Constant);
            }

            foreach (var (wire, coefficient) in gate.Form.Terms)
            {
                Add(wire, TermRow.Coefficient, coefficient);
            }

            void Add(int wire, int column, BigInteger value)
            {
                var source = indexOf(wire);
                (block.Terms[TermRow.Source][next], block.Terms[TermRow.Gap][next]) = (source, index - 1 - source);
                block.Terms[column][next++] = Fr.From(value);
            }
        }

        return block;
    }

    public static Fr[][] Empty(int columns, int rows) => [.. Enumerable.Range(0, columns).Select(_ => new Fr[rows])];

    /// <summary>SHA-256 of every cell, column after column.</summary>
    public byte[] Digest()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var bytes = new byte[DigestCells * Fr.Size];
        foreach (var column in Gates.Concat(Terms))
        {
            for (var start = 0; start < column.Length; start += DigestCells)
            {
                var count = Math.Min(DigestCells, column.Length - start);
                for (var i = 0; i < count; i++)
                {
                    column[start + i].Write(bytes.AsSpan(i * Fr.Size));
                }

                hash.AppendData(bytes, 0, count * Fr.Size);
            }
        }

        return hash.GetHashAndReset();
    }

    private void Write(Gate gate, int row)
    {
        Gates[GateRow.IsTest][row] = gate.Kind == GateKind.Test ? 1 : 0;
        Gates[GateRow.IsAnd][row] = gate.Kind == GateKind.And ? 1 : 0;
        Gates[GateRow.IsMask][row] = gate.Kind == GateKind.Mask ? 1 : 0;
        Gates[GateRow.IsFloor][row] = gate.Kind == GateKind.Floor ? 1 : 0;
        Gates[GateRow.Divisor][row] = Fr.From(gate.Divisor - 1);
    }
}
