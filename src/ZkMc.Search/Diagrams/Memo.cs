namespace ZkMc.Search.Diagrams;

/// <summary>
/// Remembers a number for up to three others, of which the first is not negative. The diagrams spend most of their time here, so it is one
/// flat array with no references for the collector to follow. It forgets everything when it is full, which bounds its memory.
/// </summary>
internal sealed class Memo
{
    private const int FewestBits = 4, MostBits = 23;

    private Entry[] entries = new Entry[1 << FewestBits];
    private int bits = FewestBits, count;

    public bool TryGet(int a, int b, int c, out int result)
    {
        ref var entry = ref Find(a + 1, b, c);
        result = entry.Result;
        return entry.A != 0;
    }

    public int Keep(int a, int b, int c, int result)
    {
        if (2 * ++count > entries.Length)
        {
            Grow();
        }

        Find(a + 1, b, c) = new Entry(a + 1, b, c, result);
        return result;
    }

    private ref Entry Find(int a, int b, int c)
    {
        var hash = unchecked((((ulong)a * 0x9E3779B97F4A7C15) + ((ulong)b * 0xC2B2AE3D27D4EB4F)) + ((ulong)c * 0xD6E8FEB86659FD93));
        for (var place = (int)(hash >> (64 - bits)); ; place = (place + 1) & (entries.Length - 1))
        {
            ref var entry = ref entries[place];
            if (entry.A == 0 || (entry.A == a && entry.B == b && entry.C == c))
            {
                return ref entry;
            }
        }
    }

    private void Grow()
    {
        if (bits == MostBits)
        {
            Array.Clear(entries);
            count = 1;
            return;
        }

        var old = entries;
        entries = new Entry[1 << ++bits];
        foreach (var entry in old)
        {
            if (entry.A != 0)
            {
                Find(entry.A, entry.B, entry.C) = entry;
            }
        }
    }

    private readonly record struct Entry(int A, int B, int C, int Result);
}

/// <summary>The same for results that are sets of one forest.</summary>
internal sealed class NodeMemo(Forest forest)
{
    private readonly Memo ids = new();

    public bool TryGet(int a, int b, int c, out Node? result)
    {
        var isKnown = ids.TryGet(a, b, c, out var id);
        result = isKnown && id >= 0 ? forest[id] : null;
        return isKnown;
    }

    public Node? Keep(int a, int b, int c, Node? result)
    {
        ids.Keep(a, b, c, result?.Id ?? -1);
        return result;
    }
}
