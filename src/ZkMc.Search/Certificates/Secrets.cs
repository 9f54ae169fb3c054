using ZkMc.Logic;

namespace ZkMc.Search.Certificates;

/// <summary>Which numbers a certificate may show without telling much about the model.</summary>
/// <param name="constants">Those that the model names.</param>
/// <param name="numbers">The sizes of the other numbers in the model, of which those above <see cref="Small"/> count.</param>
internal sealed class Secrets(ImmutableArray<SecretConstant> constants, IEnumerable<BigInteger>? numbers = null)
{
    /// <summary>Numbers up to this size are shown as they are, unless they give a constant away.</summary>
    public const int Small = 16;

    /// <summary>Numbers up to this size occur in every certificate, whatever the model.</summary>
    public const int Tiny = 2;

    /// <summary>How far above a power of two a number still counts as round: ranks add a few steps to a rounded bound.</summary>
    private const int Near = 8;

    private readonly List<SecretConstant> telling = [.. WithoutCodes(constants)];
    private readonly HashSet<BigInteger> unnamed = [.. numbers?.Where(number => number > Small) ?? []];

    /// <summary>Leaves out each run of three or more constants that count up from zero: they name the values of a variable.</summary>
    public static IEnumerable<SecretConstant> WithoutCodes(ImmutableArray<SecretConstant> constants) => constants.Where((constant, k) =>
        constant.Value < Tiny
            || constant.Value > k
            || Enumerable.Range(1, (int)constant.Value).Any(back => constants[k - back].Value != constant.Value - back));

    /// <summary>Whether the number is the constant or its neighbour, whatever the signs.</summary>
    public static bool Matches(BigInteger number, SecretConstant constant) =>
        BigInteger.Abs(number) > Tiny
        && BigInteger.Abs(constant.Value) > Tiny
        && BigInteger.Abs(BigInteger.Abs(number) - BigInteger.Abs(constant.Value)) <= 1;

    /// <summary>Whether the size is one that rounding gives: a power of two, or a little more or less.</summary>
    public static bool IsRound(BigInteger size) =>
        BigInteger.One << (int)size.GetBitLength() is var above && (size - (above / 2) <= Near || above - size <= Near);

    public bool Reveals(Number number)
    {
        if (number.Magnitude <= Tiny)
        {
            return false;
        }

        var size = BigInteger.Abs(number.Big);
        var isUnnamed = size > Small && (unnamed.Contains(size) || unnamed.Contains(size - 1) || unnamed.Contains(size + 1));
        return isUnnamed || telling.Exists(constant => Matches(size, constant));
    }

    /// <summary>The number itself if it is small or round and no secret; else the next such power of two above it.</summary>
    public Number RoundUp(Number number) => RoundUp(number, Reveals);

    /// <summary>
    /// Likewise for a limit, where the certificate shows "at most the limit" in one case and "at least one more" in another.
    /// </summary>
    public Number RoundLimit(Number limit) => RoundUp(limit, number => Reveals(number) || Reveals(number + 1));

    private static Number RoundUp(Number number, Predicate<Number> reveals)
    {
        var below = PowerAbove(number).Big is var above && above.Sign > 0 ? above / 2 : above * 2;
        if (!reveals(number) && (number.Magnitude <= Small || number - below <= Near))
        {
            return number;
        }

        var rounded = PowerAbove(number + 1);
        while (reveals(rounded))
        {
            rounded = PowerAbove(rounded);
        }

        return rounded;
    }

    /// <summary>The least of 0 and ±2^k that exceeds the number.</summary>
    private static Number PowerAbove(Number number) =>
        number.Sign >= 0 ? BigInteger.One << (int)number.Big.GetBitLength()
        : number == -1 ? BigInteger.Zero
        : -(BigInteger.One << ((int)(-number.Big - 1).GetBitLength() - 1));
}
