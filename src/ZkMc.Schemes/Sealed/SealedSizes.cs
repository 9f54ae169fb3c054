namespace ZkMc.Schemes.Sealed;

/// <summary>
/// The floors, under which most small models look alike, and the limits (docs/internals/sealed-scheme.md, "Shape"). Each size is a power of
/// two.
/// </summary>
internal static class SealedSizes
{
    /// <summary>The bits of a multiplier. With N rows, 2·Width + 2·log N ≤ 250 keeps every sum from wrapping around the field.</summary>
    public const int Width = Weight.MostBits;

    public static Size Hidden { get; } = new("hidden variables", 16, ShapeFloor.MostSealed.Hidden);

    public static Size Choices { get; } = new("choices", 8, ShapeFloor.MostSealed.Choices);

    public static Size Rank { get; } = new("components of the rank", 4, ShapeFloor.MostSealed.Rank);

    public static Size Machine { get; } = new("rows of the machine", 1 << 10, ShapeFloor.MostSealed.Machine);

    public static Size Certificate { get; } = new("rows of the certificate", 1 << 10, ShapeFloor.MostSealed.Certificate);

    public static Size Frame { get; } = new("rows of the frame", 1 << 9, 1 << 22);

    public static Size Derivation { get; } = new("rows of the derivation", 1 << 14, ShapeFloor.MostSealed.Rows);

    public static bool AreNarrow(IEnumerable<BigInteger> magnitudes) => magnitudes.All(number => number.GetBitLength() <= Width);

    /// <exception cref="InputException">One is too wide for a row.</exception>
    public static void RequireNarrow(IEnumerable<BigInteger> magnitudes, string owner, SourceSpan? at)
    {
        if (!AreNarrow(magnitudes))
        {
            throw new InputException(SchemeCodes.NumberTooLarge, at, Text.Invariant(
                $"{owner} has a number of more than {Width} bits, which is the most that the sealed scheme takes."));
        }
    }

    internal sealed record Size(string What, int Least, int Most)
    {
        /// <exception cref="InputException">It is past the limit.</exception>
        public int Pad(long count, int floor, SourceSpan? at) => Math.Max(count, floor) <= Most
            ? Padding.Round((int)count, Math.Max(floor, Least))
            : throw FileLimits.TooLarge(at, $"the number of {What}", Most, Math.Max(count, floor));

        /// <exception cref="RejectedException">No prover writes this size.</exception>
        public int Check(long size)
        {
            if (size > Most)
            {
                throw RejectedException.PastLimit($"the number of {What}", Most);
            }

            return size >= Least && BitOperations.IsPow2(size)
                ? (int)size
                : throw RejectedException.Malformed(Text.Invariant($"the number of {What} is no power of two from {Least:N0} on"));
        }
    }
}
