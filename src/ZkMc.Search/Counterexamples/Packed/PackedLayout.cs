using System.Runtime.CompilerServices;
using ZkMc.Logic;

namespace ZkMc.Search.Counterexamples;

/// <summary>Where one value stands in a key. No field crosses from one word to the next.</summary>
internal sealed class PackedField(int word, int shift, int bits, long min, long max)
{
    private readonly long mask = (1L << bits) - 1;

    public long Min => min;

    public long Max => max;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Read(long[] key) => ((key[word] >> shift) & mask) + min;

    public long Read(StateTable table, int node) => ((table.Word(node, word) >> shift) & mask) + min;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(long[] key, long value) => key[word] = (key[word] & ~(mask << shift)) | ((value - min) << shift);
}

/// <summary>
/// Packs a node into words. A variable too wide for a machine integer gets a window of 32 bits, and a search ends if it leaves that.
/// </summary>
internal sealed class PackedLayout
{
    private const long Widest = 1L << 60;

    private int usedBits;

    public PackedLayout(ImmutableArray<Variable> variables, int automatonStates, int groups)
    {
        Fields = [.. variables.Select(variable => variable.Type).Select(type => Fits(type)
            ? Allocate((long)type.Min, (long)type.Max)
            : Allocate(InWindow(ValueRange.Of(type).Low ?? -Widest), InWindow(ValueRange.Of(type).High ?? Widest)))];
        Automaton = Allocate(0, Math.Max(0, automatonStates - 1));
        Stage = Allocate(0, groups);
    }

    public PackedField[] Fields { get; }

    public PackedField Automaton { get; }

    public PackedField Stage { get; }

    public int Words { get; private set; } = 1;

    /// <summary>Whether a field holds the whole type.</summary>
    public static bool Fits(VariableType type) => ValueRange.Of(type).Magnitude <= Widest;

    /// <summary>Whether every state of the box can be packed.</summary>
    public bool Holds(ValueRange[] box)
    {
        for (var v = 0; v < box.Length; v++)
        {
            if (!(box[v].Low >= Fields[v].Min && box[v].High <= Fields[v].Max))
            {
                return false;
            }
        }

        return true;
    }

    private static long InWindow(BigInteger bound) => (long)BigInteger.Clamp(bound, -int.MaxValue, int.MaxValue);

    private PackedField Allocate(long min, long max)
    {
        var bits = 64 - BitOperations.LeadingZeroCount((ulong)(max - min));
        if (usedBits + bits > 64)
        {
            (Words, usedBits) = (Words + 1, 0);
        }

        usedBits += bits;
        return new PackedField(Words - 1, usedBits - bits, bits, min, max);
    }
}
